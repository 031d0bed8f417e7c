import { hex } from '../bytes';
import { checksumOf, innerChecksumOffset } from '../checksums';
import { Edid } from '../edid';
import type { RecordNode } from '../layout';
import { contains } from '../linux/reason';
import { CONTENT_END } from '../structures/cta';
import { UNKNOWN_DATA_BLOCK } from '../structures/displayid/data-blocks';
import { MAX_SECTION_LENGTH, SECTION_START } from '../structures/displayid/section';
import { refreshHz, type Timing } from '../timing/timing';
import { lengthDamage, likeliest } from './guesses';
import { byteDamage, repaired, type Damage } from './repair';

const [TYPE_I_TAG, TYPE_VII_TAG, TIMING_SIZE] = [0x03, 0x22, 20];

/** A section ends with its checksum, and only zeros follow that. */
function sectionLengthDamage({ bytes, slice, offset }: RecordNode): Damage | undefined {
  const inner = innerChecksumOffset(bytes, offset);
  const last = slice.findLastIndex((byte, at) => byte && at < CONTENT_END);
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

function isPlausible(timing: Timing): boolean {
  const rateHz = refreshHz(timing);
  return rateHz >= 23 && rateHz <= 1000 && timing.horizontal.back >= 0 && timing.vertical.back >= 0;
}

/** A data block of no known kind that reads well as detailed timings. Their two kinds differ in the clock's unit. */
function timingTagDamage(record: RecordNode): Damage | undefined {
  const { type, offset, bytes } = record;
  const count = record.byte(2) / TIMING_SIZE;
  if (type !== UNKNOWN_DATA_BLOCK || !count || !Number.isInteger(count)) return undefined;
  const message = `This DisplayID data block holds detailed timings, but its tag is ${hex(bytes[offset])}, so Linux skips it.`;
  return [TYPE_I_TAG, TYPE_VII_TAG]
    .map((tag) => byteDamage('data-block-tag', offset, tag, message, `Set the tag to ${hex(tag)}`))
    .find((guess) => {
      const modes = new Edid(repaired(bytes, [guess])).facts.modes.filter(({ source }) => contains(record, source));
      return modes.length === count && modes.every(({ timing }) => isPlausible(timing));
    });
}

export function displayIdDamages(block: RecordNode): Damage[] {
  const mistagged = block.records.flatMap((record) => timingTagDamage(record) ?? []);
  if (mistagged.length) return mistagged;
  return [sectionLengthDamage(block) ?? likeliest(block, () => displayIdLengthGuesses(block)) ?? []].flat();
}
