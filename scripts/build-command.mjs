// What makes the `edid` command start fast. server/src/cli/launch.ts is the other half.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Imports that most runs never use: the importer, what it imports, and the functions that it takes from there. */
const DEFERRED = [
  [/formats.read\.ts$/, './yaml', ['readEdidYaml']],
  [/formats.read\.ts$/, './text', ['noEdidIn', 'readDumps']],
  [/io.output\.ts$/, 'node:tty', ['isatty']],
  [/commander.lib.command\.js$/, 'node:child_process', ['spawn']],
];

/** Puts stand-ins for those functions in the bundle, which load the real module at their first call. */
const deferImports = {
  name: 'defer-imports',
  setup(build) {
    for (const [from, path, names] of DEFERRED) {
      const filter = new RegExp(`^${path}$`);
      const standIn = (name) => `export const ${name} = (...args) => (real ??= require('${path}')).${name}(...args);`;
      build.onResolve({ filter }, ({ importer, resolveDir }) =>
        from.test(importer) ? { path, namespace: 'deferred', pluginData: resolveDir } : undefined,
      );
      build.onLoad({ filter, namespace: 'deferred' }, ({ pluginData }) => ({
        contents: ['let real;', ...names.map(standIn)].join('\n'),
        resolveDir: pluginData,
      }));
    }
  },
};

export const COMMAND_BUNDLES = ['cli', 'cli-check'];

export const COMMAND_OPTIONS = {
  minify: !process.env.SOURCE_MAPS,
  // A script that the launcher compiles has no import().
  supported: { 'dynamic-import': false },
  // The first line is left for the bundle's hash.
  banner: { js: '\n(function (require, __dirname) {' },
  footer: { js: '})' },
  plugins: [deferImports],
};

/** ASCII is the fastest to load. esbuild leaves other characters only in patterns, where an escape means the same. */
function escapeAndStamp(file) {
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const source = readFileSync(file, 'utf8').replace(/[\u0080-\uffff]/g, escape);
  writeFileSync(file, `// ${createHash('sha256').update(source).digest('hex')}${source}`);
}

/** Runs the command on a few EDIDs, so that the usual functions are compiled, and has the launcher save them. */
function saveCompiledCode() {
  const folder = mkdtempSync(join(tmpdir(), 'edid-build-'));
  const edid = (args, env) => {
    const { status, stderr } = spawnSync(process.execPath, [join('dist', 'edid.js'), ...args], { env });
    if (status !== 0 && status !== 1) throw new Error(`edid ${args[0]} failed in the built command:\n${stderr}`);
  };
  try {
    edid(['new', 'hdmi-4k-hdr', '-o', join(folder, 'television.bin')]);
    edid(['new', 'laptop', '-o', join(folder, 'laptop.edid')]);
    for (const command of ['check', 'decode'])
      edid([command, folder], { ...process.env, EDID_SAVE_COMPILED_CODE: '1' });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export function finishCommand() {
  for (const name of COMMAND_BUNDLES) escapeAndStamp(join('dist', `${name}.js`));
  saveCompiledCode();
}
