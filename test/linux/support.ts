import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { exportPanel, parseSpec } from '../../server/src/core/spec';
import { read } from '../../server/src/library';
import { panelEdid, PANELS, ROOT } from '../support/edids';
import { needs, skip } from '../support/skip';
import { edited, example, HOSTILE, INTERLACED, OTHER_PANELS, SEQUENCED } from '../unit/spec/support';

export const LINUX = join(ROOT, '.cache', 'linux');

/** Each gets a name of its own, as they share a tree and a driver. */
const madeUp = (name, text, model = name) => [
  name,
  { spec: parseSpec(edited(text, 'model: Test', `model: ${model}\nmanufacturer: Acme`)) },
];

/** With PANEL_SPECS, the specs of that folder are tried too. */
const ownSpecs = (folder) =>
  readdirSync(folder)
    .filter((name) => name.endsWith('.panel.yaml'))
    .map((name) => {
      const spec = parseSpec(readFileSync(join(folder, name), 'utf8'));
      const edid = spec.edidPath && read(readFileSync(resolve(folder, spec.edidPath)))[0];
      return [name.replace('.panel.yaml', ''), { spec, edid }];
    });

export const SUBJECTS = [
  ...PANELS.map((model) => [model, { spec: parseSpec(example(model)), edid: panelEdid(model) }]),
  ...Object.entries({ ...OTHER_PANELS, ...SEQUENCED, interlaced: INTERLACED }).map(([name, text]) =>
    madeUp(name, text),
  ),
  madeUp('deep', edited(SEQUENCED.lvds, 'vesa-24', 'vesa-30')),
  ...[OTHER_PANELS.rgb, OTHER_PANELS.fast, SEQUENCED.commanded].map((text, index) =>
    madeUp(`hostile${index}`, text, HOSTILE.replace('"', `"${index}`)),
  ),
  ...(process.env.PANEL_SPECS ? ownSpecs(process.env.PANEL_SPECS) : []),
].map(([name, source]) => ({
  name,
  type: source.spec.panel.interface.type,
  exported: (target) => exportPanel(target, source).text,
}));

/** Gives the suite's scratch folder. The suite is skipped without Linux or the programs, but under CI it fails. */
export function useLinux(...programs) {
  let folder;
  before(function () {
    for (const program of programs) needs(this, program);
    if (!existsSync(join(LINUX, 'source')) && !process.env.CI) skip(this, 'it needs scripts/fetch-linux.sh');
    folder = mkdtempSync(join(tmpdir(), 'edid-linux-'));
  });
  after(() => folder && rmSync(folder, { recursive: true }));
  return (...names) => join(folder, ...names);
}

/** What a program that must succeed prints. */
export function run(program, args, input?) {
  const { error, status, stdout, stderr } = spawnSync(program, args, { input, encoding: 'utf8', maxBuffer: 1e8 });
  assert.ifError(error);
  assert.equal(status, 0, stderr);
  return { stdout, stderr };
}
