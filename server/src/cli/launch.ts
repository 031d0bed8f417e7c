// What `edid` runs. Compiling the command takes longer than checking an EDID, so V8's compiled code is saved: by the
// build, beside the command, and under any other Node by the first run, in the user's cache.
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Script } from 'node:vm';

const bundle = process.argv[2] === 'check' ? 'cli-check' : 'cli';
const filename = join(__dirname, `${bundle}.js`);
// One function expression, in ASCII, after a line with its hash.
const source = readFileSync(filename, 'latin1');
const node = `${process.version}-${process.platform}-${process.arch}`;
// V8's own check takes any source of the same length, and any release of Node that patches one version of V8.
const stamp = Buffer.from(`${node} ${source.slice(0, source.indexOf('\n'))}\n`);

const { XDG_CACHE_HOME, LOCALAPPDATA, HOME, EDID_SAVE_COMPILED_CODE } = process.env;
const cacheFolder = XDG_CACHE_HOME || LOCALAPPDATA || (HOME && join(HOME, '.cache'));
const shippedFile = join(__dirname, `${bundle}.cache`);
const usersFile = cacheFolder && join(cacheFolder, 'edid-workbench', `${bundle}-${node}.cache`);

function savedIn(file: string | undefined): Buffer | undefined {
  try {
    const saved = file ? readFileSync(file) : undefined;
    return saved?.subarray(0, stamp.length).equals(stamp) ? saved.subarray(stamp.length) : undefined;
  } catch {
    return undefined;
  }
}

function save(file: string): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(`${file}.${process.pid}`, Buffer.concat([stamp, script.createCachedData()]));
    renameSync(`${file}.${process.pid}`, file);
  } catch {
    // The next start is then only a little slower.
  }
}

const shipped = savedIn(shippedFile);
const script = new Script(source, { filename, cachedData: shipped ?? savedIn(usersFile) });
const target = EDID_SAVE_COMPILED_CODE ? shippedFile : !shipped && script.cachedDataRejected !== false && usersFile;
if (target) process.on('exit', () => save(target));
script.runInThisContext()(require, __dirname);
