import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { parse } from 'yaml';
import { copyOf, toHex } from '../../../server/src/core/bytes';
import { readEdidYaml, writeEdidYaml } from '../../../server/src/core/formats/yaml';
import { CTA_DATA_BLOCKS, newDataBlock } from '../../../server/src/core/structures/cta';
import { bytesOf, FIXTURES, panelEdid, patched, SEED, withExtensions } from '../../support/edids';
import { anyEdid, dumpOf, TV, TV_YAML } from './support';

function roundTrip(bytes) {
  const text = writeEdidYaml(bytes);
  assert.equal(toHex(dumpOf(text).bytes), toHex(bytes), text);
  return text;
}

const DERIVED = /\b(hex|tag|length|descriptorOffset|\w*Count|\w*hecksum|padding):/;

describe('EDID YAML, there and back', () => {
  it('names fields in natural units, and leaves out what is computed', () => {
    const { edid_yaml, base, extensions } = parse(roundTrip(TV));
    assert.ok(TV_YAML.startsWith('edid_yaml: 1\n'));
    assert.deepEqual([edid_yaml, base.gamma, base.descriptors[0].timing.pixelClock], [1, 2.2, 69.3]);
    assert.deepEqual(extensions[0].cta.dataBlocks[0].video.svd, [{ vic: 16, native: true }, { vic: 4 }, { vic: 31 }]);
    assert.doesNotMatch(TV_YAML.slice(TV_YAML.indexOf('extensions:')), DERIVED);
  });

  it('says every kind of CTA-861 data block in fields', () => {
    for (const type of CTA_DATA_BLOCKS.kinds.filter(({ starter }) => starter)) {
      const block = newDataBlock(type);
      const text = roundTrip(
        withExtensions(panelEdid(), `02 03 ${toHex(Uint8Array.of(4 + block.length))} 00 ${toHex(block)}`),
      );
      assert.match(text, new RegExp(`- ${type.key}:`));
    }
  });

  const faulty = copyOf(TV);
  faulty[255] ^= 1;
  const KEPT = {
    'a wrong checksum': [faulty, /^ {6}checksum: 0x/m],
    'a wrong extension count': [patched(TV, { 126: '03' }), /extensionCount: 3/],
    'a damaged header': [patched(TV, { 1: '00' }), /header: "00 00 ff/],
    'a reserved code': [patched(TV, { 20: '9f' }), /: code 15/],
    'reserved bits': [patched(TV, { 137: '89' }), /reserved0: 0x80/],
    'text that ends wrongly': [patched(TV, { 0x63: '00' }), /text:\n +hex: "41 55 4f 0a 00/],
    'bytes in the padding': [patched(TV, { 250: 'aa' }), /padding: \|/],
    'a data block that overruns': [patched(TV, { 144: '69' }), /- hdmi:.*\n +length: 9/],
    'a short last block': [TV.subarray(0, 131), /- hex: "02 03 18"/],
  };
  for (const [what, [bytes, shown]] of Object.entries(KEPT)) {
    it(`keeps ${what}, in the smallest part`, () => assert.match(roundTrip(bytes), shown as RegExp));
  }

  it('keeps untrusted text as text', () => {
    const text = roundTrip(patched(TV, { 0x5f: toHex(new TextEncoder().encode('": *a #\\\n    ')) }));
    assert.equal(parse(text).base.descriptors[2].string.text, '": *a #\\');
  });

  it('gives any EDID back, without a warning of its own making', () => {
    fc.assert(
      fc.property(anyEdid, (bytes) => assert.deepEqual(dumpOf(roundTrip(bytes)).problems, [])),
      { seed: SEED, numRuns: 150 },
    );
  });

  it('gives any bytes back', () => {
    fc.assert(
      fc.property(fc.uint8Array({ maxLength: 400, size: 'max' }), (bytes) => void roundTrip(bytes)),
      { seed: SEED, numRuns: 40 },
    );
  });

  it('holds 256 blocks', () => {
    roundTrip(withExtensions(panelEdid(), ...Array(255).fill('02 03 07 00 42 10 04')));
  });

  it('reads several documents', () => {
    const { dumps } = readEdidYaml(`${TV_YAML}---\n${writeEdidYaml(panelEdid())}`);
    assert.deepEqual(
      dumps.map((dump) => dump.bytes),
      [TV, panelEdid()],
    );
  });

  // These files are the format's version 1. They must read to the same bytes in every release: never regenerate them.
  const folder = join(FIXTURES, 'yaml');
  for (const name of readdirSync(folder).filter((file) => file.endsWith('.edid.yaml'))) {
    it(`still reads ${name}`, () => {
      const expected = bytesOf(readFileSync(join(folder, name.replace('.edid.yaml', '.hex')), 'utf8'));
      assert.equal(toHex(dumpOf(readFileSync(join(folder, name), 'utf8')).bytes), toHex(expected));
    });
  }
});
