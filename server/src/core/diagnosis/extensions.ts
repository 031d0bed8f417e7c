import { BLOCK_SIZE, hex } from '../bytes';
import { checksumOf } from '../checksums';
import { Edid } from '../edid';
import type { RecordNode } from '../layout';
import { UNKNOWN_BLOCK } from '../structures/blocks';
import * as cta from '../structures/cta';
import { DISPLAYID_BLOCK } from '../structures/displayid/displayid-block';
import { SECTION_START } from '../structures/displayid/section';
import { vicTiming } from '../timing/vic';
import { displayIdDamages } from './displayid';
import { lengthDamage, likeliest } from './guesses';
import { byteDamage, storing, type Damage } from './repair';

const DISPLAYID_TAG = 0x70;
const [AUDIO_TAG, VIDEO_TAG, HDR_TAG] = [1, 2, 6];
/** The places in a CTA-861 block at which a data block ends, if the first starts where it should. */
function boundaries(block: Uint8Array): number[] {
  const ends = [];
  for (let at = cta.DATA_BLOCKS_START; at <= cta.CONTENT_END; at += cta.declaredSize(block[at])) ends.push(at);
  return ends;
}

const holdsDataBlocks = (block: Uint8Array): boolean =>
  block[2] > cta.DATA_BLOCKS_START && boundaries(block).includes(block[2]);

/** Revision, offset and a first pixel clock as in a CTA-861 block that has no data blocks. */
const holdsTimingsAlone = (block: Uint8Array): boolean =>
  block[1] >= 1 && block[1] <= 3 && block[2] === cta.DATA_BLOCKS_START && block[cta.DATA_BLOCKS_START + 1] > 0;

function tagDamage({ slice, offset, type }: RecordNode): Damage | undefined {
  const inner = SECTION_START + slice[2];
  const isSection =
    slice[1] >= 0x10 &&
    slice[1] <= 0x21 &&
    slice[2] &&
    inner < cta.CONTENT_END &&
    checksumOf(slice, 1, inner) === slice[inner];
  const [tag, name] = isSection ? [DISPLAYID_TAG, 'DisplayID'] : [cta.CTA_TAG, 'CTA-861'];
  const isCta = (slice[1] === 3 && holdsDataBlocks(slice)) || (type === UNKNOWN_BLOCK && holdsTimingsAlone(slice));
  if (slice[0] === tag || !(isSection || isCta)) return undefined;
  const message = `Block ${offset / BLOCK_SIZE} is laid out as ${name}, but its tag is ${hex(slice[0])}, so Linux does not read it as that.`;
  return byteDamage('extension-tag', offset, tag, message, `Set the tag to ${hex(tag)}`);
}

function revisionDamage({ slice, offset }: RecordNode): Damage | undefined {
  if (slice[1] >= 3 || !holdsDataBlocks(slice)) return undefined;
  const message = `The CTA-861 block has revision ${slice[1]}, and Linux reads data blocks only from revision 3 on.`;
  return byteDamage('cta-revision', offset + 1, 3, message, 'Set the revision to 3');
}

function offsetGuesses({ slice, offset }: RecordNode): Damage[] {
  // Zeros read as empty data blocks, of which the first is as far as the real ones can go.
  const ends = boundaries(slice);
  const last = ends.find((at) => !slice[at]) ?? cta.CONTENT_END;
  return ends
    .filter((end) => end <= last && end !== slice[2])
    .map((end) => {
      const message = `The descriptor offset is ${slice[2]}, but the data blocks end at ${end}, so Linux misses data blocks or timings.`;
      return byteDamage('cta-offset', offset + 2, end, message, `Set the descriptor offset to ${end}`);
    });
}

function ctaLengthGuesses({ slice, offset }: RecordNode): Damage[] {
  const starts = boundaries(slice).filter((at) => at < slice[2]);
  return starts.flatMap((at) =>
    Array.from({ length: cta.MAX_PAYLOAD + 1 }, (_, length) => (slice[at] & ~cta.MAX_PAYLOAD) | length)
      .filter((header) => header !== slice[at] && holdsDataBlocks(Uint8Array.from(slice).fill(header, at, at + 1)))
      .sort((a, b) => Math.abs(a - slice[at]) - Math.abs(b - slice[at]))
      .map((header) => lengthDamage(offset + at, header, slice[at] & cta.MAX_PAYLOAD, header & cta.MAX_PAYLOAD)),
  );
}

