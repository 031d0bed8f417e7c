// npm run bench [-- --corpus FILE] [--sheets FOLDER] [PART...]
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { benchActivation } from './activation';
import { benchCorpus, benchFolder, benchLogEdits, benchLogs, benchStart } from './command';
import { benchOpening } from './opening';
import { readCorpus } from './samples';
import { benchServer } from './server';
import { benchSheets } from './sheets';

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      corpus: { type: 'string', default: '../shared/corpus/edids.tsv.gz' },
      sheets: { type: 'string', default: '../shared/pdfs' },
    },
  });
  const scratch = mkdtempSync(join(tmpdir(), 'edid-bench-'));
  let edids: Buffer[] | undefined;
  const corpus = (): Buffer[] => (edids ??= readCorpus(values.corpus));
  const parts: Record<string, () => Promise<void>> = {
    server: () => benchServer(4).then(() => benchServer(256)),
    activation: benchActivation,
    opening: benchOpening,
    start: () => benchStart(corpus(), scratch),
    folder: () => benchFolder(corpus(), scratch),
    corpus: () => benchCorpus(corpus(), scratch),
    sheets: () => benchSheets(values.sheets, scratch),
    logs: () => benchLogs(corpus(), scratch).then(() => benchLogEdits(corpus(), scratch)),
  };
  console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}`);
  try {
    for (const name of positionals.length ? positionals : Object.keys(parts)) {
      if (!parts[name]) throw new Error(`The parts are ${Object.keys(parts).join(', ')}.`);
      console.log(name);
      await parts[name]();
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

main().catch((error) => {
  console.error(error.message);
  process.exit(1);
});
