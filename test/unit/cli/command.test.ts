import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { concatBytes, toHex } from '../../../server/src/core/bytes';
import { withChecksums } from '../../../server/src/core/checksums';
import { FORMS } from '../../../server/src/core/formats/write';
import { EXPORT_TARGETS } from '../../../server/src/core/spec';
import { COMMAND, useCommand } from '../../support/command';
import { hdmiEdid, panelEdid } from '../../support/edids';
import { needsPosix, skip } from '../../support/skip';

const asText = (bytes) => toHex(bytes, ' ').replace(/(.{47}) ?/g, '$1\r\n');
const good = asText(panelEdid());
const bad = good.replace(/cc\r\n$/, '00\r\n');

describe('the edid command', () => {
  const { edid, piped, write, path } = useCommand();
  const read = (name) => readFileSync(path(name), 'latin1');

  it('says so when an EDID has too many findings to fix in one run', () => {
    const extensions = Array.from({ length: 127 }, () => hdmiEdid().slice(128));
    const bytes = withChecksums(concatBytes(hdmiEdid().slice(0, 128).fill(127, 126), ...extensions));
    const { status, out, error } = edid('fix', '--all', write('long.bin', bytes));
    assert.equal(status, 2);
    assert.match(out, /fixed cta\/duplicate/);
    assert.match(error, /too many findings/);
  });

  describe('with a damaged EDID beside a sound one', () => {
    const log = `first:\n${good}second:\n${good.split('\r\n').slice(0, 5).join('\r\n')}\nend\n`;
    const calls = [['decode'], ['convert', '--to', 'hex'], ['fix'], ['edit', '--set', 'base.gamma=1.8']];

    for (const call of calls) {
      it(`${call[0]} names it once with its line, does the other and exits with 2`, () => {
        const { status, error, out } = edid(...call, write('boot.log', log));
        assert.equal(status, 2);
        assert.match(error, /^boot\.log:11:1: .*cut short/m);
        assert.equal(error.match(/cut short/g).length, 1);
        if (call[0] === 'edit') assert.notEqual(read('boot.log'), log);
        else if (call[0] !== 'fix') assert.ok(out.length > 200);
      });
    }

    it('check gives it as a finding', () => {
      const { status, out } = edid('check', write('boot.log', log));
      assert.equal(status, 1);
      assert.match(out, /^boot\.log:11:1: error dump\/cut-short/m);
    });
  });

  describe('check', () => {
    it('gives the same for a large folder as for its files one by one', () => {
      const kinds = [panelEdid().fill(0, 127), hdmiEdid().fill(0, 21, 23), bad];
      const alone = kinds.map((content) => edid('check', '--json', write('alone', content)).json()[0].findings);
      for (let index = 0; index < 600; index++) write(`many/${1000 + index}`, kinds[index % kinds.length]);
      const results = edid('check', '--json', 'many').json();
      assert.equal(results.length, 600);
      results.forEach(({ findings }, index) => assert.deepEqual(findings, alone[index % kinds.length]));
    });

    it('places a finding by line and column, or by byte', () => {
      const text = edid('check', write('a.edid', bad));
      assert.equal(text.status, 1);
      assert.match(text.out, /^a\.edid:8:46: error checksum: .*0xCC/m);
      assert.match(piped(panelEdid().fill(0, 127), 'check', '-').out, /^-: byte 127: error checksum/m);
    });

    it('fails on a warning only with --strict, unless it is silenced', () => {
      write('a.edid', good);
      const statuses = [[], ['--strict'], ['--strict', '--ignore', 'text/*']].map(
        (flags) => edid('check', 'a.edid', ...flags).status,
      );
      assert.deepEqual(statuses, [0, 1, 0]);
    });

    it('names a file that fails, goes on, and passes over other files in a folder', () => {
      write('all/a.edid', 'not hex');
      write('all/deep/b.edid', bad);
      write('all/README.md', '# Notes');
      const run = edid('check', '--json', 'all', 'absent.bin');
      assert.equal(run.status, 2);
      assert.equal(run.json().length, 1);
      assert.match(run.error, /absent\.bin: no such file/);
      assert.match(run.error, /a\.edid/);
      assert.match(run.error, /Checked 1 file: 1 error.* 1 held no EDID/);
    });

    it('prints SARIF and GitHub annotations', () => {
      write('a b,c.edid', bad);
      const [{ results, tool }] = JSON.parse(edid('check', '--format', 'sarif', 'a b,c.edid').out).runs;
      const { level, locations } = results.find(({ ruleId }) => ruleId === 'checksum');
      assert.equal(level, 'error');
      assert.deepEqual(locations[0].physicalLocation, {
        artifactLocation: { uri: 'a%20b%2Cc.edid' },
        region: { startLine: 8, startColumn: 46 },
      });
      assert.ok(tool.driver.rules.find(({ id }) => id === 'checksum').fullDescription.text);
      assert.match(
        edid('check', '--format', 'github', 'a b,c.edid').out,
        /^::error file=a b%2Cc\.edid,line=8,col=46,title=checksum::/m,
      );
    });

    it('gives a file that cannot be read a SARIF result and an annotation', () => {
      write('slip.edid.yaml', 'edid_yaml: 1\nbase:\n  standard: [4]\n');
      const files = ['./slip.edid.yaml', 'absent.bin'];
      const { out, status } = edid('check', '--format', 'sarif', ...files);
      const [{ results, columnKind, invocations, tool }] = JSON.parse(out).runs;
      assert.deepEqual([status, columnKind, invocations], [2, 'utf16CodeUnits', [{ executionSuccessful: false }]]);
      assert.deepEqual(
        results.map(({ ruleId, locations }) => [ruleId, locations[0].physicalLocation]),
        [
          ['dump/unreadable', { artifactLocation: { uri: 'absent.bin' } }],
          ['yaml/bad-value', { artifactLocation: { uri: 'slip.edid.yaml' }, region: { startLine: 3, startColumn: 14 } }],
        ],
      );
      assert.match(results[1].message.text, /such as \{\{ width: … \}\}/);
      assert.ok(tool.driver.rules.every(({ shortDescription }) => shortDescription.text));
      assert.match(
        edid('check', '--format', 'github', ...files).out,
        /^::error file=absent\.bin,title=dump\/unreadable::No such file or folder\.\n::error file=slip\.edid\.yaml,line=3,col=14,/,
      );
    });

    it('ends quietly when its reader goes away', async () => {
      for (let index = 0; index < 200; index++) write(`many/${index}.bin`, hdmiEdid());
      const child = spawn(process.execPath, [COMMAND, 'decode', '--fields', path('many')]);
      let error = '';
      child.stderr.on('data', (chunk) => (error += chunk));
      child.stdout.once('data', () => child.stdout.destroy());
      assert.deepEqual([(await once(child, 'close'))[0], error], [0, '']);
    });
  });

  describe('fix', () => {
    it('changes two characters, and nothing on a dry run', () => {
      write('a.edid', bad);
      assert.match(edid('fix', '--dry-run', 'a.edid').out, /would fix checksum/);
      assert.equal(read('a.edid'), bad);
      assert.equal(edid('fix', 'a.edid').status, 0);
      assert.equal(read('a.edid'), good);
      assert.equal(piped(bad, 'fix', '-').out, good);
    });

    it('suggests the nearest code', () => {
      assert.match(edid('fix', '--rule', 'cheksum', write('a.edid', bad)).error, /nearest is "checksum"/);
    });

    it('keeps the mode and the links of a file, and leaves nothing beside it', function () {
      needsPosix(this);
      chmodSync(path(write('a.edid', bad)), 0o640);
      symlinkSync('a.edid', path('link.edid'));
      edid('fix', 'link.edid');
      assert.deepEqual([read('a.edid'), statSync(path('a.edid')).mode & 0o777], [good, 0o640]);
      assert.ok(lstatSync(path('link.edid')).isSymbolicLink());
      assert.deepEqual(readdirSync(path('.')).sort(), ['a.edid', 'link.edid']);
    });

    it('leaves a read-only file as it is, and says so', () => {
      chmodSync(path(write('a.edid', bad)), 0o444);
      const run = edid('fix', 'a.edid');
      assert.deepEqual([run.status, run.out, read('a.edid')], [2, '', bad]);
      assert.match(run.error, /read-only/);
    });
  });

  describe('edit', () => {
    it('does all jobs or none', () => {
      const run = edid('edit', write('a.edid', good), '--serial', '5', '--hdr-max', '400');
      assert.deepEqual([run.status, read('a.edid')], [2, good]);
      assert.match(run.error, /^a\.edid: the EDID has no HDR/);
    });

    it('previews by field, and writes elsewhere in the form that the name asks for', () => {
      write('a.edid', good);
      assert.match(
        edid('edit', 'a.edid', '--set', 'base.gamma=2.4', '--dry-run').out,
        /base\.gamma {2}Gamma: 2\.20 → 2\.40/,
      );
      edid('edit', 'a.edid', '--set', 'base.gamma=2.4', '-o', 'b.bin');
      assert.deepEqual([read('a.edid'), read('b.bin').length], [good, 128]);
      assert.deepEqual([edid('diff', 'a.edid', 'b.bin').status, edid('diff', 'b.bin', 'b.bin').status], [1, 0]);
    });

    it('changes every EDID of a file, or the one picked', () => {
      write('two.txt', `${good}\r\n${asText(hdmiEdid())}`);
      const serials = () =>
        edid('decode', '--json', 'two.txt')
          .json()
          .map(({ hex }) => hex.slice(24, 26));
      edid('edit', 'two.txt', '--serial', '1');
      edid('edit', 'two.txt', '--serial', '2', '--index', '1');
      assert.deepEqual(serials(), ['01', '02']);
      assert.match(edid('edit', 'two.txt', '--serial', '2', '--index', '2').error, /past its 2 EDIDs/);
    });

    it('says when the disk is full', function () {
      if (!existsSync('/dev/full')) skip(this, 'it needs /dev/full');
      const run = edid('edit', write('a.edid', good), '--serial', '1', '-o', '/dev/full');
      assert.equal(run.status, 2);
      assert.match(run.error, /the disk is full/);
    });
  });

  describe('convert', () => {
    it('changes only the extension, and refuses two files with one target', () => {
      const run = edid(
        'convert',
        '--to',
        'bin',
        '--out-dir',
        'out/new',
        ...['P1.0.edid', 'a/x.edid', 'b/x.txt'].map((name) => write(name, good)),
      );
      assert.equal(run.status, 2);
      assert.match(run.error, /would both be written/);
      assert.deepEqual(readdirSync(path('out/new')), ['P1.0.bin']);
    });

    it('never overwrites an input through --out-dir', () => {
      assert.match(edid('convert', '--to', 'c', '--out-dir', '.', write('a.c', good)).error, /is an input/);
      assert.equal(read('a.c'), good);
    });
  });

  describe('the call', () => {
    it('exits with 2 when it is wrong, with no stack trace', () => {
      for (const args of [
        [],
        ['decode'],
        ['nonsense'],
        ['convert', '--to', 'pdf', 'x'],
        ['edit', 'x'],
        ['timing', 'x'],
        ['explain', 'x'],
      ]) {
        const run = edid(...args);
        assert.equal(run.status, 2, args.join(' '));
        assert.doesNotMatch(run.error, /\n {4}at /);
      }
    });

    it('offers every form and export target that there is', () => {
      const choices = (...args) =>
        /Allowed choices are (.*)\./
          .exec(edid(...args, '--to', '?', 'x').error)[1]
          .split(', ')
          .sort();
      assert.deepEqual(choices('convert'), FORMS.map(({ id }) => id).sort());
      assert.deepEqual(choices('export'), EXPORT_TARGETS.map(({ id }) => id).sort());
    });
  });
});
