import type { TextDocument } from 'vscode-languageserver-textdocument';
import { CodeActionKind, type CodeAction, type Diagnostic, type Location } from 'vscode-languageserver-types';
import { URI } from 'vscode-uri';
import { changeEdid } from '../../core/document';
import { UserError } from '../../core/errors';
import { byteFixes, nodeOf, textFixes, type FileFinding } from '../../core/finding';
import { applyFix } from '../../core/rules/check';
import { isIgnored } from '../../core/rules/ignored';
import type { Fix } from '../../core/rules/rule';
import { checkSpec } from '../../core/spec';
import { toBase64 } from '../../protocol/documents';
import { FIX_BINARY_COMMAND, type BinaryFix } from '../../protocol/spec';
import { diagnosticOf } from '../diagnostics';
import { toEdits } from '../dump/analysis';
import { isBefore } from '../presentation';
import type { FindingsByUri, Workspace } from '../language';
import { found, linkedEdid, specOf, type FoundEdid } from './linked';

interface Shown {
  readonly finding: FileFinding;
  readonly inSpec: Diagnostic;
  readonly inEdid?: Diagnostic;
}

function show(document: TextDocument, finding: FileFinding, linked: FoundEdid | undefined): Shown {
  const inSpec = diagnosticOf(
    document,
    finding,
    linked && ((bytes) => ({ uri: linked.uri, range: linked.rangeOf(bytes) })),
  );
  const node = nodeOf(finding);
  if (!node || !linked) return { finding, inSpec };
  const back = { location: { uri: document.uri, range: inSpec.range }, message: `In the spec: ${finding.path}` };
  return { finding, inSpec, inEdid: { ...inSpec, range: linked.rangeOf(node), relatedInformation: [back] } };
}

export async function checked(
  document: TextDocument,
  workspace: Workspace,
): Promise<{ shown: Shown[]; linked: FoundEdid | undefined }> {
  const [linked, ignored] = await Promise.all([
    linkedEdid(document, workspace),
    workspace.ignoredFindings(document.uri),
  ]);
  const findings = checkSpec(specOf(document), linked).filter(({ code }) => !isIgnored(code, ignored));
  return { shown: findings.map((finding) => show(document, finding, found(linked))), linked: found(linked) };
}

export async function findings(document: TextDocument, workspace: Workspace): Promise<FindingsByUri> {
  const { shown, linked } = await checked(document, workspace);
  const inEdid = shown.flatMap((each) => each.inEdid ?? []);
  const byUri: FindingsByUri = new Map(linked && inEdid.length ? [[linked.uri, inEdid]] : []);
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
  const { shown, linked } = await checked(document, workspace);
  const isInSpec = URI.parse(target.uri).toString() === URI.parse(document.uri).toString();
  const all = shown.flatMap(({ finding, inSpec, inEdid }) => {
    const diagnostic = isInSpec ? inSpec : inEdid;
    if (
      !diagnostic ||
      isBefore(diagnostic.range.end, target.range.start) ||
      isBefore(target.range.end, diagnostic.range.start)
    )
      return [];
    const action = (title: string): CodeAction => ({ title, kind: CodeActionKind.QuickFix, diagnostics: [diagnostic] });
    const ofSpec = textFixes(finding).map(({ title, changes }) => ({
      ...action(title),
      edit: { changes: { [document.uri]: toEdits(document, changes) } },
    }));
    const ofEdid = linked
      ? byteFixes(finding).map((fix) => ({ ...action(fix.title), ...edidChange(linked, fix) }))
      : [];
    return isInSpec ? [...ofSpec, ...ofEdid] : [...ofEdid, ...ofSpec];
  });
  return all.filter(({ title }, index) => all.findIndex((other) => other.title === title) === index);
}
