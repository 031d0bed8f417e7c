import * as vscode from 'vscode';
import { UserError } from '../../../server/src/shared';

/** A command's one argument. Each key answers a question that would else be asked. Key bindings can hold anything. */
export type Options = Readonly<Record<string, unknown>>;

/** A menu passes its file, and the explorer also all that are selected. */
export function optionsOf(first: unknown, selected: unknown): Options {
  if (!(first instanceof vscode.Uri)) return typeof first === 'object' && first ? (first as Options) : {};
  return Array.isArray(selected) && selected.length === 2 ? { uri: first, selected } : { uri: first };
}

/** A Uri, a URI as text, or a path from the first folder of the workspace. */
export function uriOption(given: unknown): vscode.Uri | undefined {
  if (given === undefined || given instanceof vscode.Uri) return given;
  const text = String(given);
  if (/^[a-z][\w+.-]+:/i.test(text)) return vscode.Uri.parse(text);
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri;
  if (!folder || /^([\\/]|[a-z]:)/i.test(text)) return vscode.Uri.file(text);
  return vscode.Uri.joinPath(folder, text);
}

/** The choice that an option names. */
export function named<T extends { readonly id: string }>(choices: readonly T[], id: unknown, what: string): T {
  const choice = choices.find((known) => known.id === id);
  if (choice) return choice;
  throw new UserError(
    `There is no ${what} "${String(id)}". Use one of: ${choices.map((known) => known.id).join(', ')}.`,
  );
}
