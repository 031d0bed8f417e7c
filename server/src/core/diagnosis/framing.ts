import { BLOCK_SIZE, EDID_HEADER, hex, isFilledWith, MAX_BLOCKS } from '../bytes';
import { checksumOf, innerChecksumOffset } from '../checksums';
import type { Edid } from '../edid';
import { EXTENSION_COUNT_OFFSET, overrideCountOffset } from '../extension-count';
import { linuxView, type Reason } from '../linux';
import { byteAt } from '../linux/reason';
import { TAG_AT } from '../structures/base/descriptor-header';
import { RANGE_LIMITS, RANGE_LIMITS_TAG, SUPPORT } from '../structures/base/range-limits';
import { DESCRIPTOR_OFFSETS, INPUT_OFFSET, VERSION_OFFSET } from '../structures/base/version';
import { isDisplayPort } from './cause';
import { byteDamage, storing, type Damage } from './repair';

const REVISION_OFFSET = VERSION_OFFSET + 1;
const DIGITAL = 0x80;
const LINE_FEED = 0x0a;

type Repair = Pick<Damage, 'title' | 'patch' | 'risk'>;

function countRepair({ bytes }: Edid, risk?: string): Repair {
  const count = Math.min(Math.floor(bytes.length / BLOCK_SIZE), MAX_BLOCKS) - 1;
  const override = overrideCountOffset(bytes);
  const patch = (copy: Uint8Array): void => {
    copy[override ?? EXTENSION_COUNT_OFFSET] = count;
    if (override && !(bytes[EXTENSION_COUNT_OFFSET] >= 1 && bytes[EXTENSION_COUNT_OFFSET] <= count)) {
      copy[EXTENSION_COUNT_OFFSET] = 1;
    }
  };
  return { title: `Set the extension count to ${count}`, patch, risk };
}

/** The other bits of the input stay where they make sense for a digital one. */
function digitalRepair({ bytes }: Edid): Repair {
  const others = bytes[INPUT_OFFSET];
  const makesSense = bytes[REVISION_OFFSET] >= 4 ? others >> 4 < 7 && (others & 15) <= 5 : others <= 1;
  return {
    title: 'Mark the input as digital',
    patch: storing(INPUT_OFFSET, DIGITAL | (makesSense ? others : 0)),
    risk: 'Not for a display that is connected by VGA.',
  };
}

/** Only EDID 1.4 has a use for the input's middle bits. */
function revisionRepair({ bytes }: Edid): Repair {
  const revision = bytes[INPUT_OFFSET] > DIGITAL + 1 ? 4 : 3;
  return { title: `Make it EDID 1.${revision}`, patch: storing(REVISION_OFFSET, revision) };
}

const REPAIRS: Readonly<Partial<Record<Reason['code'], (edid: Edid) => Repair>>> = {
  header: () => ({ title: 'Restore the header', patch: storing(0, ...EDID_HEADER) }),
  version: () => ({ title: 'Set the version to 1', patch: storing(VERSION_OFFSET, 1) }),
  'extension-count': (edid) => countRepair(edid),
  'missing-block': (edid) =>
    countRepair(edid, 'If the dump was cut short, read the display again instead: the missing part may say more.'),
  'analog-input': digitalRepair,
  'old-revision': revisionRepair,
};

function damageOf({ code, message, offset, length }: Reason, edid: Edid, effect = ''): Damage[] {
  const repair = REPAIRS[code]?.(edid);
  return repair ? [{ code, message: message + effect, offset, length, ...repair }] : [];
}

/** What the bytes say in the terms of EDID 1.4, or in a descriptor that is not quite one. */
function unrecognized(edid: Edid): Damage[] {
  const damages: Damage[] = [];
  if (isDisplayPort(edid) && edid.bytes[REVISION_OFFSET] === 3) {
    const message =
      'This is marked as EDID 1.3, but states a DisplayPort input as only 1.4 can. Linux takes no depth and no variable refresh range from it.';
    damages.push({ code: 'old-revision', message, ...byteAt(REVISION_OFFSET), ...revisionRepair(edid) });
  }
  for (const { offset } of edid.root.findAll(RANGE_LIMITS).filter((limits) => limits.byte(2))) {
    const message = 'The third byte of the range limits is not 0, so Linux does not know them for what they are.';
    damages.push(byteDamage('descriptor-header', offset + 2, 0, message, 'Set it to 0'));
  }
  return damages;
}

/** A descriptor that has rates in order, a timing support and its filler, where the range limits are missing. */
function mistaggedLimits({ root, bytes }: Edid): Damage[] {
  const offset = DESCRIPTOR_OFFSETS.find((at) => {
    const [clockLow, clockHigh, , , offsets, minHz, maxHz, , maxKHz, clock, support, end] = bytes.subarray(at);
    const hasRates = offsets < 16 && minHz > 0 && (minHz < maxHz || offsets & 2) && maxKHz > 0 && clock > 0;
    return !clockLow && !clockHigh && hasRates && support <= SUPPORT.limitsOnly && end === LINE_FEED;
  });
  if (offset === undefined || root.find(RANGE_LIMITS)) return [];
  const message = `This descriptor holds range limits, but its tag is ${hex(bytes[offset + TAG_AT])}, so Linux does not read them.`;
  const title = `Set the tag to ${hex(RANGE_LIMITS_TAG)}`;
  return [byteDamage('descriptor-tag', offset + TAG_AT, RANGE_LIMITS_TAG, message, title)];
}

export const NO_EDID = ' Linux treats the display as having no EDID.';

/** The faults of the base block that keep Linux from the rest. */
export function framingDamages(edid: Edid): Damage[] {
  const { failure, unread, capabilityFaults } = linuxView(edid);
  if (failure) return damageOf(failure, edid, NO_EDID);
  const uncounted = unread.find(({ reason }) => reason.code === 'extension-count')?.reason;
  // An analog or an old EDID with no extension is just that.
  const reasons = edid.blocks.length > 1 || isDisplayPort(edid) ? [uncounted ?? [], capabilityFaults].flat() : [];
  return [...reasons.flatMap((reason) => damageOf(reason, edid)), ...unrecognized(edid), ...mistaggedLimits(edid)];
}

function checksumDamage(bytes: Uint8Array, start: number): Damage | undefined {
  const [index, last] = [start / BLOCK_SIZE, start + BLOCK_SIZE - 1];
  const inner = innerChecksumOffset(bytes, start);
  const repair = {
    patch: () => undefined,
    risk: 'In a dump read from hardware, another byte may be damaged: read it again first.',
  };
  if (inner !== undefined && checksumOf(bytes, start + 1, inner) !== bytes[inner]) {
    // With data after it, the section's length is in doubt, and that byte may be no checksum.
    if (!isFilledWith(bytes, 0, inner + 1, last)) return undefined;
    const message = `The checksum of the DisplayID section in block ${index} is wrong, so Linux reads no DisplayID from there on.`;
    return { code: 'displayid-checksum', message, ...byteAt(inner), title: "Set the section's checksum", ...repair };
  }
  if (checksumOf(bytes, start, last) === bytes[last]) return undefined;
  const message = `The checksum of block ${index} is wrong.${index ? ' Linux leaves that block out.' : NO_EDID}`;
  return { code: 'checksum', message, ...byteAt(last), title: `Set the checksum of block ${index}`, ...repair };
}

/** Their patches do nothing, as every repair ends with the checksums of its block. */
export function checksumDamages({ bytes, blocks }: Edid): Damage[] {
  return blocks.flatMap(({ offset, length }) => (length === BLOCK_SIZE && checksumDamage(bytes, offset)) || []);
}
