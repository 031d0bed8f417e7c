import type { TextDocument } from 'vscode-languageserver-textdocument';
import { CodeActionKind, type CodeAction, type Diagnostic, type Location } from 'vscode-languageserver-types';
import { changeEdid } from '../../core/document';
import { UserError } from '../../core/errors';
import { byteFixes, nodeOf, textFixes, type TextFix, type Fix } from '../../core/finding';
import { isIgnored } from '../../core/rules/ignored';
import { applyFix } from '../../core/rules/side-effects';
import { checkSpec } from '../../core/spec';
import type { SpecFinding } from '../../core/spec/finding';
import { toBase64 } from '../../protocol/documents';
import { FIX_BINARY_COMMAND, type BinaryFix } from '../../protocol/spec';
import { diagnosticOf } from '../diagnostics';
import { toEdits, toRange } from '../dump/analysis';
import { isBefore } from '../presentation';
import type { FindingsByUri, Workspace } from '../language';
import { keyOf } from '../uris';
import { found, linkedEdid, specOf, type FoundEdid } from './linked';
import { linkedBoard, type BoardLink } from './linked-board';

interface Shown {
  readonly finding: SpecFinding;
  readonly inSpec: Diagnostic;
  /** The same mismatch in the EDID or in the board's file. */
  readonly mirror?: { readonly uri: string; readonly diagnostic: Diagnostic };
}

interface Checked {
  readonly shown: readonly Shown[];
  readonly linked: FoundEdid | undefined;
  readonly board: BoardLink | undefined;
}

function show(document: TextDocument, finding: SpecFinding, { linked, board }: Omit<Checked, 'shown'>): Shown {
  const inSpec = diagnosticOf(
    document,
    finding,
    linked && ((bytes) => ({ uri: linked.uri, range: linked.rangeOf(bytes) })),
  );
  const back = { location: { uri: document.uri, range: inSpec.range }, message: `In the spec: ${finding.path}` };
  const mirrorAt = ({ uri, range }: Location): Shown['mirror'] => ({
    uri,
    diagnostic: { ...inSpec, range, relatedInformation: [back] },
  });
  const node = nodeOf(finding);
  if (node && linked) return { finding, inSpec, mirror: mirrorAt({ uri: linked.uri, range: linked.rangeOf(node) }) };
  if (!finding.board || !board?.text) return { finding, inSpec };
  const location = { uri: board.text.uri, range: toRange(board.text, finding.board.span) };
  const relatedInformation = [{ location, message: `On the board: ${finding.board.says}` }];
  return { finding, inSpec: { ...inSpec, relatedInformation }, mirror: mirrorAt(location) };
}

export async function checked(document: TextDocument, workspace: Workspace): Promise<Checked> {
  const [edid, board, ignored] = await Promise.all([
    linkedEdid(document, workspace),
    linkedBoard(document, workspace),
    workspace.ignoredFindings(document.uri),
  ]);
  const links = { linked: found(edid), board };
  const findings = checkSpec(specOf(document), edid, board).filter(({ code }) => !isIgnored(code, ignored));
  return { ...links, shown: findings.map((finding) => show(document, finding, links)) };
}

export async function findings(document: TextDocument, workspace: Workspace): Promise<FindingsByUri> {
  const { shown } = await checked(document, workspace);
  const byUri: FindingsByUri = new Map();
  for (const { uri, diagnostic } of shown.flatMap(({ mirror }) => mirror ?? []))
    byUri.set(uri, [...(byUri.get(uri) ?? []), diagnostic]);
  return byUri.set(
    document.uri,
    shown.map(({ inSpec }) => inSpec),
  );
}

function edidChange({ uri, bytes, file, dump, text }: FoundEdid, fix: Fix): Partial<CodeAction> {
  try {
    const fixed = applyFix(bytes, fix);
    const { changes } = changeEdid(file, dump, fixed);
    if (text) return { edit: { changes: { [uri]: toEdits(text, changes) } } };
    const change: BinaryFix = { uri, title: fix.title, before: toBase64(bytes), after: toBase64(fixed) };
    return { command: { title: fix.title, command: FIX_BINARY_COMMAND, arguments: [change] } };
  } catch (error) {
    if (error instanceof UserError) return { disabled: { reason: error.message } };
    throw error;
  }
}

/** Both directions, in either file. Neither is preferred: only the user knows which file is right. */
export async function actions(document: TextDocument, target: Location, workspace: Workspace): Promise<CodeAction[]> {
  const { shown, linked, board } = await checked(document, workspace);
  const isTarget = (uri: string): boolean => keyOf(uri) === keyOf(target.uri);
  const isInSpec = isTarget(document.uri);
  const all = shown.flatMap(({ finding, inSpec, mirror }) => {
    const diagnostic = isInSpec ? inSpec : mirror && isTarget(mirror.uri) && mirror.diagnostic;
    if (
      !diagnostic ||
      isBefore(diagnostic.range.end, target.range.start) ||
      isBefore(target.range.end, diagnostic.range.start)
    )
      return [];
    const action = (title: string): CodeAction => ({ title, kind: CodeActionKind.QuickFix, diagnostics: [diagnostic] });
    const inText = (text: TextDocument, fixes: readonly TextFix[]): CodeAction[] =>
      fixes.map(({ title, changes }) => ({
        ...action(title),
        edit: { changes: { [text.uri]: toEdits(text, changes) } },
      }));
    const ofSpec = inText(document, textFixes(finding));
    const ofOther = [
      ...(linked ? byteFixes(finding).map((fix) => ({ ...action(fix.title), ...edidChange(linked, fix) })) : []),
      ...(board?.text && finding.board ? inText(board.text, finding.board.fixes()) : []),
    ];
    return isInSpec ? [...ofSpec, ...ofOther] : [...ofOther, ...ofSpec];
  });
  return all.filter(({ title }, index) => all.findIndex((other) => other.title === title) === index);
}
