import { Edid } from '../../core/edid';
import type { EdidFinding, Span } from '../../core/finding';
import type { Dump } from '../../core/formats/dump';
import { lineFinder } from '../../core/lines';
import { findingJson, type FindingJson, type PlaceJson } from '../../core/present/json';
import { checkEdid, checkEdids } from '../../core/rules/check';
import { isIgnored } from '../../core/rules/ignored';
import { plural } from '../../core/text';
import { checkFormat, type Checked } from '../check-formats';
import { findFiles } from '../io/files';
import { forEachInput, type EdidInput, type Input } from '../io/inputs';
import { say, stderrIsTerminal } from '../io/output';
import { EXIT_FOUND, raiseExitStatus } from '../io/status';
import { VERSION } from '../version';

export interface CheckOptions {
  readonly json?: boolean;
  readonly format: string;
  readonly strict?: boolean;
  readonly ignore: readonly string[];
}

function spanOf({ node, offset }: EdidFinding, dump: Dump): Span {
  return dump.spanOfNode?.(node) ?? dump.spanOf(Math.min(offset, dump.bytes.length - 1));
}

/** Checks the first EDID of each file, all at once, which is faster. */
function checkAhead(inputs: readonly Input[], ignored: readonly string[], known: Map<Dump, EdidFinding[]>): void {
  const dumps = inputs.filter((input) => input.kind === 'edid').map(({ reading }) => reading.dumps[0]);
  try {
    const edids = dumps.map(({ bytes }) => new Edid(bytes));
    checkEdids(edids, ignored).forEach((findings, index) => known.set(dumps[index], findings));
  } catch {
    // Each is then checked by itself, which names the file that fails.
  }
}

function checkFile(
  { path, reading }: EdidInput,
  ignored: readonly string[],
  isDetailed: boolean,
  known: ReadonlyMap<Dump, EdidFinding[]>,
): Checked[] {
  const place = reading.text === undefined ? undefined : lineFinder(reading.text);
  return reading.dumps.map((dump, index) => {
    const start = place ? 0 : dump.spanOf(0).start;
    const placeOf = (span: Span): PlaceJson =>
      place?.(span.start) ?? { offset: span.start - start, length: span.end - span.start };
    const problems = index ? dump.problems : [...reading.problems, ...dump.problems];
    const findings: FindingJson[] = [];
    for (const problem of problems)
      if (!isIgnored(problem.code, ignored)) findings.push(findingJson(problem, placeOf(problem.span)));
    for (const finding of known.get(dump) ?? checkEdid(new Edid(dump.bytes), ignored)) {
      findings.push(findingJson(finding, place?.(spanOf(finding, dump).start), !isDetailed));
    }
    return { file: path, index, findings, start };
  });
}

const FILES_IN_A_LONG_RUN = 500;

export async function check(paths: string[], options: CheckOptions): Promise<void> {
  const format = await checkFormat(options.json ? 'json' : options.format, VERSION);
  const totals = { error: 0, warning: 0, info: 0 };
  const faults = (): number => totals.error + (options.strict ? totals.warning : 0);
  const add = (checked: Checked): void => {
    const faultsBefore = faults();
    for (const { severity } of checked.findings) totals[severity]++;
    if (!faultsBefore && faults()) raiseExitStatus(EXIT_FOUND);
    format.add(checked);
  };
  const files = findFiles(paths);
  const readAhead =
    files.length < FILES_IN_A_LONG_RUN ? undefined : (await import('../io/read-ahead')).startReadingAhead(files);
  let known = new Map<Dump, EdidFinding[]>();
  // Not `clear`, after which V8 keeps a link from the old table to the new, and so every batch until a full collection.
  const preview = (inputs: readonly Input[]): void => checkAhead(inputs, options.ignore, (known = new Map()));
  const { read, failed, passedOver } = await forEachInput(
    paths,
    (input) =>
      input.kind === 'edid'
        ? checkFile(input, options.ignore, format.isDetailed, known).forEach(add)
        : import('./spec').then(({ checkSpecFile }) => add(checkSpecFile(input, options.ignore))),
    { files, readAhead, reportsProblems: true, preview },
  );
  format.end?.();
  if (read + failed + passedOver < 2 && !(read && stderrIsTerminal)) return;
  const others = [failed && `${failed} could not be read`, passedOver && `${passedOver} held no EDID`].filter(Boolean);
  const found = `${plural(totals.error, 'error')}, ${plural(totals.warning, 'warning')}, ${totals.info} info`;
  say(`Checked ${plural(read, 'file')}: ${found}${others.length ? `; ${others.join(', ')}` : ''}.`);
}
