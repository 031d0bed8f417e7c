import * as vscode from 'vscode';
import { pick } from './prompts';

export async function getStarted({ extension }: vscode.ExtensionContext): Promise<void> {
  // VS Code loads walkthroughs on first use, too late for that use: a new profile would show its own instead.
  // Naming a step that does not exist makes it load them, and changes nothing.
  await vscode.commands.executeCommand('welcome.markStepIncomplete', extension.id).then(undefined, () => undefined);
  await vscode.commands.executeCommand('workbench.action.openWalkthrough', `${extension.id}#edid.start`);
}

/** The manual ships with the extension, and its pages go by their first headings. */
export async function openManual({ extensionUri }: vscode.ExtensionContext): Promise<void> {
  const folder = vscode.Uri.joinPath(extensionUri, 'docs');
  const names = (await vscode.workspace.fs.readDirectory(folder)).flatMap(([name]) =>
    name.endsWith('.md') ? name : [],
  );
  const pages = await Promise.all(
    names.map(async (name) => {
      const uri = vscode.Uri.joinPath(folder, name);
      const label = /^# (.*)/m.exec(new TextDecoder().decode(await vscode.workspace.fs.readFile(uri)))?.[1] ?? name;
      return { uri, label };
    }),
  );
  const page = await pick(
    pages.sort((a, b) => a.label.localeCompare(b.label)),
    'The Manual',
    'Choose a page',
  );
  if (page) await vscode.commands.executeCommand('markdown.showPreview', page.uri);
}
