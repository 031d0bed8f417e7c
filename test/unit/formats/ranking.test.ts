import assert from 'node:assert/strict';
import { toHex } from '../../../server/src/core/bytes';
import { rankingOf } from '../../../server/src/core/formats/text';
import { MERITS } from '../../../server/src/core/formats/text/ranking';
import { panelEdid, patched } from '../../support/edids';
import { FIXED, RESIZABLE } from './samples';
import { elements, fileOf, literal, pair, rewritten } from './support';

const panel = panelEdid();
const withoutLine = (text) => text.split('\n').toSpliced(4, 1).join('\n');
const mistyped = (text) => text.replace(/(?<=[^]{150})0/, 'O');
const cutOff = (text) => text.slice(0, text.length * 0.7);
const twoColumns = (bytes) => Array.from(bytes, (byte) => `${literal(byte)}\t${byte}`).join('\n');
const table = (bytes, hex) => Array.from(bytes, (byte, at) => `${at}\t${pair(hex[at])}\t${byte}`).join('\n');
const fault = (text) => fileOf(text).problems.at(0)?.code;
const edited = patched(panel, { 12: '7b' });

/** For each merit: what is seen of a text, and what should be. */
const DECIDED_BY = {
  version: [() => fault(withoutLine(RESIZABLE['xxd -e'](panel))), 'dump/offset-mismatch'],
  block: [() => fault(mistyped(RESIZABLE['Format-Hex'](panel))), 'dump/stray-character'],
  checksum: [() => toHex(fileOf(table(panel, panel.with(23, 0x18))).dumps[0].bytes), toHex(panel)],
  wholeBlocks: [() => fault(mistyped(RESIZABLE['hexdump -C'](panel))), 'dump/stray-character'],
  offsets: [() => fault(cutOff(RESIZABLE['xxd -g4 -c32'](panel))), 'dump/cut-short'],
  evenRows: [() => fault(mistyped(FIXED['named rows'](panel))), 'dump/stray-character'],
  syntax: [
    () => fault(`u8 edid[] = {\n${elements(panel, (byte, at) => (at === 127 ? 'SUM(12)' : literal(byte)))}};`),
    'dump/stray-character',
  ],
  columns: [() => rewritten(twoColumns(panel), edited).toString(), twoColumns(edited)],
};

describe('the ranking of readings', () => {
  for (const [name, merit] of Object.entries(MERITS)) {
    it(`needs the weight of ${name}`, () => {
      const [seen, right] = DECIDED_BY[name];
      assert.equal(seen(), right);
      const { weight } = merit;
      try {
        merit.weight = 0;
        assert.notEqual(seen(), right);
      } finally {
        merit.weight = weight;
      }
    });
  }

  it('says why a reading won', () => {
    const [best, ...others] = rankingOf(RESIZABLE['xxd -e'](panel));
    assert.match(best.candidate.name, /4-byte little-endian/);
    assert.deepEqual(best.merits, ['version', 'block', 'checksum', 'wholeBlocks', 'offsets', 'evenRows']);
    assert.deepEqual(
      others.filter(({ score }) => score > best.score),
      [],
    );
  });
});
