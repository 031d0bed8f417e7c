import { BLOCK_SIZE, hex, sameBytes, toHex } from '../bytes';
import { withSoundChecksums } from '../checksums';
import { damageOf } from '../damage';
import { Edid } from '../edid';
import { ifPossible } from '../errors';
import type { EdidFinding } from '../finding';
import { linuxNotes } from '../linux/changes';
import { checkEdid } from './check';
import { DAMAGED_READ } from './general/framing';
import { isIgnored } from './ignored';
import type { AppliedFix, RepairOptions } from '../../public/edits';
import { applyFix } from './side-effects';

export interface Repair {
  readonly bytes: Uint8Array;
  readonly applied: readonly AppliedFix[];
  /** What the fixes change for Linux. */
  readonly notes: readonly string[];
  /** Findings that were asked for by their exact code, but have no fix or several. */
  readonly undecided: readonly EdidFinding[];
  /** Why a block was left with a wrong checksum. */
  readonly damage: string | undefined;
  /** There were too many findings to try them all. */
  readonly isUnfinished: boolean;
}

/**
 * Each fix is followed by a new check, and both take longer with more blocks. Divided by the blocks, this bounds the
 * fixes that are applied, and the findings of each code that are tried in vain.
 */
const MOST_WORK = 4000;

/** What a repair has done so far. */
interface Progress {
  readonly limit: number;
  readonly absentBlocks: readonly number[];
  readonly seen: Set<string>;
  readonly triesByCode: Map<string, number>;
}

function checksumFixes(before: Uint8Array, after: Uint8Array): AppliedFix[] {
  const applied: AppliedFix[] = [];
  after.forEach((value, offset) => {
    if (value === before[offset]) return;
    const isOuter = offset % BLOCK_SIZE === BLOCK_SIZE - 1;
    const which = `${isOuter ? 'checksum' : 'DisplayID checksum'} of block ${Math.floor(offset / BLOCK_SIZE)}`;
    const title = `Change the ${which} from ${hex(before[offset])} to ${hex(value)}`;
    applied.push({ code: isOuter ? 'checksum' : 'displayid/checksum', title });
  });
  return applied;
}

/** The first wanted fix that gives bytes not seen before: two rules must not undo each other for ever. */
function nextFix(
  bytes: Uint8Array,
  { rules = [], all = false, unsafe = false, choice, ignored }: RepairOptions,
  { limit, seen, triesByCode, absentBlocks }: Progress,
): (AppliedFix & { bytes: Uint8Array }) | undefined {
  for (const finding of checkEdid(new Edid(bytes, absentBlocks), ignored)) {
    if (finding.code === DAMAGED_READ && !rules.includes(DAMAGED_READ)) continue;
    const named = isIgnored(finding.code, rules);
    const tries = triesByCode.get(finding.code) ?? 0;
    if (!(named || all) || tries > limit) continue;
    const fixes = finding.fixes();
    const fix = fixes.length === 1 ? fixes[0] : named && choice ? fixes.at(choice - 1) : undefined;
    if (!fix || !(named || unsafe || fix.safe)) {
      triesByCode.set(finding.code, tries + 1);
      continue;
    }
    const fixed = ifPossible(() => applyFix(bytes, fix));
    if (!fixed || seen.size === seen.add(toHex(fixed)).size) continue;
    return { code: finding.code, title: fix.title, bytes: fixed };
  }
  return undefined;
}

/** Applies the wanted fixes that have one right answer. */
export function repair(
  original: Uint8Array,
  options: RepairOptions = {},
  absentBlocks: readonly number[] = [],
): Repair {
  const { rules = [] } = options;
  const applied: AppliedFix[] = [];
  let bytes = original;
  const limit = Math.floor(MOST_WORK / Math.max(2, original.length / BLOCK_SIZE));
  const progress: Progress = { limit, seen: new Set([toHex(bytes)]), triesByCode: new Map(), absentBlocks };
  if (options.all || rules.length) {
    for (let fix; applied.length < limit && (fix = nextFix(bytes, options, progress)); bytes = fix.bytes) {
      applied.push({ code: fix.code, title: fix.title });
    }
  }
  const isUnfinished = applied.length >= limit || [...progress.triesByCode.values()].some((tries) => tries > limit);
  // Last, since a checksum set over a damaged header would be wrong once the header is mended.
  const sealed = withSoundChecksums(bytes);
  if (!sameBytes(sealed, bytes)) applied.push(...checksumFixes(bytes, sealed));
  const undecided =
    rules.length && !isUnfinished
      ? checkEdid(new Edid(sealed, absentBlocks)).filter(({ code }) => rules.includes(code))
      : [];
  const notes = bytes === original ? [] : linuxNotes(new Edid(withSoundChecksums(original)), new Edid(sealed));
  return { bytes: sealed, applied, notes, undecided, damage: damageOf(sealed).at(0)?.message, isUnfinished };
}
