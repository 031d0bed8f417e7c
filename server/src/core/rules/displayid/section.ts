import { BLOCK_SIZE, hex, isFilledWith } from '../../bytes';
import { checksumOf, innerChecksumOffset } from '../../checksums';
import type { Fix } from '../../finding';
import type { RecordNode, TreeNode } from '../../layout';
import { versionNibbles } from '../../structures/displayid/codecs';
import { DATA_BLOCK_HEADER, DATA_BLOCK_HEADER_SIZE } from '../../structures/displayid/data-block';
import { OVERRUNNING_DATA_BLOCK } from '../../structures/displayid/data-blocks';
import { DISPLAYID_BLOCK } from '../../structures/displayid/displayid-block';
import {
  dataBlocksEnd,
  highestProductType,
  isVersion2,
  MAX_SECTION_LENGTH,
  SECTION,
  SECTION_END,
  SECTION_START,
  sectionEnd,
  sectionFields,
} from '../../structures/displayid/section';
import { plural } from '../../text';
import { fillFix } from '../fixes';
import type { Details, Rule } from '../rule';
import { fixedByStoring, isFirstSection, onAllSections, sectionsOf, storeFix } from './support';

function plainDisplayFix(section: RecordNode): Details {
  const { productType } = sectionFields(section);
  const stored = isVersion2(section) ? 2 : 3;
  return fixedByStoring(`Make it a ${productType.codec.text(stored)}`, 'unsafe', section, productType, stored);
}

function overrunFixes(block: RecordNode, section: RecordNode): Fix[] {
  const needed = block.offset - section.offset + DATA_BLOCK_HEADER_SIZE + block.byte(2) - SECTION_START;
  const clear = fillFix('Clear the data block', 'unsafe', block);
  if (needed > MAX_SECTION_LENGTH) return [clear];
  return [storeFix(`Lengthen the section to ${needed} bytes`, 'unsafe', section, [SECTION.length, needed]), clear];
}

function partOf(section: RecordNode, key: string): TreeNode {
  return section.children.find((child) => child.key === key) ?? section;
}

