// zcat EDIDS.tsv.gz | scripts/kernel/kernel-reads - > READINGS.jsonl
// npx tsx scripts/kernel/compare.ts EDIDS.tsv.gz READINGS.jsonl
import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { isDeepStrictEqual } from 'node:util';
import { Edid } from '../../server/src/core/edid';
import { linuxView } from '../../server/src/core/linux';
import { linuxJson } from '../../server/src/core/present/linux';
import { readCorpus } from '../bench/samples';
import { asReported, comparable, type KernelReport } from './report';

const EXAMPLES = 8;

async function compare(corpus: string, readings: string): Promise<void> {
  const edids = readCorpus(corpus);
  const differing = new Map<string, string[]>();
  let [count, same] = [0, 0];
  for await (const line of createInterface({ input: createReadStream(readings) })) {
    const report = JSON.parse(line) as KernelReport;
    const ours = comparable(linuxJson(linuxView(new Edid(edids[count]))));
    const wrong = Object.entries(asReported(report)).filter(([key, value]) => !isDeepStrictEqual(ours[key], value));
    for (const [key] of wrong) differing.set(key, [...(differing.get(key) ?? []), report.id]);
    count++;
    if (!wrong.length) same++;
  }
  console.log(`${same} of ${count} EDIDs are read as the kernel reads them`);
  for (const [key, ids] of differing)
    console.log(`${key} differs for ${ids.length}: ${ids.slice(0, EXAMPLES).join(' ')}`);
  if (same < count) process.exitCode = 1;
}

void compare(process.argv[2], process.argv[3]);
