import { BLOCK_SIZE, concatBytes, hex } from '../bytes';
import { checksumOf, innerChecksumOffset } from '../checksums';
import { Edid } from '../edid';
import type { RecordNode } from '../layout';
import { byteAt } from '../linux/reason';
import { checkEdid } from '../rules/check';
import * as cta from '../structures/cta';
import { DISPLAYID_BLOCK } from '../structures/displayid/displayid-block';
import { MAX_SECTION_LENGTH, SECTION_START } from '../structures/displayid/section';
import { vicTiming } from '../timing/vic';
import { repaired, storing, type Damage } from './repair';

// A wrong tag or length hides what follows from this decoder as much as from Linux. So each function here asks which
// one change would make the bytes fall into place.

const DISPLAYID_TAG = 0x70;
const [AUDIO_TAG, VIDEO_TAG, HDR_TAG] = [1, 2, 6];
/** The findings that come of reading bytes as what they are not. */
const MISREADINGS =
  /^(cta\/(data-|empty-|unknown-(data|vic)|duplicate-data|padding|descriptor-|blank-|audio-format|vendor-id)|descriptor\/|timing\/(slow-clock|zero|back|front)|hdmi\/fields|displayid\/(block-|filler|payload|partial|tag-))/;
/** These leave bytes unread, and with them any lesser misreadings that would show. */
const LOSSES = /overrun|partial|padding|descriptor-offset|unknown-data/;
const LOSS_WEIGHT = 5;

function byteDamage(code: string, offset: number, value: number, message: string, title: string): Damage {
  return { code, message, ...byteAt(offset), title, patch: storing(offset, value) };
}

/** The places in a CTA-861 block at which a data block ends, if the first starts where it should. */
function boundaries(block: Uint8Array): number[] {
  const ends = [];
  for (let at = cta.DATA_BLOCKS_START; at <= cta.CONTENT_END; at += cta.declaredSize(block[at])) ends.push(at);
  return ends;
}

const holdsDataBlocks = (block: Uint8Array): boolean =>
  block[2] > cta.DATA_BLOCKS_START && boundaries(block).includes(block[2]);

/** Checks the block alone with the base block, which takes the same time in an EDID of any size. */
function fitOf(block: RecordNode, damages: readonly Damage[]): { misreadings: number; records: number } {
  const bytes = repaired(block.bytes, damages);
  const pair = new Edid(
    concatBytes(bytes.subarray(0, BLOCK_SIZE), bytes.subarray(block.offset, block.offset + BLOCK_SIZE)),
  );
  const found = checkEdid(pair).filter(({ code, offset }) => offset >= BLOCK_SIZE && MISREADINGS.test(code));
  const misreadings = found.reduce((sum, { code }) => sum + (LOSSES.test(code) ? LOSS_WEIGHT : 1), 0);
  return { misreadings, records: pair.blocks[1].records.length };
}

/** The guess that leaves the fewest misreadings, if that is fewer than now. Of two as good, the one that swallows less. */
function likeliest(block: RecordNode, guesses: () => Damage[]): Damage | undefined {
  const now = fitOf(block, []).misreadings;
  const better = (now ? guesses() : [])
    .map((guess) => ({ guess, ...fitOf(block, [guess]) }))
    .filter(({ misreadings }) => misreadings < now);
  return better.sort((a, b) => a.misreadings - b.misreadings || b.records - a.records).at(0)?.guess;
}

function tagDamage({ slice, offset }: RecordNode): Damage | undefined {
  const inner = SECTION_START + slice[2];
  const isSection =
    slice[1] >= 0x10 &&
    slice[1] <= 0x21 &&
    slice[2] &&
    inner < cta.CONTENT_END &&
    checksumOf(slice, 1, inner) === slice[inner];
  const [tag, name] = isSection ? [DISPLAYID_TAG, 'DisplayID'] : [cta.CTA_TAG, 'CTA-861'];
  if (slice[0] === tag || !(isSection || (slice[1] === 3 && holdsDataBlocks(slice)))) return undefined;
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

function lengthDamage(at: number, stored: number, claimed: number, length: number): Damage {
  const message = `A data block claims ${claimed} bytes where ${length} would fit, so Linux misreads it and what follows.`;
  return byteDamage('data-block-length', at, stored, message, `Set its length to ${length}`);
}

function ctaLengthGuesses({ slice, offset }: RecordNode): Damage[] {
  const starts = boundaries(slice).filter((at) => at < slice[2]);
  return starts.flatMap((at) =>
    Array.from({ length: cta.MAX_PAYLOAD + 1 }, (_, length) => (slice[at] & ~cta.MAX_PAYLOAD) | length)
      .filter((header) => header !== slice[at] && holdsDataBlocks(Uint8Array.from(slice).fill(header, at, at + 1)))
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

/** A section ends with its checksum, and only zeros follow that. */
function sectionLengthDamage({ bytes, slice, offset }: RecordNode): Damage | undefined {
  const inner = innerChecksumOffset(bytes, offset);
  const last = slice.findLastIndex((byte, at) => byte && at < cta.CONTENT_END);
  const addsUp = (length: number): boolean =>
    (checksumOf(slice, 1, SECTION_START + length + 1) + slice[2] - length) % 256 === 0;
  if (last < SECTION_START || (inner !== undefined && offset + last <= inner && addsUp(slice[2]))) return undefined;
  const length = last - SECTION_START;
  // A wrong checksum after all-zero filler must not pass for a wrong length.
  if (length === slice[2] || !(addsUp(length) || inner === undefined)) return undefined;
  const message = `The DisplayID section claims ${slice[2]} bytes but has ${length}, so Linux reads no DisplayID from there on.`;
  return byteDamage(
    'displayid-length',
    offset + 2,
    Math.min(length, MAX_SECTION_LENGTH),
    message,
    `Set its length to ${length}`,
  );
}

function displayIdLengthGuesses({ records, offset, slice }: RecordNode): Damage[] {
  const end = offset + SECTION_START + Math.min(slice[2], MAX_SECTION_LENGTH);
  return records.slice(0, 8).flatMap((record) => {
    const [at, claimed] = [record.offset + 2, record.byte(2)];
    const nearestFirst = Array.from({ length: end - at }, (_, length) => length).sort(
      (a, b) => Math.abs(a - claimed) - Math.abs(b - claimed),
    );
    return nearestFirst
      .filter((length) => length && length !== claimed)
      .map((length) => lengthDamage(at, length, claimed, length));
  });
}

function displayIdDamages(block: RecordNode): Damage[] {
  return [sectionLengthDamage(block) ?? likeliest(block, () => displayIdLengthGuesses(block)) ?? []].flat();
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
