import * as vscode from 'vscode';
import { plural, UserError } from '../../../server/src/shared';
import { isOpen, withConfirmed } from '../../../server/src/shared/review';
import { ChangesView } from '../commands/changes-view';
import type { NodeHost } from '../commands/host';
import { uriOption } from '../commands/options';
import { tell } from '../commands/prompts';
import { command } from '../commands/register';
import type { Notes } from '../spec/notes';
import { chosenSpec, editorOf } from '../spec/sources';
import { askForSheet } from './actions';
import { CONFIRM_COMMAND, figureHover, REVIEW_COMMAND } from './hover';
import { SheetImport } from './import';
import { markFigures } from './marks';
import { Sheets } from './sheets';
import { changeSpec, figuresAt, SPECS } from './spec-text';
import { reviewAt, ReviewView, REVIEW_VIEW, REVISION_COMMAND } from './view';

export type { SheetImport };

/** A menu passes its file, and a link in a hover the file's URI as text. */
const specOf = (given: unknown): vscode.Uri => chosenSpec(typeof given === 'string' ? uriOption(given) : given);

function keysAtCursors(spec: vscode.Uri): string[] {
  const editor = editorOf(spec);
  const figures = editor?.selections.flatMap((selection) => figuresAt(editor.document, selection)) ?? [];
  return [...new Set(figures.map(({ key }) => key))];
}

async function confirm(spec: vscode.Uri, key: unknown): Promise<void> {
  const wanted = typeof key === 'string' ? [key] : keysAtCursors(spec);
  const { figures } = await reviewAt(spec);
  const keys = figures.filter((figure) => isOpen(figure) && wanted.includes(figure.key)).map((figure) => figure.key);
  if (!keys.length) throw new UserError('No figure here waits to be confirmed.');
  await changeSpec(spec, (text) => withConfirmed(text, keys));
  tell(`Confirmed ${plural(keys.length, 'figure')}`);
}

/** The PDF engine is in none of this. It starts in a worker, when a sheet is imported or one of its pages is shown. */
export function registerReview(
  context: vscode.ExtensionContext,
  notes: Notes,
  node: NodeHost | undefined,
): SheetImport {
  const sheets = new Sheets(node);
  const view = new ReviewView(context.extensionUri, sheets);
  const sheetImport = new SheetImport(sheets, view, new ChangesView(context.extensionUri), notes);
  context.subscriptions.push(
    sheets,
    view,
    markFigures(),
    vscode.window.registerWebviewPanelSerializer(REVIEW_VIEW, view),
    vscode.languages.registerHoverProvider(SPECS, {
      provideHover: (document, position) => figureHover(sheets, document, position),
    }),
    command(CONFIRM_COMMAND, (given, key) => confirm(specOf(given), key)),
    command(REVIEW_COMMAND, async (given, key) => {
      const spec = specOf(given);
      await reviewAt(spec);
      const isNamed = typeof key === 'string';
      view.open(spec, isNamed ? key : keysAtCursors(spec).at(0), isNamed);
    }),
    command(REVISION_COMMAND, async (given, sheet) => {
      const spec = specOf(given);
      sheets.requireEngine();
      // A menu passes an argument of its own in that place.
      const named = sheet instanceof vscode.Uri || typeof sheet === 'string' ? uriOption(sheet) : undefined;
      const uri = named ?? (await askForSheet('The new revision of the datasheet', spec));
      if (uri) await sheetImport.run(uri, spec);
    }),
  );
  return sheetImport;
}
