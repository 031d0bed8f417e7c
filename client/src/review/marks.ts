import * as vscode from 'vscode';
import { plural, printable } from '../../../server/src/shared';
import { isOpen } from '../../../server/src/shared/review';
import { CONFIRM_COMMAND, REVIEW_COMMAND } from './hover';
import { figuresAt, rangeOf, reviewIn, SPECS } from './spec-text';

const PAUSE_MS = 150;

function diagnosticsOf(document: vscode.TextDocument): vscode.Diagnostic[] {
  return (reviewIn(document)?.figures.filter(isOpen) ?? []).flatMap(({ label, state, remark, valueSpan }) => {
    if (!valueSpan) return [];
    const severity = state === 'ocr' ? vscode.DiagnosticSeverity.Information : vscode.DiagnosticSeverity.Warning;
    const diagnostic = new vscode.Diagnostic(rangeOf(document, valueSpan), printable(`${label}: ${remark}`), severity);
    return Object.assign(diagnostic, { source: 'datasheet' });
  });
}

function actions(document: vscode.TextDocument, range: vscode.Range): vscode.CodeAction[] {
  return figuresAt(document, range)
    .filter(isOpen)
    .slice(0, 1)
    .flatMap(({ key, label }) =>
      [
        { title: `Confirm ${label}`, command: CONFIRM_COMMAND },
        { title: 'Compare with the datasheet', command: REVIEW_COMMAND },
      ].map((command) => ({
        title: command.title,
        kind: vscode.CodeActionKind.QuickFix,
        command: { ...command, arguments: [document.uri, key] },
      })),
    );
}

function lenses(document: vscode.TextDocument): vscode.CodeLens[] {
  const review = reviewIn(document);
  if (!review) return [];
  const open = review.figures.filter(isOpen).length;
  const title = open ? `Review ${plural(open, 'figure')} beside the datasheet` : 'Show the datasheet';
  return [
    new vscode.CodeLens(new vscode.Range(0, 0, 0, 0), { title, command: REVIEW_COMMAND, arguments: [document.uri] }),
  ];
}

/** Underlines the figures that wait for the user, and tells the menus whether the active spec has a sheet. */
export function markFigures(): vscode.Disposable {
  const collection = vscode.languages.createDiagnosticCollection('edid-datasheet');
  const edited = new Set<vscode.TextDocument>();
  let timer: ReturnType<typeof setTimeout> | undefined;

  function tellMenus(): void {
    const document = vscode.window.activeTextEditor?.document;
    void vscode.commands.executeCommand('setContext', 'edid.specHasSheet', Boolean(document && reviewIn(document)));
  }

  function mark(document: vscode.TextDocument): void {
    // Mid-keystroke the YAML is often broken, and the marks stay. The old side of a diff gets none.
    if (document.isClosed || document.uri.scheme === 'git' || reviewIn(document)?.isBroken) return;
    if (reviewIn(document) || collection.has(document.uri)) collection.set(document.uri, diagnosticsOf(document));
  }

  function markSoon({ document }: vscode.TextDocumentChangeEvent): void {
    if (!vscode.languages.match(SPECS, document)) return;
    edited.add(document);
    clearTimeout(timer);
    timer = setTimeout(() => {
      edited.forEach(mark);
      edited.clear();
      tellMenus();
    }, PAUSE_MS);
  }

  vscode.workspace.textDocuments.forEach(mark);
  tellMenus();
  return vscode.Disposable.from(
    collection,
    { dispose: () => clearTimeout(timer) },
    vscode.workspace.onDidOpenTextDocument(mark),
    vscode.workspace.onDidChangeTextDocument(markSoon),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => collection.delete(uri)),
    vscode.window.onDidChangeActiveTextEditor(tellMenus),
    vscode.languages.registerCodeActionsProvider(
      SPECS,
      { provideCodeActions: actions },
      { providedCodeActionKinds: [vscode.CodeActionKind.QuickFix] },
    ),
    vscode.languages.registerCodeLensProvider(SPECS, { provideCodeLenses: lenses }),
  );
}