/** A known vendor's id with one byte wrong, or backwards. */
function vendorDamage(record: RecordNode): Damage | undefined {
  const found = [...record.slice.subarray(1, 4)];
  if (record.type !== cta.OTHER_VENDOR_BLOCK || cta.ouiOwner(record.stored(cta.VENDOR_HEADER.oui))) return undefined;
  for (const type of [cta.HDMI_BLOCK, cta.HDMI_FORUM_BLOCK, cta.FREESYNC_BLOCK]) {
    const model = cta.newDataBlock(type);
    const id = [...model.subarray(1, 4)];
    const isNear = id.filter((byte, at) => byte !== found[at]).length === 1 || id.toReversed().join() === found.join();
    if (!isNear || record.length < model.length || record.root.find(type)) continue;
    const message = `This vendor id is nearly that of the ${type.name}, which is missing, so Linux skips the block.`;
    const patch = storing(record.offset + 1, ...id);
    return {
      code: 'vendor-id',
      message,
      offset: record.offset + 1,
      length: 3,
      title: `Make it the ${type.name}`,
      patch,
    };
  }
  return undefined;
}

/** The first bytes that would make a data block of no known kind one that its content fits. */
function fittingStart({ slice, length }: RecordNode): number[] | undefined {
  const tagged = (tag: number): number => (tag << 5) | (length - 1);
  const [, first, second, third] = slice;
  if (length < 4) return undefined;
  if (cta.ouiOwner(first | (second << 8) | (third << 16))) return [tagged(cta.VENDOR_TAG)];
  const isHdrTag = first === HDR_TAG || slice[0] >> 5 === cta.EXTENDED_TAG;
  if (isHdrTag && length <= 7 && second < 16 && second & 4 && third === 1) return [tagged(cta.EXTENDED_TAG), HDR_TAG];
  if (length % cta.AUDIO_FORMAT_SIZE === 1 && first >> 3 === cta.LPCM && (second & 0x87) === 7 && third < 8)
    return [tagged(AUDIO_TAG)];
  return slice.subarray(1).every((code) => vicTiming(cta.svdVic(code))) && slice[0] >> 5 !== cta.EXTENDED_TAG
    ? [tagged(VIDEO_TAG)]
    : undefined;
}

function dataBlockTagDamage(record: RecordNode): Damage | undefined {
  const start = record.type === cta.UNKNOWN_DATA_BLOCK ? fittingStart(record) : undefined;
  if (!start) return undefined;
  const { offset, bytes } = record;
  const patch = storing(offset, ...start);
  const meant = new Edid(
    Uint8Array.from(bytes)
      .fill(start[0], offset, offset + 1)
      .fill(start[1] ?? bytes[offset + 1], offset + 1, offset + 2),
  );
  const type = meant.records.findLast((other) => other.offset === offset)?.type;
  if (!type || record.root.find(type)) return undefined;
  const message = `This data block has a tag that means nothing, but the content of the ${type.name}, which is missing.`;
  return { code: 'data-block-tag', message, offset, length: start.length, title: `Make it the ${type.name}`, patch };
}

function ctaDamages(block: RecordNode): Damage[] {
  const records = holdsDataBlocks(block.slice) ? block.records : [];
  const mistagged = records.flatMap((record) => vendorDamage(record) ?? dataBlockTagDamage(record) ?? []);
  if (mistagged.length) return mistagged;
  return [
    revisionDamage(block) ?? likeliest(block, () => [...ctaLengthGuesses(block), ...offsetGuesses(block)]) ?? [],
  ].flat();
}

/** Guessing takes time, and real EDIDs have no more extensions than this. */
const MOST_EXTENSIONS = 7;

export function extensionDamages({ blocks }: Edid): Damage[] {
  return blocks.slice(1, MOST_EXTENSIONS + 1).flatMap((block) => {
    if (block.length < BLOCK_SIZE) return [];
    const tag = tagDamage(block);
    if (tag) return [tag];
    if (block.type === cta.CTA_BLOCK) return ctaDamages(block);
    return block.type === DISPLAYID_BLOCK ? displayIdDamages(block) : [];
  });
}
