import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { toHex } from '../../../server/src/core/bytes';
import { changeEdid } from '../../../server/src/core/document';
import { editDump, repairDump } from '../../../server/src/core/document/change';
import { ifPossible } from '../../../server/src/core/errors';
import { SEED, hdmiEdid, panelEdid, patched } from '../../support/edids';
import { needs } from '../../support/skip';
import { fileOf, literal, pair } from './support';

// Random commands on an EDID in random C. The compiler is the judge of what each file holds before and after.

/** `#` is the size and `@` the elements. `$` makes a name unique. Each gives the EDID and what must stay as it is. */
const DECLARATIONS = [
  ['const u8 edid$[] = {@};', 'edid$', 'other$'],
  ['static const u8 edid$[#] = {@};', 'edid$', 'other$'],
  ['u8 edid$[#] __attribute__((aligned(8))) =\n{@\n};', 'edid$', 'other$'],
  ['u8 first$[#] = {1, 2}, edid$[#] = {@}, last$[#] = {3};', 'edid$', 'first$', 'last$'],
  ['extern u8 edid$[#];\nu8 edid$[#] = {@};', 'edid$', 'other$'],
  ['u8 edid$[#] = {@};\nu8 ring$[#];', 'edid$', 'ring$'],
  ['typedef u8 rom$[#];\nrom$ edid$ = {@};\nrom$ spare$;', 'edid$', 'spare$'],
  ['struct { u8 edid[#]; int id; } port$ = { .edid = {@}, .id = 3 };', 'port$.edid', 'port$.id'],
  ['struct { int id; u8 edid[#]; u8 end; } port$ = { 3, {@}, 9 };', 'port$.edid', 'port$.id', 'port$.end'],
  ['struct { u8 edid[#]; } port$ = {{@}};', 'port$.edid', 'other$'],
  ['u8 table$[2][#] = {{@}, {7}};', 'table$[0]', 'table$[1]'],
  ['u8 table$[][#] = {\n[0] = {7},\n[1] = {@}};', 'table$[1]', 'table$[0]'],
];
/** What goes before a declaration, and the size in it. */
const SIZES = [
  (length) => ['', `${length}`],
  (length) => ['', `0x${length.toString(16)}`],
  (length) => ['', `${length / 128} * 128`],
  (length) => ['', `${length - 1} + 1`],
  () => ['', '512'],
  (length) => [`#define LEN$ ${length}\n`, 'LEN$'],
  (length) => [`#define PAGE$ 128\n`, `PAGE$ * ${length / 128}`],
  (length) => [`enum { LEN$ = ${length} };\n`, 'LEN$'],
];
const SPELLINGS = [
  literal,
  String,
  (byte) => `0x${pair(byte).toUpperCase()}U`,
  (byte) => `(unsigned char)${literal(byte)}`,
  (byte) => (byte > 64 && byte < 91 ? `'${String.fromCharCode(byte)}'` : literal(byte)),
  (byte, at) => (at > 8 && at % 7 === 5 ? `ONE$ + ${byte - 1}` : literal(byte)),
  (byte, at) => (at > 8 && at % 9 === 3 ? `(${byte >> 4} << 4) | ${byte & 15}` : literal(byte)),
];
const EDITS = [
  { op: 'job', job: 'serial', values: { number: '305419896' } },
  { op: 'job', job: 'name', values: { name: 'A "b" \\ */' } },
  { op: 'job', job: 'addMode', values: { mode: '5120x2880@60' } },
  { op: 'add', parent: '', kind: 'cta' },
  { op: 'remove', path: 'cta' },
  undefined,
];