export const SECTION_RULES: readonly Rule[] = [
  {
    code: 'displayid/checksum',
    severity: 'error',
    effect: 'not-read',
    title: 'The bytes of a DisplayID section do not add up to 0',
    reason:
      "A DisplayID block has a checksum of its own, inside the block's. Linux ignores the section and those after it if that is wrong, so their modes go missing.",
    fix: "Sets the section's checksum, then the block's (safe).",
    on: DISPLAYID_BLOCK,
    check(node, report) {
      const at = innerChecksumOffset(node.bytes, node.offset);
      if (at === undefined || !node.has(SECTION_END.sectionChecksum)) return;
      const right = checksumOf(node.bytes, node.offset + 1, at);
      if (node.bytes[at] === right) return;
      report(
        node.at(SECTION_END.sectionChecksum),
        `The DisplayID section's checksum is ${hex(node.bytes[at])} but should be ${hex(right)}, so Linux ignores the section and its modes.`,
        fixedByStoring(`Set the section checksum to ${hex(right)}`, 'safe', node, SECTION_END.sectionChecksum, right),
      );
    },
  },
  {
    code: 'displayid/section-length',
    severity: 'error',
    effect: 'not-read',
    title: 'A DisplayID section is longer than its block',
    reason: `An extension block has room for ${MAX_SECTION_LENGTH} bytes of data blocks. Linux ignores a section that claims more.`,
    fix: 'Sets the length to the most that fits, so that drivers read the section (unsafe).',
    on: DISPLAYID_BLOCK,
    check(node, report) {
      if (node.byte(2) <= MAX_SECTION_LENGTH) return;
      report(
        node.at(SECTION.length),
        `The section claims ${node.byte(2)} bytes, but at most ${MAX_SECTION_LENGTH} fit in the block. Linux ignores the whole section.`,
        fixedByStoring(`Set the length to ${MAX_SECTION_LENGTH}`, 'unsafe', node, SECTION.length, MAX_SECTION_LENGTH),
      );
    },
  },
  {
    code: 'displayid/block-overrun',
    severity: 'error',
    effect: 'not-read',
    title: 'A DisplayID data block runs past the end of its section',
    reason: "Drivers stop at such a block and lose what it holds. Either its length or the section's is wrong.",
    fix: 'Lengthens the section where there is room (unsafe), or clears the data block (unsafe).',
    on: OVERRUNNING_DATA_BLOCK,
    check(node, report) {
      const section = node.parent;
      if (!section || section.length < BLOCK_SIZE) return;
      report(
        node.at(DATA_BLOCK_HEADER.length),
        `This data block claims ${plural(node.byte(2), 'byte')} of payload, but only ${node.length - DATA_BLOCK_HEADER_SIZE} are left in the section. Drivers skip it.`,
        {
          related: [{ node: section.at(SECTION.length), message: "The section's length" }],
          fixes: () => overrunFixes(node, section),
        },
      );
    },
  },
  {
    code: 'displayid/filler',
    severity: 'warning',
    effect: 'conformance',
    title: "The bytes after a DisplayID section's last data block are not 0",
    reason: 'Unused bytes within a section must be 0. A parser may take others for a data block.',
    fix: 'Clears them (safe, unless there are enough to be a data block that a driver reads).',
    on: DISPLAYID_BLOCK,
    check(node, report) {
      const [start, end] = [node.offset + dataBlocksEnd(node), node.offset + sectionEnd(node)];
      if (isFilledWith(node.bytes, 0, start, end)) return;
      const filler = partOf(node, 'filler');
      const stray = filler.slice.filter((value) => value).length;
      report(
        filler,
        `The filler after the last data block should be all 0, but has ${plural(stray, 'other byte')}. A parser may take it for a data block.`,
        {
          fixes: () => [fillFix('Clear the filler', stray < DATA_BLOCK_HEADER_SIZE ? 'safe' : 'unsafe', filler)],
        },
      );
    },
  },
  {
    code: 'displayid/padding',
    severity: 'warning',
    effect: 'conformance',
    title: 'The bytes after a DisplayID section are not 0',
    reason:
      "No source reads what lies between the section's checksum and the block's. Data there often means that the section's length is too small.",
    fix: 'Clears them (safe).',
    on: DISPLAYID_BLOCK,
    check(node, report) {
      const end = node.offset + Math.min(node.length, BLOCK_SIZE - 1);
      if (isFilledWith(node.bytes, 0, node.offset + sectionEnd(node) + 1, end)) return;
      const padding = partOf(node, 'padding');
      report(
        padding,
        "The padding after the section should be all 0. No source reads it; if it holds data blocks, the section's length is too small.",
        {
          fixes: () => [fillFix('Clear the padding', 'safe', padding)],
        },
      );
    },
  },
  {
    code: 'displayid/no-product-type',
    severity: 'warning',
    effect: 'conformance',
    title: 'The first DisplayID section names no product type',
    reason:
      'Type 0 marks a section that continues another. The first must say what the product is, though drivers read its modes all the same.',
    fix: 'Names it a plain display (unsafe).',
    ...onAllSections((first, report) => {
      if (first.byte(3)) return;
      report(
        first.at(sectionFields(first).productType),
        'The first DisplayID section is marked as the extension of another, so a source cannot tell what the product is. It should name a product type.',
        plainDisplayFix(first),
      );
    }),
  },
  {
    code: 'displayid/reserved-product-type',
    severity: 'warning',
    effect: 'conformance',
    title: 'The DisplayID product type is a reserved code',
    reason: 'A source cannot tell what the product is, or which data blocks to expect.',
    fix: 'Names it a plain display (unsafe).',
    ...onAllSections((first, report) => {
      if (first.byte(3) <= highestProductType(first)) return;
      report(
        first.at(sectionFields(first).productType),
        `Product type ${first.byte(3)} has no meaning in this version of DisplayID, so a source cannot tell what the product is. It should be 1 to ${highestProductType(first)}.`,
        plainDisplayFix(first),
      );
    }),
  },
  {
    code: 'displayid/extension-product-type',
    severity: 'warning',
    effect: 'conformance',
    title: 'A later DisplayID section names a product type',
    reason:
      'Only the first section says what the product is. The others must have type 0, or a source may take them for a new structure.',
    fix: 'Sets it to 0 (safe).',
    on: DISPLAYID_BLOCK,
    check(node, report, edid) {
      if (!node.byte(3) || isFirstSection(node, edid)) return;
      const { productType } = sectionFields(node);
      report(
        node.at(productType),
        'This section continues an earlier DisplayID block, so its product type should be 0. A source may take it for the start of another structure.',
        fixedByStoring('Mark it as an extension section', 'safe', node, productType, 0),
      );
    },
  },
  {
    code: 'displayid/extension-count',
    severity: 'warning',
    effect: 'conformance',
    title: 'A DisplayID section counts its extension sections wrongly',
    reason:
      'The first section counts the DisplayID blocks that follow it, and those count none. A source that trusts the count misses blocks or looks for absent ones.',
    fix: 'Sets the count (safe).',
    on: DISPLAYID_BLOCK,
    check(node, report, edid) {
      const isFirst = isFirstSection(node, edid);
      const right = isFirst ? sectionsOf(edid).length - 1 : 0;
      if (node.byte(4) === right || !node.has(SECTION.extensionCount)) return;
      report(
        node.at(SECTION.extensionCount),
        isFirst
          ? `The count of further DisplayID sections is ${node.byte(4)}, but the EDID has ${right}. A source that trusts it reads the wrong blocks.`
          : `Only the first DisplayID section counts the others. In this one the count should be 0, not ${node.byte(4)}.`,
        fixedByStoring(`Set the count to ${right}`, 'safe', node, SECTION.extensionCount, right),
      );
    },
  },
  {
    code: 'displayid/version-mismatch',
    severity: 'warning',
    effect: 'conformance',
    title: 'DisplayID sections have different versions',
    reason: 'All sections form one structure, and a source may read them all by the version of the first.',
    fix: "Gives the section the first one's version (unsafe).",
    ...onAllSections((first, report, edid) => {
      const version = versionNibbles.text(first.byte(1));
      for (const section of sectionsOf(edid)) {
        if (section.byte(1) === first.byte(1) || !section.has(SECTION.version)) continue;
        report(
          section.at(SECTION.version),
          `This section is DisplayID ${versionNibbles.text(section.byte(1))}, but the first is ${version}. A source may read it by the wrong rules; both should agree.`,
          {
            related: [{ node: first.at(SECTION.version), message: "The first section's version" }],
            ...fixedByStoring(`Set the version to ${version}`, 'unsafe', section, SECTION.version, first.byte(1)),
          },
        );
      }
    }),
  },
];
