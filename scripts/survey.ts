// npm run survey [-- --corpus FILE --every N --reference EDID-DECODE] [PART...]
import { spawnSync } from 'node:child_process';
import { parseArgs } from 'node:util';
import { sameBytes } from '../server/src/core/bytes';
import { Edid } from '../server/src/core/edid';
import type { EdidFinding } from '../server/src/core/finding';
import { writeForm } from '../server/src/core/formats/write';
import { decodedJson } from '../server/src/core/present/json';
import { checkEdid } from '../server/src/core/rules/check';
import { DAMAGED_READ } from '../server/src/core/rules/general/framing';
import { repair } from '../server/src/core/rules/repair';
import { applyFix } from '../server/src/core/rules/side-effects';
import { read } from '../server/src/library';
import { readCorpus } from './bench/samples';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    corpus: { type: 'string', default: '../shared/corpus/edids.tsv.gz' },
    every: { type: 'string', default: '1' },
    reference: { type: 'string', default: 'edid-decode' },
  },
});

const counts = new Map<string, number>();

function count(what: string): void {
  counts.set(what, (counts.get(what) ?? 0) + 1);
}

function fault(what: string): void {
  count(`FAULT: ${what}`);
  process.exitCode = 1;
}

const findingsOf = (bytes: Uint8Array): EdidFinding[] => checkEdid(new Edid(bytes));
const timesFound = (code: string, findings: readonly EdidFinding[]): number =>
  findings.filter((finding) => finding.code === code).length;

function surveyDecoding(bytes: Uint8Array): void {
  JSON.stringify(decodedJson(new Edid(bytes), true));
  findingsOf(bytes);
  count('decoded and checked');
}

function surveyYaml(bytes: Uint8Array): void {
  if (sameBytes(read(writeForm('yaml', bytes, {}))[0], bytes)) count('the same bytes from YAML');
  else fault('other bytes from YAML');
}

/** Tries every fix of the first finding of each code. A wrong checksum counts as an error like any other. */
function surveyFixes(bytes: Uint8Array): void {
  const before = findingsOf(bytes);
  for (const { code, message, fixes } of new Map(
    before.toReversed().map((finding) => [finding.code, finding]),
  ).values()) {
    for (const fix of fixes()) {
      const after = findingsOf(applyFix(bytes, fix));
      const added = after.find(
        (it) => it.severity === 'error' && timesFound(it.code, after) > timesFound(it.code, before),
      );
      count('fixes tried');
      if (timesFound(code, after) >= timesFound(code, before)) {
        if (after.some((it) => it.message === message)) fault(`${code} remains after its fix`);
        else count(`fixes of ${code} give way to another such finding`);
      }
      if (added && code === DAMAGED_READ) count(`fixes of ${code} bring out an error that it held back`);
      else if (added) fault(`the fix of ${code} adds ${added.code}`);
    }
  }
}

function passesReference(bytes: Uint8Array): boolean {
  const { stdout, error } = spawnSync(values.reference, ['-c', '-s'], { input: bytes });
  if (error) throw new Error(`${values.reference} could not be run: ${error.message}`);
  return stdout.includes('EDID conformity: PASS');
}

function surveyRepair(bytes: Uint8Array): void {
  const passed = passesReference(bytes);
  count(passed ? 'pass edid-decode' : 'fail edid-decode');
  for (const unsafe of [false, true]) {
    const command = `fix --all${unsafe ? ' --unsafe' : ''}`;
    const repaired = repair(bytes, { all: true, unsafe }).bytes;
    const passes = sameBytes(repaired, bytes) ? passed : passesReference(repaired);
    if (passes !== passed) count(passes ? `pass only after ${command}` : `fail only after ${command}`);
  }
}

const PARTS = new Map([
  ['decode', surveyDecoding],
  ['yaml', surveyYaml],
  ['fixes', surveyFixes],
  ['repair', surveyRepair],
]);

try {
  const edids = readCorpus(values.corpus).filter((_, index) => index % Number(values.every) === 0);
  console.log(`${edids.length} EDIDs`);
  for (const name of positionals.length ? positionals : PARTS.keys()) {
    const survey = PARTS.get(name);
    if (!survey) throw new Error(`The parts are ${[...PARTS.keys()].join(', ')}.`);
    counts.clear();
    for (const bytes of edids) survey(new Uint8Array(bytes));
    for (const [what, times] of [...counts].sort()) console.log(`  ${name}: ${times} ${what}`);
  }
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 2;
}