const anyCase = fc.record({
  bytes: fc.constantFrom(panelEdid(), hdmiEdid(), hdmiEdid().with(127, 0), patched(hdmiEdid(), { 12: '41 42' })),
  declaration: fc.constantFrom(...DECLARATIONS),
  size: fc.constantFrom(...SIZES),
  spelling: fc.constantFrom(...SPELLINGS),
  width: fc.constantFrom(8, 10, 12, 16),
  lineEnd: fc.constantFrom('\n', '\r\n', ' /* 0x10, 256 */\n', ' // row\n'),
  ending: fc.constantFrom('', ',', ',\n'),
  edits: fc.array(fc.constantFrom(...EDITS), { minLength: 1, maxLength: 3 }),
});

function sourceOf({ bytes, declaration, size, spelling, width, lineEnd, ending }) {
  const [before, length] = size(bytes.length);
  const list = Array.from(bytes, (byte, at) => (at % width ? ' ' : `${lineEnd}\t`) + spelling(byte, at)).join(',');
  const array = declaration[0].replaceAll('#', () => length).replace('@', () => list + ending);
  return `#define ONE$ 1\n${before}int other$ = 256;\n${array}\n`;
}

/** The source after each command that it takes, and the EDID that it should then hold. */
function afterEdits(text, bytes, edits) {
  for (const edit of edits) {
    const document = fileOf(text);
    const [dump] = document.dumps;
    assert.deepEqual(dump?.bytes, bytes, text);
    ifPossible(() => {
      const wanted = (edit ? editDump(dump, [edit]) : repairDump(dump, {})).bytes;
      [text, bytes] = [Buffer.from(changeEdid(document, dump, wanted).content).toString(), wanted];
    });
  }
  return { text, bytes };
}

/** For each source, the hex of each of its objects. */
function compiled(folder, sources, objects) {
  const shown = objects.map((names) => `${names.map((name) => `show(&${name}, sizeof ${name});`).join('')}puts("");`);
  const program = `#include <stdio.h>
typedef unsigned char u8;
${sources.join('')}
static void show(const void *at, int size) { while (size--) printf("%02x", *(const u8 *)at++); printf(" "); }
int main(void) { ${shown.join('\n')} return 0; }\n`;
  writeFileSync(join(folder, 'all.c'), program);
  execFileSync('cc', ['-Werror', 'all.c', '-o', 'all'], { cwd: folder });
  const lines = execFileSync(join(folder, 'all'), { encoding: 'utf8', maxBuffer: 2 ** 26 }).split('\n');
  return lines.map((line) => line.trim().split(' '));
}

describe('an EDID in random C', () => {
  it('compiles to the new EDID after random commands, with all else unchanged', function () {
    needs(this, 'cc');
    this.timeout(600_000);
    const cases = fc.sample(anyCase, { seed: SEED, numRuns: Number(process.env.RUNS ?? 150) });
    const unique = (text, index) => text.replaceAll('$', `_${index}`);
    const sources = cases.map((each, index) => unique(sourceOf(each), index));
    const objects = cases.map(({ declaration }, index) => declaration.slice(1).map((name) => unique(name, index)));
    const results = cases.map(({ bytes, edits }, index) => afterEdits(sources[index], bytes, edits));

    const folder = mkdtempSync(join(tmpdir(), 'edid-compiled-'));
    try {
      const before = compiled(folder, sources, objects);
      const after = compiled(
        folder,
        results.map(({ text }) => text),
        objects,
      );
      results.forEach(({ text, bytes }, index) => {
        // An array with room to spare keeps its size, unless the EDID filled it on the way.
        const [room, now] = [before[index][0].length, after[index][0].length];
        const edid = toHex(bytes).padEnd(room > cases[index].bytes.length * 2 && now === room ? room : 0, '0');
        assert.deepEqual(after[index], [edid, ...before[index].slice(1)], text);
      });
    } finally {
      rmSync(folder, { recursive: true });
    }
    const resized = results.filter(({ bytes }, index) => bytes.length !== cases[index].bytes.length);
    assert.ok(resized.length > cases.length / 20, `only ${resized.length} arrays were resized`);
  });
});
