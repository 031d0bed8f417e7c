import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { chmodSync, closeSync, constants, openSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { toHex } from '../../server/src/core/bytes';
import { decodeText } from '../../server/src/core/formats/encoding';
import { useCommand } from '../support/command';
import { hexRows, withByte } from '../support/dump-text';
import { FIXTURES, hdmiEdid, panelEdid, patched } from '../support/edids';

const crlf = (text) => text.replaceAll('\n', '\r\n');
const GOOD = crlf(hexRows(panelEdid()));
const BAD = crlf(hexRows(withByte(panelEdid(), 127, 0)));
const SPEC = crlf(readFileSync(join(FIXTURES, 'panels', 'B116XAK01.0.panel.yaml'), 'utf8'));
const linking = (path) => SPEC.replace(/^edid: .*/m, () => `edid: ${path}`);
/** libuv's flag for opening a file without sharing it. */
const EXCLUSIVE = 0x10000000;

describe('the command on Windows', () => {
  const { edid, piped, path, write } = useCommand();
  const read = (name) => readFileSync(path(name), 'utf8');
  const filesIn = (result) => result.json().map(({ file }) => file);

  function whileOpen(name, flags, work) {
    const descriptor = openSync(path(name), flags);
    try {
      return work();
    } finally {
      closeSync(descriptor);
    }
  }

  it('takes backslashes, slashes and either case of a drive letter', () => {
    assert.match(path(''), /^C:\\/);
    const paths = [write('Büro 1\\a.edid', BAD), 'Büro 1/a.edid', path('Büro 1\\a.edid').toLowerCase()];
    const { out, status } = edid('check', '--ignore', 'base/*', ...paths, 'Büro 1\\');
    const named = [...out.matchAll(/^(.*):8:46: error checksum/gm)].map((match) => match[1]);
    assert.deepEqual([status, named], [1, [...paths, paths[0]]]);
  });

  it('expands the wildcards that the shell leaves alone', () => {
    for (const name of ['in\\a.bin', 'in\\B+.BIN', 'in\\c.hex', 'd.bin']) write(name, panelEdid());
    const result = edid('decode', '--json', 'in\\*.bin', '?.bin', '*.dat');
    assert.deepEqual(filesIn(result), ['in\\B+.BIN', 'in\\a.bin', 'd.bin']);
    assert.deepEqual([result.status, result.error], [2, '*.dat: no such file or folder\n']);
  });

  it("keeps CRLF, and the UTF-16 that PowerShell's > writes", () => {
    const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
    assert.equal(edid('fix', write('a.edid', BAD), write('b.txt', utf16(BAD))).status, 0);
    assert.deepEqual([read('a.edid'), readFileSync(path('b.txt'))], [GOOD, utf16(GOOD)]);
    assert.deepEqual(readdirSync(path('')), ['a.edid', 'b.txt']);
  });

  it('passes a line feed and Ctrl+Z through pipes as bytes', () => {
    const bytes = patched(panelEdid(), { 12: '0a 1a 0d 0a' });
    assert.deepEqual(piped(bytes, 'convert', '--to', 'bin', '-').bytes, bytes);
  });

  it('gives SARIF and GitHub their own kind of path', () => {
    write('in\\a b.edid', BAD);
    const { out } = edid('check', '--format', 'sarif', '.\\in\\a b.edid', 'in/a b.edid', path('in'));
    const uris = JSON.parse(out)
      .runs[0].results.filter(({ ruleId }) => ruleId === 'checksum')
      .map(({ locations }) => locations[0].physicalLocation.artifactLocation.uri);
    assert.deepEqual(uris, ['in/a%20b.edid', 'in/a%20b.edid', pathToFileURL(path('in\\a b.edid')).href]);
    assert.match(edid('check', '--format', 'github', 'in').out, /^::error file=in\/a b\.edid,line=8,/m);
  });

  it("follows a spec's link by backslashes, from a drive and from its root", () => {
    const target = path(write('dumps\\a.bin', patched(panelEdid(), { 56: '00' })));
    const links = ['..\\dumps\\a.bin', target, target.toLowerCase(), target.slice(2)];
    links.forEach((link, index) => write(`specs\\${index}.panel.yaml`, linking(link)));
    const checked = edid('check', '--json', 'specs').json();
    assert.deepEqual(
      checked.map(({ findings }) => findings.some(({ code }) => code === 'spec/edid-resolution')),
      [true, true, true, true],
    );
  });

  it('builds into the linked file, in whatever case it is named', () => {
    write('p.panel.yaml', linking('Panel.edid'));
    const { status, error } = edid('build', 'p.panel.yaml', '-o', path('panel.edid').toLowerCase());
    assert.equal(status, 0, error);
    assert.match(read('Panel.edid'), /^00 ff ff/i);
  });

  it('does not overwrite an input that is named in another case', () => {
    write('P.panel.yaml', SPEC.replace(/^edid: .*/m, ''));
    const { status, error } = edid('export', '--to', 'modeline', 'P.panel.yaml', '-o', path('p.panel.yaml').toLowerCase());
    assert.deepEqual([status, /is an input/.test(error)], [2, true]);
  });

  it('replaces a file that another program has open', () => {
    write('a.edid', BAD);
    const { status, error } = whileOpen('a.edid', 'r', () => edid('fix', 'a.edid'));
    assert.equal(status, 0, error);
    assert.deepEqual([read('a.edid'), readdirSync(path(''))], [GOOD, ['a.edid']]);
  });

  it('names the cause where a file is locked or read-only, and leaves it whole', () => {
    chmodSync(path(write('fixed.edid', BAD)), 0o444);
    assert.match(edid('fix', 'fixed.edid').error, /it is read-only/);
    write('a.edid', BAD);
    const { status, error } = whileOpen('a.edid', constants.O_RDONLY | EXCLUSIVE, () =>
      edid('convert', '--to', 'hex', 'fixed.edid', '-o', 'a.edid'),
    );
    assert.equal(status, 2);
    assert.match(error, /cannot write a\.edid: another program has it open/);
    assert.deepEqual([read('a.edid'), readdirSync(path(''))], [BAD, ['a.edid', 'fixed.edid']]);
  });

  it('makes no file that Windows could not open or delete', () => {
    write('a.edid', GOOD);
    for (const name of ['NUL', 'aux.bin', 'DP:1.bin'])
      assert.match(edid('convert', '--to', 'bin', 'a.edid', '-o', name).error, /Windows does not allow/);
    assert.deepEqual(readdirSync(path('')), ['a.edid']);
  });

  it('writes a .reg that the registry takes, and reads what the registry gives back', () => {
    const reg = (...args) => execFileSync('reg', args, { cwd: path(''), encoding: 'latin1' });
    edid('convert', '--to', 'reg', write('tv.bin', hdmiEdid()), '-o', 'tv.reg');
    const text = decodeText(readFileSync(path('tv.reg')))!.text;
    const [, key] = /^\[(.*)\]/m.exec(text)!;
    reg('import', 'tv.reg');
    try {
      reg('export', key, 'back.reg');
      write('query.txt', reg('query', key));
    } finally {
      reg('delete', key, '/f');
    }
    const hex = toHex(hdmiEdid());
    assert.match(read('query.txt'), new RegExp(`0 +REG_BINARY +${hex.slice(0, 256)}\\s+1 +REG_BINARY +${hex.slice(256)}`, 'i'));
    assert.deepEqual(edid('decode', '--json', 'back.reg', 'query.txt').json().map((found) => found.hex), [hex, hex]);
  });
});
