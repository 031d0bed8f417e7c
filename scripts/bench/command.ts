import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { toHex } from '../../server/src/core/bytes';
import { damageOf } from '../../server/src/core/damage';
import { duration, median, millisecondsOf, show, sideBySide, sum } from './measure';
import { asText, writeSample } from './samples';

export const COMMAND = join(__dirname, '..', '..', 'dist', 'edid.js');
const FOLDER_SIZE = 10_000;
/** Extra certificates slow every start of Node, which would flatter a ratio to `node -e 0`. */
export const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** Runs Node with its output thrown away. Status 1 only says that a fault was found. */
function node(...args: string[]): void {
  const { status, stderr } = spawnSync(process.execPath, args, {
    stdio: ['ignore', 'ignore', 'pipe'],
    env: ENVIRONMENT,
  });
  if (status !== 0 && status !== 1) throw new Error(`node ${args.join(' ')} failed: ${stderr.toString().slice(-500)}`);
}

/** A shell starts a program far more cheaply than Node does. xargs would stop at the first file that it cannot read. */
function edidDecodeEach(folder: string, lastDigit: number): void {
  const loop = `for file in *${lastDigit}.edid; do edid-decode -c "$file"; done`;
  spawnSync('sh', ['-c', loop], { cwd: folder, stdio: 'ignore' });
}

export async function benchStart(corpus: readonly Buffer[], scratch: string): Promise<void> {
  const [binaryFile, textFile] = [join(scratch, 'one.bin'), join(scratch, 'one.edid')];
  const bytes = corpus.find((edid) => edid.length === 256 && edid[126] === 1) ?? corpus[0];
  writeFileSync(binaryFile, bytes);
  writeFileSync(textFile, asText(bytes));
  const tasks = [binaryFile, textFile].map((file) => () => node(COMMAND, 'check', file));
  const [bare, binary, text] = (await sideBySide(41, () => node('-e', '0'), ...tasks)).map(median);
  const against = (time: number): string => `${duration(time)} (${(time / bare).toFixed(2)} times)`;
  show('node -e 0', duration(bare));
  show('edid check, one binary file', against(binary));
  show('edid check, one hex dump', against(text));
}

export async function benchFolder(corpus: readonly Buffer[], scratch: string): Promise<void> {
  const [binaries, dumps] = [join(scratch, 'binaries'), join(scratch, 'dumps')];
  const paths = writeSample(corpus, FOLDER_SIZE, binaries);
  writeSample(corpus, FOLDER_SIZE, dumps, asText);
  const hasReference = !spawnSync('edid-decode', ['--version']).error && !spawnSync('sh', ['-c', ':']).error;
  const ours: Record<string, () => unknown> = {
    'edid check, the folder': () => node(COMMAND, 'check', binaries),
    'edid check --json, the folder': () => node(COMMAND, 'check', '--json', binaries),
    'edid check, the same as hex dumps': () => node(COMMAND, 'check', dumps),
    'reading the files alone': () => paths.forEach((path) => readFileSync(path)),
  };
  // edid-decode takes a tenth of the files in each round, so that both sides meet the same changes in load.
  let lastDigit = 0;
  const reference = (): unknown => hasReference && edidDecodeEach(binaries, lastDigit++);
  const [tenths, ...rest] = await sideBySide(10, reference, ...Object.values(ours));
  const theirs = sum(tenths);
  show(`edid-decode -c, once for each of ${FOLDER_SIZE} files`, hasReference ? duration(theirs) : 'not installed');
  Object.keys(ours).forEach((name, index) => {
    const mean = sum(rest[index]) / rest[index].length;
    show(name, duration(mean) + (hasReference ? ` (${(theirs / mean).toFixed(1)} times as fast)` : ''));
  });
}

export async function benchCorpus(corpus: readonly Buffer[], scratch: string): Promise<void> {
  for (const count of [10, 2, 1].map((part) => Math.floor(corpus.length / part))) {
    const folder = join(scratch, 'corpus');
    writeSample(corpus, count, folder);
    const time = await millisecondsOf(() => node('--max-old-space-size=256', COMMAND, 'check', folder));
    show(
      `edid check, ${count} files in a 256 MB heap`,
      `${duration(time)} (${((time / count) * 1000).toFixed(0)} µs each)`,
    );
    rmSync(folder, { recursive: true });
  }
}

export async function benchLogs(corpus: readonly Buffer[], scratch: string): Promise<void> {
  const file = join(scratch, 'long.log');
  const noise = '[   12.345678] usb 1-1.4: new high-speed USB device number 7, idVendor=0bda, bcdDevice=ab.01';
  for (const [shape, separator] of [
    ['log', '\n'],
    ['single line', ' '],
  ]) {
    for (const megabytes of [2, 20]) {
      const half = (noise + separator).repeat((megabytes * 1e6) / 2 / noise.length);
      writeFileSync(file, `${half}EDID: ${toHex(corpus[0])}${separator}${half}`);
      const time = await millisecondsOf(() => node('--max-old-space-size=512', COMMAND, 'check', file));
      show(`edid check, a ${shape} of ${megabytes} MB`, duration(time));
    }
  }
}

export async function benchLogEdits(corpus: readonly Buffer[], scratch: string): Promise<void> {
  const file = join(scratch, 'many.log');
  const sound = corpus.filter((edid) => edid.length === (edid[126] + 1) * 128 && !damageOf(edid).length);
  for (const count of [200, 2000]) {
    const entries = sound.slice(0, count).map((edid, at) => `[${at}.000] HDMI-A-1 connected\nEDID:\n${asText(edid)}\n`);
    writeFileSync(file, entries.join(''));
    const time = await millisecondsOf(() => node(COMMAND, 'edit', file, '--serial', '7'));
    show(`edid edit, a log of ${count} EDIDs`, `${duration(time)} (${duration(time / count)} each)`);
  }
}
