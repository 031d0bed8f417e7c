import * as vscode from 'vscode';
import { messageOf, printable, sentence } from '../../../server/src/shared';
import { named } from './options';

/** In lists, prompts and notifications VS Code would make an icon of `$(name)` and a link of `[text](target)`. */
export function plain(text: string): string {
  return printable(text).replace(/([$\]])\(/g, '$1\u200b(');
}

const WEBVIEW_FOCUS_MS = 200;

/** A webview takes the focus back a moment after the palette closes, and would close a list that opened before that. */
export async function focusSettled(): Promise<void> {
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  if (input instanceof vscode.TabInputCustom) await new Promise((resolve) => setTimeout(resolve, WEBVIEW_FOCUS_MS));
}

export async function pick<T extends vscode.QuickPickItem>(
  items: readonly T[],
  title: string,
  placeHolder?: string,
): Promise<T | undefined> {
  const shown = items.map((item) => ({
    item,
    kind: item.kind,
    iconPath: item.iconPath,
    label: plain(item.label),
    description: item.description && plain(item.description),
    detail: item.detail && plain(item.detail),
  }));
  const options = { title: plain(title), placeHolder, matchOnDescription: true };
  return (await vscode.window.showQuickPick(shown, options))?.item;
}

/** Asks only where no option has named one. */
export async function pickUnlessNamed<T extends vscode.QuickPickItem & { readonly id: string }>(
  items: readonly T[],
  id: unknown,
  { what, title }: { readonly what: string; readonly title: string },
): Promise<T | undefined> {
  return id === undefined ? pick(items, title, `Choose a ${what}`) : named(items, id, what);
}

/** `attempt` runs at each keystroke. What it gives is shown as a remark; what it throws blocks Enter. */
export function askText(
  options: vscode.InputBoxOptions & { readonly title: string; readonly prompt: string },
  attempt: (text: string) => Promise<string | undefined>,
): Thenable<string | undefined> {
  return vscode.window.showInputBox({
    ...options,
    title: plain(options.title),
    prompt: plain(options.prompt),
    // People fetch a modeline or a figure from another window.
    ignoreFocusOut: true,
    validateInput: (text) =>
      attempt(text).then(
        (remark) => (remark ? { message: plain(remark), severity: vscode.InputBoxValidationSeverity.Info } : undefined),
        (error) => plain(sentence(messageOf(error))),
      ),
  });
}

/** What was done goes to the status bar, unless there is more to know. */
export function tell(done: string, notes: readonly string[] = []): void {
  if (notes.length) void vscode.window.showInformationMessage(plain([done, ...notes].map(sentence).join(' ')));
  else vscode.window.setStatusBarMessage(plain(done), 5000);
}

/** Shows the notes of the gate, if it has any. */
export function warn(done: string, notes: readonly string[]): void {
  if (notes.length) void vscode.window.showWarningMessage(plain([done, ...notes].map(sentence).join(' ')));
}
