import { concatBytes, hex, isFilledWith } from '../../bytes';
import type { Edid } from '../../edid';
import { replaceRecord } from '../../edits/structure';
import type { Fix } from '../../finding';
import { largestStored, writePlace, type RecordNode } from '../../layout';
import { versionNibbles } from '../../structures/displayid/codecs';
import {
  DATA_BLOCK_HEADER,
  DATA_BLOCK_HEADER_SIZE,
  revisionOf,
  versionOfTag,
} from '../../structures/displayid/data-block';
import { DISPLAYID_DATA_BLOCKS } from '../../structures/displayid/data-blocks';
import { INTERFACE_FEATURES_BLOCK } from '../../structures/displayid/interfaces';
import { timingBlockOf } from '../../structures/displayid/required-blocks';
import { isVersion2, SECTION } from '../../structures/displayid/section';
import { TYPE_I_BLOCK, TYPE_VII_BLOCK } from '../../structures/displayid/timing-blocks';
import { LONG_TIMING_SIZE, TYPE_I, TYPE_VII } from '../../structures/displayid/timings';
import { OTHER_VENDOR_BLOCKS } from '../../structures/displayid/vendors';
import { declarationOf, leastSizeOf } from '../../structures/record-type';
import { plural } from '../../text';
import { fixIfPossible } from '../fixes';
import type { Rule } from '../rule';
import { clearing, fixedByStoring, resizeFix, setReservedFields } from './support';

const { kinds: DATA_BLOCKS } = DISPLAYID_DATA_BLOCKS;
const STANDARD_BLOCKS = DATA_BLOCKS.filter(({ revisions }) => revisions);

/** Types I and VII differ only in the step of the clock. */
function conversionFixes(block: RecordNode, edid: Edid): Fix[] {
  const toVII = block.type === TYPE_I_BLOCK;
  const isPlainVII = block.type === TYPE_VII_BLOCK && block.byte(1) < 2;
  if ((!toVII && !isPlainVII) || block.byte(2) % LONG_TIMING_SIZE) return [];
  const [from, to, numeral] = toVII ? ([TYPE_I, TYPE_VII, 'VII'] as const) : ([TYPE_VII, TYPE_I, 'I'] as const);
  const isExact = toVII || block.records.every((timing) => (timing.stored(from.pixelClock) + 1) % 10 === 0);
  return fixIfPossible(`Store these as Type ${numeral} timings`, isExact ? 'safe' : 'unsafe', () => {
    const timings = block.records.map((timing) => {
      const bytes = concatBytes(timing.slice);
      writePlace(
        to.pixelClock.place,
        bytes,
        0,
        to.pixelClock.codec.encode(timing.number(from.pixelClock), largestStored(to.pixelClock)),
      );
      return bytes;
    });
    return replaceRecord(edid, block, timingBlockOf(numeral, timings));
  });
}

