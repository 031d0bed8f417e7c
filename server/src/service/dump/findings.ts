import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Diagnostic } from 'vscode-languageserver-types';
import { BLOCK_SIZE } from '../../core/bytes';
import { hasSoundEdidTable } from '../../core/datasheet';
import { isError, type FileFinding, type Finding } from '../../core/finding';
import { isIgnored } from '../../core/rules/ignored';
import { diagnosticOf, type EdidLocator } from '../diagnostics';
import { SEVERITIES } from '../presentation';
import { analyze, MOST_DUMPS_LISTED, type Analysis, type PlacedEdid } from './analysis';

/** VS Code shows no more than this in a file. */
const MOST_FINDINGS = 1000;

/** A finding as the editor shows it. */
export interface Shown {
  readonly finding: Finding;
  readonly diagnostic: Diagnostic;
  /** The EDID that it is on, unless it is on the text itself. */
  readonly placed?: PlacedEdid;
}

/** A slip in typing moves every later byte, and what the rules would say of those is noise. */
function trustedLength({ dump }: PlacedEdid): number {
  const slip = Math.min(...dump.problems.filter(({ severity }) => severity === 'error').map(({ span }) => span.start));
  let length = 0;
  const blockIsWhole = (): boolean => length + BLOCK_SIZE <= dump.bytes.length;
  while (blockIsWhole() && (dump.sound || dump.spanOf(length + BLOCK_SIZE - 1).end <= slip)) length += BLOCK_SIZE;
  return length;
}

/** A host need not hold an EDID at all. */
function mattersInAHost({ code }: FileFinding): boolean {
  return !['dump/no-edid', 'dump/failed-read'].includes(code);
}

/** A PDF's text has slips in its table that an import sees past, and that nobody needs to mend. */
function unlessImportable(document: TextDocument, problems: FileFinding[]): FileFinding[] {
  const isProse = ['plaintext', 'markdown'].includes(document.languageId);
  if (!isProse || !problems.some(isError) || !hasSoundEdidTable(document.getText())) return problems;
  const advice = 'It is not explained here, but importing the datasheet reads its EDID, and the checksum holds.';
  return problems.map((found) => ({ ...found, severity: 'info', message: `${found.message} ${advice}` }));
}

function findAll(document: TextDocument, { kind, reading, edids }: Analysis, ignored: readonly string[]): Shown[] {
  const outside =
    kind === 'host' ? unlessImportable(document, reading.problems.filter(mattersInAHost)) : reading.problems;
  const inText = [...outside, ...reading.dumps.slice(0, MOST_DUMPS_LISTED).flatMap((dump) => dump.problems)]
    .filter(({ code }) => !isIgnored(code, ignored))
    .map((finding) => ({ finding, placed: undefined }));
  const inBytes = edids.slice(0, MOST_DUMPS_LISTED).flatMap((placed) => {
    const trusted = trustedLength(placed);
    return placed.checked
      .findings(ignored)
      .filter(
        ({ offset, code }) =>
          offset < trusted ||
          code === 'edid/header' ||
          (code === 'edid/short-block' && !placed.dump.problems.some(isError)),
      )
      .map((finding) => ({ finding, placed }));
  });
  return [...inText, ...inBytes]
    .sort((a, b) => SEVERITIES[a.finding.severity] - SEVERITIES[b.finding.severity])
    .slice(0, MOST_FINDINGS)
    .map(({ finding, placed }) => {
      const inEdid: EdidLocator | undefined =
        placed && ((bytes, node) => ({ uri: document.uri, range: placed.rangeOf(bytes, node) }));
      return { finding, placed, diagnostic: diagnosticOf(document, finding, inEdid) };
    });
}

const known = new WeakMap<TextDocument, { analysis: Analysis; ignored: string; findings: Shown[] }>();

/** The gravest first. */
export function findingsOf(document: TextDocument, ignored: readonly string[]): Shown[] {
  const analysis = analyze(document);
  let entry = known.get(document);
  if (entry?.analysis !== analysis || entry.ignored !== ignored.join()) {
    entry = { analysis, ignored: ignored.join(), findings: findAll(document, analysis, ignored) };
    known.set(document, entry);
  }
  return entry.findings;
}
