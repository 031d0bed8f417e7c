import * as vscode from 'vscode';
import { UserError } from '../../../server/src/shared';
import { MAX_FILE_BYTES } from '../../../server/src/shared/document';
import { fileName } from '../editor/disk';
import type { NodeHost } from './host';

/** The part of the built-in Git extension's API that is used. */
interface Repository {
  readonly rootUri: vscode.Uri;
  getObjectDetails(treeish: string, path: string): Promise<{ object: string; size: number }>;
}

interface GitApi {
  readonly state: 'uninitialized' | 'initialized';
  readonly onDidChangeState: vscode.Event<unknown>;
  readonly git: { readonly path: string };
  getRepository(uri: vscode.Uri): Repository | null;
  openRepository(root: vscode.Uri): Promise<Repository | null>;
}

interface GitExtension {
  readonly enabled: boolean;
  getAPI(version: 1): GitApi;
}

async function gitApi(): Promise<GitApi | undefined> {
  const extension = await vscode.extensions.getExtension<GitExtension>('vscode.git')?.activate();
  const api = extension?.enabled ? extension.getAPI(1) : undefined;
  if (api?.state === 'uninitialized') {
    await new Promise<void>((resolve) => {
      const listener = api.onDidChangeState(() => resolve(listener.dispose()));
    });
  }
  return api;
}

/** A file's bytes in the last commit. */
export async function contentAtHead(uri: vscode.Uri, node: NodeHost | undefined): Promise<Uint8Array> {
  const api = node && (await gitApi());
  if (!node || !api)
    throw new UserError('Git is not available here. It needs to be installed and enabled, in a trusted workspace.');
  const repository =
    uri.scheme === 'file' && (api.getRepository(uri) ?? (await api.openRepository(vscode.Uri.joinPath(uri, '..'))));
  if (!repository) throw new UserError(`${fileName(uri)} is not in a Git repository that is open in this window.`);
  const { object, size } = await repository.getObjectDetails('HEAD', uri.fsPath).catch(() => {
    throw new UserError(`${fileName(uri)} is not in the last commit.`);
  });
  if (size > MAX_FILE_BYTES) throw new UserError(`In the last commit ${fileName(uri)} is too large to read.`);
  // The API's own ways to read a file run it through git's textconv, which would give `edid decode`'s prose.
  return node.readGitObject(api.git.path, repository.rootUri.fsPath, object);
}
