import { edidOf } from '../../core/document/document';
import { placedJson } from '../../core/document/findings';
import { isOnlyConformance } from '../../core/effects';
import type { EdidFinding } from '../../core/finding';
import type { Dump } from '../../core/formats/dump';
import { checkEdid, checkEdids } from '../../core/rules/check';
import { isIgnored } from '../../core/rules/ignored';
import { plural } from '../../core/text';
import { checkFormat, type Checked, type Folding } from '../check-formats';
import { findFiles } from '../io/files';
import { forEachInput, type EdidInput, type Input } from '../io/inputs';
import { say, stderrIsTerminal, stdoutIsTerminal } from '../io/output';
import { EXIT_FOUND, raiseExitStatus } from '../io/status';
import { VERSION } from '../version';

export interface CheckOptions {
  readonly json?: boolean;
  readonly format: string;
  readonly strict?: boolean;
  readonly all?: boolean;
  readonly ignore: readonly string[];
}

/** Checks the first EDID of each file, all at once, which is faster. */
function checkAhead(inputs: readonly Input[], ignored: readonly string[], known: Map<Dump, EdidFinding[]>): void {
  const dumps = inputs.filter((input) => input.kind === 'edid').map(({ document }) => document.dumps[0]);
  try {
    const edids = dumps.map(edidOf);
    checkEdids(edids, ignored).forEach((findings, index) => known.set(dumps[index], findings));
  } catch {
    // Each is then checked by itself, which names the file that fails.
  }
}

function checkFile(
  { path, document }: EdidInput,
  ignored: readonly string[],
  isDetailed: boolean,
  known: ReadonlyMap<Dump, EdidFinding[]>,
): Checked[] {
  return document.dumps.map((dump, index) => {
    const problems = index ? dump.problems : [...document.problems, ...dump.problems];
    const findings = [
      ...problems.filter(({ code }) => !isIgnored(code, ignored)),
      ...(known.get(dump) ?? checkEdid(edidOf(dump), ignored)),
    ].map((finding) => placedJson(document, dump, finding, !isDetailed));
    return { file: path, index, findings, start: document.text === undefined ? dump.spanOf(0).start : 0 };
  });
}

/** Over thousands of files, V8 would spend longer on inlining and on copying loops than the rules take to run. */
async function tuneForLongRun(): Promise<void> {
  const { setFlagsFromString } = await import('node:v8');
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=100');
  setFlagsFromString('--no-turbo-loop-peeling');
}

const FILES_IN_A_LONG_RUN = 500;

/** Only for a person at a terminal, and never of a finding that sets the exit status. */
function foldingFor({ all, strict }: CheckOptions): Folding | undefined {
  if (!stdoutIsTerminal) return undefined;
  return (finding) => !all && isOnlyConformance(finding) && !(strict && finding.severity === 'warning');
}

export async function check(paths: string[], options: CheckOptions): Promise<void> {
  const format = await checkFormat(options.json ? 'json' : options.format, VERSION, foldingFor(options));
  const totals = { error: 0, warning: 0, info: 0 };
  const faults = (): number => totals.error + (options.strict ? totals.warning : 0);
  const add = (checked: Checked): void => {
    const faultsBefore = faults();
    for (const { severity } of checked.findings) totals[severity]++;
    if (!faultsBefore && faults()) raiseExitStatus(EXIT_FOUND);
    format.add(checked);
    if (checked.mirror && !format.isDetailed) format.add(checked.mirror);
  };
  const files = findFiles(paths);
  if (files.length >= FILES_IN_A_LONG_RUN) await tuneForLongRun();
  let known = new Map<Dump, EdidFinding[]>();
  // Not `clear`, after which V8 keeps a link from the old table to the new, and so every batch until a full collection.
  const preview = (inputs: readonly Input[]): void => checkAhead(inputs, options.ignore, (known = new Map()));
  const { read, failed, passedOver } = await forEachInput(
    paths,
    (input) =>
      input.kind === 'edid'
        ? checkFile(input, options.ignore, format.isDetailed, known).forEach(add)
        : import('./check-spec').then(({ checkSpecFile }) => add(checkSpecFile(input, options.ignore))),
    { files, reportsProblems: true, preview },
  );
  format.end?.();
  if (read + failed + passedOver < 2 && !(read && stderrIsTerminal)) return;
  const others = [failed && `${failed} could not be read`, passedOver && `${passedOver} held no EDID`].filter(Boolean);
  const found = `${plural(totals.error, 'error')}, ${plural(totals.warning, 'warning')}, ${totals.info} info`;
  say(`Checked ${plural(read, 'file')}: ${found}${others.length ? `; ${others.join(', ')}` : ''}.`);
}
