import { hex } from '../../bytes';
import type { Fix } from '../../finding';
import type { RecordNode, RecordType } from '../../layout';
import { BASE, BASE_BLOCK } from '../../structures/base/base-block';
import { CVT_CODES } from '../../structures/base/cvt-codes';
import { HEADER, TAG_AT } from '../../structures/base/descriptor-header';
import {
  DISPLAY_DESCRIPTORS,
  DUMMY_DESCRIPTOR,
  EMPTY_DESCRIPTOR,
  NO_DATA,
  UNKNOWN_DESCRIPTOR,
} from '../../structures/base/descriptors';
import { DETAILED_TIMING, SPWG_TIMING } from '../../structures/base/detailed-timing';
import { EPI_DESCRIPTOR } from '../../structures/base/epi';
import { ESTABLISHED_TIMINGS_III } from '../../structures/base/established';
import { SPWG_PANEL, SPWG_PANEL_DATA, SPWG_PART_NUMBERS, SPWG_PARTS } from '../../structures/base/laptop-descriptors';
import { PRODUCT_NAME } from '../../structures/base/text-descriptors';
import { DESCRIPTOR_OFFSETS, revisionOf } from '../../structures/base/version';
import { fillFix, patchFix, setStoredFix } from '../fixes';
import type { Report, Rule } from '../rule';
import {
  dummyFix,
  isZero,
  reportEnding,
  reportReservedValues,
  reportSpareBits,
  safetyOfClearing,
  setFieldsFix,
} from './support';

const DISPLAY_TYPES: ReadonlySet<RecordType> = new Set(DISPLAY_DESCRIPTORS);
const HEADER_RESERVED = [HEADER.reserved2, HEADER.reserved4];

const isTiming = ({ type }: RecordNode): boolean => type === DETAILED_TIMING || type === SPWG_TIMING;

/** The 18-byte descriptors of a block. */
export function descriptorsOf(block: RecordNode): RecordNode[] {
  return block.records.filter((record) => isTiming(record) || DISPLAY_TYPES.has(record.type));
}

/** Timings keep their order, so whatever refers to one by its number stays right. */
export function sortFix(block: RecordNode): Fix {
  const descriptors = descriptorsOf(block);
  const sorted = [...descriptors.filter(isTiming), ...descriptors.filter((record) => !isTiming(record))];
  const makesPreferred = descriptors[0].offset === DESCRIPTOR_OFFSETS[0] && sorted[0] !== descriptors[0];
  return patchFix('Move the timings to the front', makesPreferred ? 'unsafe' : 'safe', (copy) =>
    sorted.forEach((record, slot) => copy.set(record.slice, descriptors[slot].offset)),
  );
}

function reportMissingName(block: RecordNode, report: Report, advice: string): void {
  if (block.records.some(({ type }) => type === PRODUCT_NAME)) return;
  const place = block.records.find(({ type }) => type === DUMMY_DESCRIPTOR) ?? block.at(BASE.productCode);
  report(place, `The base block has no product name, so systems may list the display by its code. ${advice}`);
}