export const DATA_BLOCK_RULES: readonly Rule[] = [
  {
    code: 'displayid/tag-version',
    severity: 'warning',
    effect: 'conformance',
    title: 'A data block belongs to the other version of DisplayID',
    reason:
      'Versions 1 and 2 have different tags. Linux reads both in either, but a source that goes by the version skips the block.',
    fix: 'Stores Type I timings as Type VII or the other way round (safe, unless a clock must be rounded).',
    on: DATA_BLOCKS,
    check(node, report, edid) {
      const [section, version] = [node.parent, versionOfTag(node.byte(0))];
      if (!section || !version || (version === 2) === isVersion2(section)) return;
      report(
        node.at(DATA_BLOCK_HEADER.tag),
        `Tag ${hex(node.byte(0))} is from DisplayID ${version}, but this section is version ${versionNibbles.text(section.byte(1))}. A source may skip the block; it should use that version's tag.`,
        {
          related: [{ node: section.at(SECTION.version), message: "The section's version" }],
          fixes: () => conversionFixes(node, edid),
        },
      );
    },
  },
  {
    code: 'displayid/block-revision',
    severity: 'info',
    effect: 'conformance',
    title: 'A DisplayID data block has a revision that is not defined',
    reason: 'A source may skip a block whose revision it does not know.',
    fix: 'Sets the nearest defined revision (safe).',
    on: STANDARD_BLOCKS,
    check(node, report) {
      const [least, most] = declarationOf(node).revisions ?? [0, 0];
      const revision = revisionOf(node);
      const nearest = Math.min(Math.max(revision, least), most);
      if (revision === nearest) return;
      report(
        node.at(DATA_BLOCK_HEADER.revision),
        `Revision ${revision} of this data block is not defined, so a source may skip it. The nearest that is defined is ${nearest}.`,
        fixedByStoring(`Set the revision to ${nearest}`, 'safe', node, DATA_BLOCK_HEADER.revision, nearest),
      );
    },
  },
  {
    code: 'displayid/block-flags',
    severity: 'info',
    effect: 'conformance',
    title: "A DisplayID data block's header has reserved bits set",
    reason:
      'The bits beside the revision that a block does not use should be 0, as a later standard may give them a meaning.',
    fix: 'Clears them (safe).',
    on: STANDARD_BLOCKS,
    check(node, report) {
      if (node.byte(1) < 8) return;
      for (const spare of setReservedFields(node)) {
        if (spare.offset !== node.offset + 1) continue;
        report(
          spare,
          `Bits ${hex(node.byte(1) & spare.maskAt(spare.offset))} of this header byte are reserved and should be 0. A later source may give them a meaning.`,
          clearing(spare),
        );
      }
    },
  },
  {
    code: 'displayid/payload-length',
    severity: 'warning',
    effect: 'conformance',
    title: 'A DisplayID data block is too short or too long for its kind',
    reason: 'A source may skip a block of the wrong length, or read the next block as part of it.',
    fix: 'Cuts the payload or fills it up with zeros (safe only where that drops nothing but zeros, or adds an empty count).',
    on: DATA_BLOCKS,
    check(node, report, edid) {
      const least = leastSizeOf(node) - DATA_BLOCK_HEADER_SIZE;
      const most = (declarationOf(node).sizes?.(node).at(-1) ?? Infinity) - DATA_BLOCK_HEADER_SIZE;
      const length = node.byte(2);
      const right = Math.min(Math.max(length, least), most);
      if (length === right) return;
      const isSafe =
        length > right
          ? isFilledWith(node.slice, 0, DATA_BLOCK_HEADER_SIZE + right)
          : node.type === INTERFACE_FEATURES_BLOCK && length === 8;
      const bound = least === most ? '' : length < right ? 'at least ' : 'at most ';
      report(
        node.at(DATA_BLOCK_HEADER.length),
        `The payload is too ${length < right ? 'short' : 'long'}: its length is ${length}, where this kind of block needs ${bound}${right}. A source may skip or misread it.`,
        {
          fixes: () =>
            OTHER_VENDOR_BLOCKS.includes(node.type) ? [] : resizeFix(isSafe ? 'safe' : 'unsafe', edid, node, right),
        },
      );
    },
  },
  {
    code: 'displayid/partial-entry',
    severity: 'warning',
    effect: 'modes',
    title: 'A DisplayID list ends in the middle of an entry',
    reason: 'The payload must be a whole number of entries. Linux ignores every timing of a block where it is not.',
    fix: 'Removes the bytes that are left over (unsafe).',
    on: DATA_BLOCKS.filter(({ entriesStart }) => entriesStart),
    check(node, report, edid) {
      const last = node.records.at(-1);
      const end = last ? last.offset + last.length - node.offset : (declarationOf(node).entriesStart ?? 0);
      if (end >= node.length) return;
      const whole = end - DATA_BLOCK_HEADER_SIZE;
      report(
        node.at(DATA_BLOCK_HEADER.length),
        `The payload ends with ${plural(node.length - end, 'byte')} too few to be an entry, so a source may drop the whole block. Its whole entries take ${whole}.`,
        { fixes: () => resizeFix('unsafe', edid, node, whole) },
      );
    },
  },
];
