import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import {
  copyFileSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { FIXTURES, PANELS, ROOT } from '../support/edids';
import { drawSheet } from '../support/pdf';
import { needs } from '../support/skip';

const GOOD = readFileSync(join(FIXTURES, 'panels', `${PANELS[0]}.edid`), 'utf8');
const BAD = GOOD.replace(/cc\s*$/, '00\n');

function run(cwd, program, ...args) {
  return execFileSync(program, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] });
}

const npm = (cwd, ...args) =>
  run(cwd, process.execPath, process.env.npm_execpath, ...args, '--no-audit', '--no-fund', '--prefer-offline');
const git = (cwd, ...args) => run(cwd, 'git', '-c', 'user.name=Test', '-c', 'user.email=test@example.invalid', ...args);

describe('the npm package, installed outside the checkout', () => {
  let scratch, fromPack;
  const install = (name, source) => {
    const project = join(scratch, name);
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{ "private": true }');
    writeFileSync(join(project, 'bad.edid'), BAD);
    npm(project, 'install', source);
    return project;
  };
  const withCommand = (project) => ({
    cwd: project,
    encoding: 'utf8' as const,
    env: { ...process.env, PATH: join(project, 'node_modules', '.bin') + delimiter + process.env.PATH },
  });
  const assertChecks = (project) => {
    const { status, stdout } = spawnSync('edid', ['check', 'bad.edid'], withCommand(project));
    assert.equal(status, 1);
    assert.match(stdout, /bad\.edid:8:46: error checksum/);
  };

  before(() => {
    scratch = mkdtempSync(join(tmpdir(), 'edid-package-'));
    npm(ROOT, 'pack', '--pack-destination', scratch);
    fromPack = install('from-pack', join(scratch, readdirSync(scratch)[0]));
  });
  after(() => rmSync(scratch, { recursive: true, force: true }));

  it('checks an EDID, from npm pack', () => assertChecks(fromPack));

  it('imports a PDF with a pictured table, from npm pack', async () => {
    writeFileSync(join(fromPack, 'sheet.pdf'), await drawSheet({ pictured: true }));
    const { status, stderr } = spawnSync('edid', ['import', 'sheet.pdf', '--out-dir', 'panel'], withCommand(fromPack));
    assert.equal(status, 0, stderr);
    const spec = readFileSync(join(fromPack, 'panel', 'ZX070QA1.panel.yaml'), 'utf8');
    assert.match(spec, /clock_mhz: { min: 28, typ: 31.5, max: 40 } # page 2, OCR\n/);
  });

  it('checks an EDID, from a git URL', function () {
    needs(this, 'git');
    // A repository of the working tree, so that what is not committed yet is tried too.
    const repository = join(scratch, 'repository');
    for (const file of git(ROOT, 'ls-files', '-z', '--cached', '--others', '--exclude-standard')
      .split('\0')
      .filter(Boolean)) {
      cpSync(join(ROOT, file), join(repository, file));
    }
    git(repository, 'init', '--quiet');
    git(repository, 'add', '--all');
    git(repository, 'commit', '--quiet', '--message', 'All');
    assertChecks(install('from-git', `git+${pathToFileURL(repository)}`));
  });

  it("runs the manual's library examples, and has types", () => {
    const examples = readFileSync(join(ROOT, 'docs', 'library.md'), 'utf8').matchAll(/```js\n(.*?)```/gs);
    writeFileSync(join(fromPack, 'example.mjs'), [...examples].map(([, code]) => code).join(''));
    copyFileSync(join(FIXTURES, 'forms', 'open', 'raw-256-hdmi.bin'), join(fromPack, 'tv.bin'));
    spawnSync('edid', ['convert', 'tv.bin', '--to', 'c', '-o', 'receiver.c'], withCommand(fromPack));
    assert.match(run(fromPack, process.execPath, 'example.mjs'), /^receiver_edid Vantry 25A 0\n/);
    assert.match(
      spawnSync('edid', ['diff', 'tv.bin', 'receiver.c'], withCommand(fromPack)).stdout,
      /Gamma: 2\.20 → 2\.40/,
    );

    const typed = "import { decode } from 'edid-workbench';\nexport const name: number = decode('').summary.name;\n";
    writeFileSync(join(fromPack, 'typed.ts'), typed);
    const tsc = [require.resolve('typescript/lib/tsc.js'), '--noEmit', '--strict', '--module', 'node16', 'typed.ts'];
    const { stdout } = spawnSync(process.execPath, tsc, withCommand(fromPack));
    assert.deepEqual(stdout.match(/error TS\d+: .*/g), [
      "error TS2322: Type 'string | null' is not assignable to type 'number'.",
    ]);
  });

  it('stops a bad commit with the example hook', function () {
    needs(this, 'git');
    git(fromPack, 'init', '--quiet');
    cpSync(join(ROOT, 'examples', 'pre-commit'), join(fromPack, '.git', 'hooks', 'pre-commit'));
    const commit = (text) => {
      writeFileSync(join(fromPack, 'my panel.edid'), text);
      git(fromPack, 'add', 'my panel.edid');
      return spawnSync(
        'git',
        ['-c', 'user.name=Test', '-c', 'user.email=test@example.invalid', 'commit', '-m', 'Panel'],
        withCommand(fromPack),
      );
    };
    const refused = commit(BAD);
    assert.equal(refused.status, 1);
    assert.match(refused.stderr, /my panel\.edid\n[^]*error checksum/);
    assert.equal(commit(GOOD).status, 0);
  });

  it('serves Neovim with the example set-up', function () {
    needs(this, 'nvim');
    const probe = `
      local function has_checksum() return vim.inspect(vim.diagnostic.get(0)):find('checksum') end
      vim.wait(40000, has_checksum)
      local at = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = 3, character = 18 } }
      io.stdout:write(tostring(has_checksum() ~= nil), vim.inspect(vim.lsp.buf_request_sync(0, 'textDocument/hover', at, 40000)))`;
    writeFileSync(join(fromPack, 'probe.lua'), probe);
    const options = withCommand(fromPack);
    const homes = Object.fromEntries(['CACHE', 'DATA', 'STATE'].map((kind) => [`XDG_${kind}_HOME`, scratch]));
    const args = [
      '--headless',
      '-n',
      '-i',
      'NONE',
      '-u',
      join(ROOT, 'examples', 'neovim.lua'),
      'bad.edid',
      '+luafile probe.lua',
      '+qa!',
    ];
    assert.match(
      spawnSync('nvim', args, { ...options, env: { ...options.env, ...homes } }).stdout,
      /^true[^]*Pixel clock/,
    );
  });
});
