import assert from 'node:assert/strict';
import fc from 'fast-check';
import { concatBytes } from '../../../server/src/core/bytes';
import { withChecksums } from '../../../server/src/core/checksums';
import { readEdidYaml, writeEdidYaml } from '../../../server/src/core/formats/yaml';
import { CTA_DATA_BLOCKS, newDataBlock } from '../../../server/src/core/structures/cta';
import { DISPLAYID_DATA_BLOCKS } from '../../../server/src/core/structures/displayid/data-blocks';
import { panelEdid, withExtensions } from '../../support/edids';

/** A television: three formats, audio, speakers and HDMI, then one detailed timing. */
export const TV = withExtensions(
  panelEdid(),
  '02 03 18 71  43 90 04 1f  23 09 07 07  83 01 00 00  67 03 0c 00 10 00 b8 2d' +
    '01 1d 00 72 51 d0 1e 20 6e 28 55 00 00 90 10 00 00 1e',
);
export const TV_YAML = writeEdidYaml(TV);

export function dumpOf(text) {
  const { dumps, problems } = readEdidYaml(text);
  assert.deepEqual(problems, [], text);
  return dumps[0];
}

/** `text` with one part replaced, which must be there. */
export function edited(text, from, to) {
  assert.notEqual(text.replace(from, to), text, `no ${from}`);
  return text.replace(from, to);
}

const sparseByte = fc.oneof(fc.constant(0), fc.nat(3), fc.nat(255));
const content = (maxLength) => fc.array(sparseByte, { maxLength, size: 'max' });
const block = (...parts) => concatBytes(...parts, new Uint8Array(128)).subarray(0, 128);

const ctaDataBlock = fc
  .tuple(fc.constantFrom(...CTA_DATA_BLOCKS.kinds.filter(({ starter }) => starter)), content(26))
  .map(([kind, bytes]) => newDataBlock(kind, bytes));
const displayIdDataBlock = fc
  .tuple(fc.constantFrom(...DISPLAYID_DATA_BLOCKS.kinds.flatMap(({ tags }) => tags?.tag ?? [])), fc.nat(2), content(36))
  .map(([tag, revision, bytes]) => concatBytes([tag, revision, bytes.length], bytes));
const joined = (item) => fc.array(item, { maxLength: 3 }).map((items) => concatBytes(...items));

const extension = fc.oneof(
  joined(ctaDataBlock).map((bytes) => block([2, 3, 4 + bytes.length, 0], bytes)),
  fc
    .tuple(fc.constantFrom(0x12, 0x20), joined(displayIdDataBlock))
    .map(([version, bytes]) => block([0x70, version, bytes.length, 3, 0], bytes)),
  fc
    .tuple(fc.constantFrom(0x02, 0x10, 0x40, 0x50, 0x70, 0xf0, 0xff), content(127))
    .map(([tag, bytes]) => block([tag], bytes)),
);

/** EDIDs with every kind of record, filled at random, and with some bytes damaged afterwards. */
export const anyEdid = fc
  .tuple(fc.array(extension, { maxLength: 3 }), fc.array(fc.tuple(fc.nat(511), fc.nat(255)), { maxLength: 6 }))
  .map(([extensions, damage]) => {
    const bytes = concatBytes(panelEdid(), ...extensions);
    bytes[126] = extensions.length;
    for (const [at, value] of damage) bytes[at % bytes.length] = value;
    return damage.length % 2 ? bytes : withChecksums(bytes);
  });
