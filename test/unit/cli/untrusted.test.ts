import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { withChecksums } from '../../../server/src/core/checksums';
import { templateEdid } from '../../../server/src/core/edits/templates';
import { readFile } from '../../../server/src/core/formats/read';
import { FORMS, writeForm } from '../../../server/src/core/formats/write';
import { draftSpec, EXPORT_TARGETS, exportPanel, parseSpec } from '../../../server/src/core/spec';
import { useCommand } from '../../support/command';

const NAMES = [
  '\x1b[2J\x9b1m\x07',
  '<img src=x>',
  '[a](b) | **c',
  '=1+1,@A1',
  '../../x',
  '*/ x; /*"\\',
  '\r#include x',
];
const CONTROLS = /[^\P{Cc}\n\r\t]/u;

function named(name) {
  const bytes = templateEdid('hdmi-1080p');
  bytes.set(Buffer.from(`${name}\n`.padEnd(13), 'latin1'), 77);
  return withChecksums(bytes);
}

const textOf = (content) => readFile(content).text ?? '';
const codeOf = (source) => source.replace(/\/\*[^]*?\*\/|"(\\.|[^"\\\n])*"|\/\/.*/g, '');

describe("a display's name stays text", () => {
  const { edid, write, path } = useCommand();

  it('on the terminal', () => {
    NAMES.forEach((name, index) => write(`all/${index}.bin`, named(name)));
    write('plain.bin', named('Plain'));
    const calls = [
      ['decode'],
      ['decode', '--fields'],
      ['decode', '--json', '--fields'],
      ['fix', '--all', '--unsafe', '--dry-run'],
      ['edit', '--name', 'New', '--dry-run'],
    ];
    const checks = ['text', 'json', 'sarif', 'github'].map((format) => ['check', '--format', format]);
    for (const args of [...calls, ...checks, ['diff', 'plain.bin']]) {
      const { out, error, status } = edid(...args, args[0] === 'diff' ? 'all/0.bin' : 'all');
      assert.notEqual(status, 2, error);
      assert.doesNotMatch(out + error, /[^\P{Cc}\n]/u, args.join(' '));
    }
  });

  it('in every written form, which still reads back', () => {
    for (const name of NAMES) {
      for (const { id, binary } of FORMS) {
        const content = writeForm(id, named(name), { name });
        assert.deepEqual(
          readFile(content).dumps.map(({ bytes }) => bytes),
          [named(name)],
          `${id} ${name}`,
        );
        if (!binary) assert.doesNotMatch(textOf(content), CONTROLS, id);
        if (id === 'c' || id === 'dts') assert.doesNotMatch(codeOf(textOf(content)), / x;|#include x|\.\.\//, id);
      }
    }
  });

  it('in a table: no formula and no markup', () => {
    assert.doesNotMatch(textOf(writeForm('table', named(NAMES[3]), { csv: true })), /(^|,)"*[=+]/m);
    for (const name of NAMES.slice(1, 3))
      assert.doesNotMatch(textOf(writeForm('table', named(name))), /(?<!\\)(<img|\[a\]\(|\*\*c)/);
  });

  it('in a drafted spec and in what Linux is given', () => {
    for (const name of NAMES) {
      const draft = draftSpec(named(name));
      assert.deepEqual(parseSpec(draft).problems, []);
      assert.doesNotMatch(draft, CONTROLS);
      for (const { id } of EXPORT_TARGETS.filter((target) => !/^(panel-edp|dsi-)/.test(target.id))) {
        const source = exportPanel(id, { edid: named(name) }).text;
        assert.doesNotMatch(source, CONTROLS, id);
        assert.doesNotMatch(codeOf(source), / x;|#include x|\.\.\//, id);
      }
    }
  });

  it('in file names', () => {
    const table = readFileSync(require.resolve('../../fixtures/forms/open/datasheet-table.txt'), 'utf8');
    const run = edid('import', write('a/b/sheet.txt', `Model Name: ../../x\n${table}`), '--out-dir', 'a/b/out');
    assert.equal(run.status, 0, run.error);
    assert.deepEqual(
      [readdirSync(path('.')), readdirSync(path('a')), readdirSync(path('a/b/out')).length],
      [['a'], ['b'], 2],
    );
  });
});
