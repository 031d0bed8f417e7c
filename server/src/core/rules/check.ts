import { BLOCK_SIZE } from '../bytes';
import type { Edid } from '../edid';
import type { EdidFinding, Fix } from '../finding';
import type { RecordNode, RecordType } from '../layout';
import { ALL_RULES } from './all-rules';
import { withoutConsequences } from './general/framing';
import { isIgnored } from './ignored';
import type { Related, Report, Rule } from './rule';
import { offered } from './side-effects';

const NONE: readonly Related[] = [];

/** What running a rule takes. Rules come in many shapes, and a loop over objects of one is faster. */
type Runner = Pick<Rule, 'code' | 'severity' | 'effect' | 'wholeBlocksOnly' | 'check'>;

const runnersByType = new Map<RecordType, Runner[]>();

function runnersFor(type: RecordType): Runner[] {
  let runners = runnersByType.get(type);
  if (runners) return runners;
  const rules = ALL_RULES.filter(({ on }) =>
    typeof on === 'function' ? on(type) : 'key' in on ? on === type : on.includes(type),
  );
  runners = rules.map(({ code, severity, effect, wholeBlocksOnly = false, check }) => ({
    code,
    severity,
    effect,
    wholeBlocksOnly,
    check,
  }));
  runnersByType.set(type, runners);
  return runners;
}

/** A record to check, the EDID that it is in, and its position among that EDID's records. */
interface Visit {
  readonly record: RecordNode;
  readonly edid: Edid;
  readonly position: number;
  readonly isWhole: boolean;
  readonly findings: PlacedFinding[];
}

interface PlacedFinding extends EdidFinding {
  readonly position: number;
}

function addVisits(visits: Map<RecordType, Visit[]>, edid: Edid): PlacedFinding[] {
  const findings: PlacedFinding[] = [];
  const { records, bytes } = edid;
  const wholeEnd = bytes.length - (bytes.length % BLOCK_SIZE);
  let ofType: Visit[] | undefined;
  for (let position = 0; position < records.length; position++) {
    const record = records[position];
    const { type } = record;
    // The entries of a list share their type, and so the search for it.
    if (!position || type !== records[position - 1].type) {
      ofType = visits.get(type);
      if (!ofType && runnersFor(type).length) visits.set(type, (ofType = []));
    }
    ofType?.push({ record, edid, position, isWhole: record.offset < wholeEnd, findings });
  }
  return findings;
}

/** The rule that is running, and the record that it is at. */
interface Progress {
  readonly runner: Runner;
  readonly visits: readonly Visit[];
  index: number;
}

let progress: Progress;

/** One function serves every check, since V8 drops a rule's optimised code when it is handed another. */
const report: Report = (node, message, details) => {
  const { code, severity } = progress.runner;
  const { edid, findings, position } = progress.visits[progress.index];
  const { offset, length } = details?.range ?? node;
  const related = details?.related ?? NONE;
  const effect = details?.effect ?? progress.runner.effect;
  const fixes = (): Fix[] => offered(details?.fixes?.() ?? [], edid);
  findings.push({ code, severity, effect, message, node, offset, length, related, fixes, position });
};

function run(runner: Runner, visits: readonly Visit[]): void {
  const { check, wholeBlocksOnly } = runner;
  const own = (progress = { runner, visits, index: 0 });
  for (; own.index < visits.length; own.index++) {
    const { record, edid, isWhole } = visits[own.index];
    if (isWhole || !wholeBlocksOnly) check(record, report, edid);
  }
}

function runAll(runners: readonly Runner[], visits: readonly Visit[], ignored: readonly string[]): void {
  for (const runner of runners) if (!isIgnored(runner.code, ignored)) run(runner, visits);
}

const inByteOrder = (a: PlacedFinding, b: PlacedFinding): number => a.offset - b.offset || a.position - b.position;

/**
 * The findings of each EDID. A few dozen at once take far less time than one after another, since each step and
 * each rule then runs many times in a row, while its code is in the processor's cache.
 */
export function checkEdids(edids: readonly Edid[], ignored: readonly string[] = []): EdidFinding[][] {
  const visits = new Map<RecordType, Visit[]>();
  const findings = edids.map((edid) => addVisits(visits, edid));
  visits.forEach((ofType, type) => runAll(runnersFor(type), ofType, ignored));
  return findings.map((ofEdid, at) => withoutConsequences(edids[at], ofEdid.sort(inByteOrder)));
}

/** Every finding, in the order of the bytes. */
export function checkEdid(edid: Edid, ignored: readonly string[] = []): EdidFinding[] {
  return checkEdids([edid], ignored)[0];
}