export const DESCRIPTOR_RULES: readonly Rule[] = [
  {
    code: 'descriptor/order',
    severity: 'warning',
    effect: 'conformance',
    title: 'A detailed timing follows a display descriptor',
    reason:
      'Within a block, timings come first. A source may stop looking for them at the first descriptor of another kind.',
    fix: 'Moves the timings to the front (safe, unless that gives the EDID a new preferred mode).',
    on: DETAILED_TIMING,
    check(node, report) {
      if (node.offset === DESCRIPTOR_OFFSETS[0]) return;
      const block = node.parent;
      const earlier = block?.records.find(
        (other) => other.length === node.length && other.offset < node.offset && DISPLAY_TYPES.has(other.type),
      );
      if (!block || !earlier) return;
      report(
        node,
        'This timing follows a descriptor that is not one. Linux finds it all the same, but timings should come first.',
        {
          related: [{ node: earlier, message: earlier.name }],
          fixes: () => [sortFix(block)],
        },
      );
    },
  },
  {
    code: 'descriptor/header',
    severity: 'warning',
    effect: 'not-read',
    title: "A reserved byte of a descriptor's header is not 0",
    reason:
      'Bytes 2 and 4 must be 0; only the range limits of EDID 1.4 use byte 4. Linux skips a descriptor whose byte 2 is set.',
    fix: 'Clears the byte (safe for byte 4; unsafe for byte 2, since sources then start to use the descriptor).',
    on: DISPLAY_DESCRIPTORS,
    check(node, report) {
      if (!node.byte(2) && !node.byte(4)) return;
      for (const described of HEADER_RESERVED) {
        const leaf = node.field(described);
        if (!leaf?.stored) continue;
        const isHarmless = described === HEADER.reserved4;
        const message = `Byte ${described.start} of the descriptor is ${hex(leaf.stored)}${isHarmless ? '' : ', so Linux skips the descriptor'}. It should be 0.`;
        report(leaf, message, {
          effect: isHarmless ? 'conformance' : undefined,
          fixes: () => [setStoredFix('Set the byte to 0', isHarmless ? 'safe' : 'unsafe', leaf, 0)],
        });
      }
    },
  },
  {
    code: 'descriptor/not-in-1-0',
    severity: 'warning',
    effect: 'conformance',
    title: 'An EDID 1.0 has a descriptor that is not a timing',
    reason: 'Names, range limits and the other display descriptors came with EDID 1.1.',
    fix: 'Makes the EDID 1.1 (safe).',
    on: DISPLAY_DESCRIPTORS,
    check(node, report, edid) {
      if (revisionOf(node.bytes) > 0) return;
      const [base] = edid.blocks;
      report(
        node,
        'This EDID is read as 1.0, which has only timings here, so a source may take this descriptor for one. It needs EDID 1.1.',
        {
          related: [{ node: base.at(BASE.revision), message: 'The revision' }],
          fixes: () =>
            base.stored(BASE.version) === 1
              ? [setFieldsFix('Make the EDID 1.1', 'safe', base, [BASE.revision, 1])]
              : [],
        },
      );
    },
  },
  {
    code: 'descriptor/needs-1-4',
    severity: 'warning',
    effect: 'modes',
    title: 'A descriptor of EDID 1.4 is in an earlier EDID',
    reason: 'Established timings III and CVT codes came with EDID 1.4. Sources may ignore them in an earlier one.',
    fix: 'Replaces the descriptor with a dummy (unsafe).',
    on: [ESTABLISHED_TIMINGS_III, CVT_CODES],
    check(node, report) {
      const revision = revisionOf(node.bytes);
      if (revision >= 4) return;
      report(
        node,
        `EDID 1.${revision} does not have this descriptor, so sources may ignore its modes. List them in another way, or use EDID 1.4.`,
        {
          fixes: () => [dummyFix(node, 'unsafe')],
        },
      );
    },
  },
  {
    code: 'descriptor/all-zeros',
    severity: 'warning',
    effect: 'conformance',
    title: 'An unused descriptor is all zeros',
    reason: "Tag 0 marks a manufacturer's data. An unused descriptor has the dummy tag, 0x10.",
    fix: 'Makes it a dummy descriptor (safe).',
    on: EMPTY_DESCRIPTOR,
    check(node, report) {
      report(
        node,
        'This descriptor is all zeros, which reads as manufacturer data. An unused one should have the dummy tag 0x10.',
        {
          fixes: () => [dummyFix(node, 'safe')],
        },
      );
    },
  },
  {
    code: 'descriptor/dummy-data',
    severity: 'warning',
    effect: 'conformance',
    title: 'A dummy descriptor holds data',
    reason: 'The 13 bytes of a dummy descriptor must be 0. No source reads them.',
    fix: 'Clears them (safe if they are mere filler).',
    on: DUMMY_DESCRIPTOR,
    check(node, report) {
      const data = node.field(NO_DATA.padding);
      if (!data || isZero(node.bytes, data)) return;
      report(data, 'This descriptor is marked as unused, so no source reads what it holds. Its data should be zeros.', {
        fixes: () => [fillFix('Clear the data', safetyOfClearing(node.bytes, data), data)],
      });
    },
  },
  {
    code: 'descriptor/unknown-tag',
    severity: 'warning',
    effect: 'conformance',
    title: 'A descriptor has a reserved tag',
    reason: "Tags 0x11 to 0xF6 have no meaning. A manufacturer's own data takes a tag from 0x00 to 0x0F.",
    fix: 'Replaces the descriptor with a dummy (unsafe: its bytes are lost).',
    on: UNKNOWN_DESCRIPTOR,
    check(node, report) {
      report(
        node,
        `No descriptor has the tag ${hex(node.byte(TAG_AT))}, so sources ignore it. Manufacturer data takes a tag up to 0x0F.`,
        {
          range: { offset: node.offset + TAG_AT, length: 1 },
          fixes: () => [dummyFix(node, 'unsafe')],
        },
      );
    },
  },
  {
    code: 'base/name-required',
    severity: 'warning',
    effect: 'conformance',
    title: 'An EDID 1.3 has no product name',
    reason:
      'EDID 1.3 requires a product name descriptor in the base block. Laptop panels often give a text string instead.',
    on: BASE_BLOCK,
    check(node, report) {
      if (revisionOf(node.bytes) === 3) reportMissingName(node, report, 'EDID 1.3 requires one.');
    },
  },
  {
    code: 'base/name-recommended',
    severity: 'info',
    effect: 'conformance',
    title: 'An EDID 1.4 has no product name',
    reason:
      'EDID 1.4 recommends a product name descriptor in the base block. Laptop panels often give a text string instead.',
    on: BASE_BLOCK,
    check(node, report) {
      if (revisionOf(node.bytes) >= 4) reportMissingName(node, report, 'EDID 1.4 recommends one.');
    },
  },
  {
    code: 'spwg/part-number',
    severity: 'warning',
    effect: 'conformance',
    title: "The PC maker's part number is shorter than five characters",
    reason: 'SPWG fixes its length at five, with no terminator.',
    on: SPWG_PART_NUMBERS,
    check(node, report) {
      if (String(node.value(SPWG_PARTS.pcMakerPart)).length === 5) return;
      report(
        node.at(SPWG_PARTS.pcMakerPart),
        'The part number is cut short by a zero byte, so firmware may not know the panel. It takes five characters.',
      );
    },
  },
  {
    code: 'spwg/ending',
    severity: 'warning',
    effect: 'conformance',
    title: "SPWG's last descriptor does not end like text",
    reason: 'It is tagged as a string, so it must end with a line feed and two spaces.',
    fix: 'Writes that ending (safe if the bytes are mere filler).',
    on: SPWG_PANEL_DATA,
    check: (node, report) => reportEnding(node.field(SPWG_PANEL.ending), report),
  },
  {
    code: 'epi/reserved-value',
    severity: 'warning',
    effect: 'conformance',
    title: 'A field of the EPI descriptor has a reserved value',
    reason: 'The BIOS sets up the panel link from these fields, and cannot with a value that EPI does not define.',
    fix: 'Offers the valid values (unsafe).',
    on: EPI_DESCRIPTOR,
    check: reportReservedValues,
  },
  {
    code: 'epi/reserved-bits',
    severity: 'warning',
    effect: 'conformance',
    title: 'Reserved bits of the EPI descriptor are set',
    reason: 'EPI requires them to be 0.',
    fix: 'Clears them (safe, unless whole bytes hold more than filler).',
    on: EPI_DESCRIPTOR,
    check: (node, report) => reportSpareBits(node, report, HEADER_RESERVED),
  },
];
