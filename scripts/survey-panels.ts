// npm run survey:panels -- LINUX-TREE [--list]
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { boardFile } from '../server/src/cli/io/board';
import { doubtsOf } from '../server/src/core/board/doubts';
import { isReadable } from '../server/src/core/board/model';
import { readBoard } from '../server/src/core/board/read';
import { mayHoldTiming } from '../server/src/core/board/sniff';
import { ifPossible } from '../server/src/core/errors';

const { values, positionals } = parseArgs({ allowPositionals: true, options: { list: { type: 'boolean' } } });

const SOURCES = [
  { name: 'Panel drivers', folder: 'drivers/gpu/drm/panel', files: /\.c$/ },
  { name: 'Device trees', folder: 'arch', files: /\.dts[io]?$/ },
];
const DOUBTS = {
  limits: 'have limits out of order',
  marks: 'have a negative porch or sync',
  rate: 'have a rate over 5% from any usual one',
};

function survey(folder: string, files: RegExp): void {
  const counts = new Map<string, number>();
  const count = (what: string): void => void counts.set(what, (counts.get(what) ?? 0) + 1);
  const list = (line: string): void => void (values.list && console.log(`    ${line}`));
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort()) {
    const text = files.test(name) ? readFileSync(join(folder, name), 'utf8') : '';
    if (!mayHoldTiming(text)) continue;
    const entries = ifPossible(() => readBoard(boardFile(join(folder, name), text)).entries) ?? [];
    if (!entries.length) {
      count('files look as if they had a timing, and give none');
      list(`${name}: no timing`);
    }
    for (const entry of entries) {
      count(isReadable(entry) ? 'timings are read' : 'timings cannot be read');
      const doubts = isReadable(entry) ? doubtsOf(entry) : [];
      if (doubts.length) count('disagree with themselves');
      for (const kind of new Set(doubts.map((doubt) => doubt.kind))) count(DOUBTS[kind]);
      for (const { message } of isReadable(entry) ? doubts : [entry.error]) list(`${name}: ${entry.name}: ${message}`);
    }
  }
  for (const [what, times] of [...counts].sort(([, a], [, b]) => b - a)) console.log(`  ${times} ${what}`);
}

try {
  if (positionals.length !== 1) throw new Error("Name the folder of Linux's source.");
  for (const { name, folder, files } of SOURCES) {
    console.log(name);
    survey(join(positionals[0], folder), files);
  }
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 2;
}
