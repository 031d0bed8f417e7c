import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { linkSync, readdirSync, readFileSync, watch } from 'node:fs';
import { concatBytes, toHex } from '../../../server/src/core/bytes';
import { EdidDocument, saveAs } from '../../../server/src/core/document';
import { templateEdid } from '../../../server/src/core/edits/templates';
import { writeAllAtomically, writeAtomically } from '../../../server/src/disk/write';
import { convert, read } from '../../../server/src/library';
import { COMMAND, useCommand } from '../../support/command';
import { afterJob } from '../../support/edits';
import { needsPosix } from '../../support/skip';

const TV = templateEdid('hdmi-4k-hdr');
const NAMED = afterJob(TV, 'name', { name: 'Bench' });
const IMAGE = concatBytes(new Uint8Array(300).fill(0x11), TV, new Uint8Array(300).fill(0x22));
const TREE = `/ {\n\tleds { status = "okay"; };\n\thdmi { edid = [${toHex(TV, ' ')}]; };\n};\n`;

describe('a file under another name', () => {
  const saved = (content, oldName, newName) => {
    const document = new EdidDocument(content);
    return saveAs(document, new Map([[document.dumps[0], NAMED]]), oldName, newName);
  };
  const WHOLE = [
    [TREE, 'board.dts', 'new.dtsi'],
    [TREE, 'board.txt', 'new.dts'],
    [convert(TV, 'ihex'), 'a.ihex', 'b.hex'],
    [IMAGE, 'firmware.bin', 'new.rom'],
    [IMAGE, 'firmware.img', 'new.img'],
  ];
  for (const [content, oldName, newName] of WHOLE) {
    it(`is whole from ${oldName} to ${newName}`, () => {
      const output = saved(content, oldName, newName);
      assert.deepEqual([output.content.length, read(output.content), output.notes], [content.length, [NAMED], []]);
    });
  }

  it('is the EDID alone where the name asks for another form, and says so', () => {
    for (const [content, oldName] of [
      [TREE, 'board.dts'],
      [IMAGE, 'firmware.img'],
      [concatBytes(TV, TV), 'wrapped.bin'],
    ]) {
      const output = saved(content, oldName, 'tv.bin');
      assert.deepEqual(output.content, NAMED);
      assert.match(output.notes.join(), /alone/);
    }
  });

  it('never has raw bytes under the name of a text', () => {
    assert.deepEqual(saved(TV, 'tv.bin', 'tv.txt').content, convert(NAMED, 'hex'));
    assert.deepEqual(saved(TV, 'tv.bin', 'tv.plist').content, convert(NAMED, 'plist'));
    assert.throws(() => saved(TV, 'tv.bin', 'tv.json'), /holds text/);
  });
});

describe('what the command writes', () => {
  const { path, write, piped, edid } = useCommand();
  const onDisk = (name) => new Uint8Array(readFileSync(path(name)));

  it('never replaces an input, by any of its names', () => {
    write('x.panel.yaml', 'panel_spec: 1\nmodel: X\nedid: tv.bin\ndisplay: { resolution: [3840, 2160] }\n');
    write('tv.bin', TV);
    write('board.dts', TREE);
    linkSync(path('tv.bin'), path('same.bin'));
    for (const call of [
      'draft tv.bin -o same.bin',
      'build x.panel.yaml -o x.panel.yaml',
      'export --to modeline x.panel.yaml -o tv.bin',
      'convert --to hex board.dts -o board.dts',
    ]) {
      const { status, error } = edid(...call.split(' '));
      assert.deepEqual([status, /is an input/.test(error)], [2, true], call);
    }
    assert.deepEqual(onDisk('tv.bin'), TV);
  });

  it('has a warning and no steps to install it where a checksum is wrong', () => {
    const { status, error } = edid(
      'convert',
      '--to',
      'bin',
      write('tv.edid', toHex(TV.with(127, TV[127] ^ 1))),
      '-o',
      'tv.bin',
    );
    assert.equal(status, 0);
    assert.match(error, /checksum of block 0 is wrong/);
    assert.doesNotMatch(error, /drm\.edid_firmware/);
  });

  it('has that warning after an edit of another block, in place or not', () => {
    for (const output of [[], ['-o', 'new.bin']]) {
      const { error } = edid('edit', write('tv.bin', TV.with(255, TV[255] ^ 1)), '--name', 'Bench', ...output);
      assert.equal(error.match(/checksum of block 1 is wrong/g)?.length, 1);
    }
  });

  it('is one EDID on standard output where a file shows it twice', () => {
    write('twice.txt', `first:\n${toHex(TV)}\n\nsecond:\n${toHex(TV)}\n`);
    const { out } = edid('convert', '--to', 'base64', 'twice.txt');
    assert.equal(out, Buffer.from(convert(TV, 'base64')).toString());
  });

  it('compares no block that an override leaves out', () => {
    const inf = Buffer.from(convert(TV, 'inf')).toString();
    write('part.inf', inf.replace(/^HKR,EDID_OVERRIDE,"0".*/m, ''));
    assert.match(edid('diff', 'part.inf', write('tv.bin', TV)).error, /needs the whole EDID/);
    assert.equal(edid('diff', 'part.inf', 'part.inf').status, 0);
  });

  it('keeps hard links', () => {
    linkSync(path(write('tv.bin', TV)), path('same.bin'));
    edid('edit', 'tv.bin', '--name', 'Bench');
    assert.deepEqual([onDisk('same.bin'), readdirSync(path('.')).length], [NAMED, 2]);
  });

  it('leaves a file that has changed since it was read', () => {
    assert.throws(() => writeAtomically(path(write('tv.bin', IMAGE)), NAMED, TV), /has changed since it was read/);
    assert.deepEqual(onDisk('tv.bin'), IMAGE);
  });

  it('is all of several files or none', () => {
    const files = [path(write('tv.bin', TV)), path('no/such/folder.bin')].map((name) => ({
      path: name,
      content: NAMED,
    }));
    assert.throws(() => writeAllAtomically(files), /no such file or folder/);
    assert.deepEqual([onDisk('tv.bin'), readdirSync(path('.'))], [TV, ['tv.bin']]);
  });

  it('goes from /dev/stdin to /dev/stdout, and never back into a pipe', async function () {
    needsPosix(this);
    assert.deepEqual(piped(TV, 'edit', '/dev/stdin', '--name', 'Bench').bytes, NAMED);
    assert.deepEqual(piped(TV, 'edit', '-', '--name', 'Bench', '-o', '/dev/stdout').bytes, NAMED);
    execFileSync('mkfifo', [path('pipe')]);
    const feeder = spawn('cp', [path(write('tv.bin', TV)), path('pipe')]);
    assert.match(edid('edit', 'pipe', '--name', 'Bench').error, /pipe or a device/);
    await once(feeder, 'close');
  });

  it('is whole, with no temporary file, after Ctrl+C', async function () {
    needsPosix(this);
    const names = Array.from({ length: 400 }, (_, at) => write(`${at}.bin`, TV));
    const child = spawn(process.execPath, [COMMAND, 'edit', path('.'), '--name', 'Bench']);
    const watcher = watch(path('.'), () => child.kill('SIGINT'));
    const [, signal] = await once(child, 'exit');
    watcher.close();
    assert.deepEqual([signal, readdirSync(path('.')).sort()], ['SIGINT', names.sort()]);
    for (const name of names) assert.ok([toHex(TV), toHex(NAMED)].includes(toHex(onDisk(name))), name);
  });
});
