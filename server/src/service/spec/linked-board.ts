import type { TextDocument } from 'vscode-languageserver-textdocument';
import { linkBoard, type LinkedBoard } from '../../core/spec';
import { boardFileOf, boardOf, textAt } from '../board/files';
import type { Workspace } from '../language';
import { uriBeside } from '../uris';
import { specOf } from './linked';

/** `text` is absent where the file is. */
export type BoardLink = LinkedBoard & { readonly text?: TextDocument };

export async function linkedBoard(document: TextDocument, workspace: Workspace): Promise<BoardLink | undefined> {
  const { boardPath, panel } = specOf(document);
  if (!boardPath) return undefined;
  const text = await textAt(uriBeside(document.uri, boardPath), workspace);
  if (!text) return { missing: 'there is no such text file, or it cannot be read' };
  return { ...linkBoard(panel, await boardFileOf(text, workspace), boardOf), text };
}
