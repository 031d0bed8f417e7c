import * as vscode from 'vscode';
import { UserError } from '../../../server/src/shared';
import {
  hasSources,
  reviewOf,
  SOURCES_START,
  type Review,
  type ReviewedFigure,
} from '../../../server/src/shared/review';
import { fileName } from '../editor/disk';
import { isSpec } from '../spec/sources';

export const SPECS: vscode.DocumentSelector = { pattern: '**/*.{panel,PANEL}.{yaml,yml,YAML,YML}' };

const LONGEST_RELOAD_MS = 3000;
const reviews = new WeakMap<vscode.TextDocument, { version: number; review: Review | undefined }>();

/** Of the text as it is now, saved or not. Undefined for anything but a spec that was imported from a sheet. */
export function reviewIn(document: vscode.TextDocument): Review | undefined {
  if (!isSpec(document.uri)) return undefined;
  const known = reviews.get(document);
  if (known?.version === document.version) return known.review;
  const text = document.getText();
  const review = hasSources(text) ? reviewOf(text) : undefined;
  reviews.set(document, { version: document.version, review });
  return review;
}

export function rangeOf(document: vscode.TextDocument, { start, end }: { start: number; end: number }): vscode.Range {
  return new vscode.Range(document.positionAt(start), document.positionAt(end));
}

/** Those that a range touches, or else those on its lines, so that the cursor may be on a figure's comment. */
export function figuresAt(document: vscode.TextDocument, range: vscode.Range): ReviewedFigure[] {
  const touching = (reach: vscode.Range): ReviewedFigure[] =>
    reviewIn(document)?.figures.filter(({ span }) => span && rangeOf(document, span).intersection(reach)) ?? [];
  const touched = touching(range);
  return touched.length ? touched : touching(range.union(document.lineAt(range.start.line).range));
}

/** VS Code keeps the text of a file that was open, and learns a moment later that the file has been replaced. */
export function reloaded(document: vscode.TextDocument): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(done, LONGEST_RELOAD_MS);
    const listener = vscode.workspace.onDidChangeTextDocument((event) => event.document === document && done());
    function done(): void {
      clearTimeout(timer);
      listener.dispose();
      resolve();
    }
  });
}

/** What differs between two texts that start at `offset`, as one replacement. */
function replaceChanged(
  edit: vscode.WorkspaceEdit,
  document: vscode.TextDocument,
  offset: number,
  before: string,
  after: string,
): void {
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === after[head]) head++;
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const range = rangeOf(document, { start: offset + head, end: offset + before.length - tail });
  if (before !== after) edit.replace(document.uri, range, after.slice(head, after.length - tail));
}

/** One step to undo. The figures and their sources change apart, so that the cursor and the folds between them stay. */
export async function replaceText(document: vscode.TextDocument, text: string): Promise<void> {
  const before = document.getText();
  const [from, to] = [before, text].map((each) =>
    before.includes(SOURCES_START) ? Math.max(0, each.indexOf(SOURCES_START)) : 0,
  );
  const edit = new vscode.WorkspaceEdit();
  replaceChanged(edit, document, 0, before.slice(0, from), text.slice(0, to));
  replaceChanged(edit, document, from, before.slice(from), text.slice(to));
  if (!(await vscode.workspace.applyEdit(edit)))
    throw new UserError(`${fileName(document.uri)} is read-only or has just changed, so it was left as it is.`);
}

let lastChange: Promise<unknown> = Promise.resolve();

/** One at a time, each on the text that the one before has left. */
export function changeSpec(spec: vscode.Uri, change: (text: string) => string): Promise<void> {
  const done = lastChange.then(async () => {
    const document = await vscode.workspace.openTextDocument(spec);
    await replaceText(document, change(document.getText()));
  });
  lastChange = done.catch(() => undefined);
  return done;
}
