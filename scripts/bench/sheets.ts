import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Sheet } from '../../server/src/pdf';
import { COMMAND, ENVIRONMENT } from './command';
import { duration, median, millisecondsOf, show, sideBySide } from './measure';

const ROUNDS = 3;
const TELL_PEAK = 'data:text/javascript,process.on("exit",()=>console.error(`peak ${process.resourceUsage().maxRSS}`))';

async function needsOcr(path: string): Promise<boolean> {
  const [sheet, stop] = [new Sheet(readFileSync(path), dirname(COMMAND)), new AbortController()];
  await sheet
    .import({ signal: stop.signal, onProgress: ({ message }) => message.includes('OCR') && stop.abort() })
    .catch(() => undefined);
  sheet.close();
  return stop.signal.aborted;
}

/** Gives what the command wrote to standard error. */
function importSheet(path: string, scratch: string, ...options: string[]): string {
  const args = [...options, COMMAND, 'import', path, '--out-dir', scratch, '--force'];
  const { status, stderr } = spawnSync(process.execPath, args, { env: ENVIRONMENT, encoding: 'utf8' });
  if (status !== 0) throw new Error(`The import of ${path} failed: ${stderr.slice(-500)}`);
  return stderr;
}

async function benchText(paths: readonly string[], scratch: string): Promise<void> {
  if (spawnSync('pdftotext', ['-v']).error) return show('pdftotext', 'not installed');
  const totals = [0, 0];
  const against = ([ours, theirs]: number[]): string =>
    `${duration(ours)} (${(ours / theirs).toFixed(1)} times pdftotext)`;
  for (const path of paths) {
    const reference = (): unknown =>
      spawnSync('pdftotext', ['-layout', path, join(scratch, 'sheet.txt')], { stdio: 'ignore' });
    const times = (await sideBySide(ROUNDS, () => importSheet(path, scratch), reference)).map(median);
    times.forEach((time, side) => (totals[side] += time));
    show(`edid import ${basename(path)}`, against(times));
  }
  if (paths.length) show(`all ${paths.length} sheets with text`, against(totals));
}

/** `source`: a folder of datasheets, or one of them. */
export async function benchSheets(source: string, scratch: string): Promise<void> {
  const isPdf = (name: string): boolean => /\.pdf$/i.test(name);
  const paths = isPdf(source)
    ? [source]
    : readdirSync(source)
        .filter(isPdf)
        .map((name) => join(source, name));
  const pictured: string[] = [];
  for (const path of paths) if (await needsOcr(path)) pictured.push(path);
  await benchText(
    paths.filter((path) => !pictured.includes(path)),
    scratch,
  );
  for (const path of pictured) {
    let said = '';
    const time = await millisecondsOf(() => (said = importSheet(path, scratch, '--import', TELL_PEAK)));
    const kilobytes = Number([...said.matchAll(/^peak (\d+)/gm)].at(-1)?.[1]);
    show(`edid import ${basename(path)}, with OCR`, `${duration(time)}, ${Math.round(kilobytes / 1024)} MB`);
  }
}
