import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { asReported, comparable, type KernelReport } from '../../../scripts/kernel/report';
import { open } from '../../../server/src/library';
import { FIXTURES } from '../../support/edids';

const linesOf = (name: string): string[] =>
  readFileSync(join(FIXTURES, 'linux', name), 'utf8')
    .trimEnd()
    .split('\n');

// readings.jsonl is what a real kernel made of them: scripts/kernel/kernel-reads edids.tsv
describe('what Linux sees', () => {
  const reports = linesOf('readings.jsonl').map((line) => JSON.parse(line) as KernelReport);

  linesOf('edids.tsv').forEach((line, index) => {
    const [name, hex] = line.split('\t');
    it(`is what the kernel saw of ${name}`, () => {
      assert.deepEqual(comparable(open(Buffer.from(hex, 'hex')).edids[0].linux()), asReported(reports[index]));
    });
  });
});
