import { hex } from '../../bytes';
import { codeValue, fieldsAt } from '../../layout';
import * as cta from '../../structures/cta';
import { declarationOf } from '../../structures/record-type';
import { printable } from '../../text';
import { patchFix } from '../fixes';
import type { Rule } from '../rule';
import { removalFix, safeIf, storeFix } from './fixes';

export const RESERVED_RULES: readonly Rule[] = [
  {
    code: 'cta/reserved-bits',
    severity: 'warning',
    effect: 'conformance',
    title: 'Bits that CTA-861 reserves are set',
    reason: 'They must be 0. A later edition may give them a meaning that the display does not have.',
    fix: 'Clears the bits (safe, unless some sources give them a meaning).',
    on: ({ reservedBits }) => reservedBits,
    check(node, report) {
      declarationOf(node)
        .reservedBits?.(node)
        .forEach((masked) => {
          const set = node.byte(masked[0]) & masked[1];
          if (!set) return;
          const [at, mask, among] = masked;
          const offset = node.offset + at;
          const owners = fieldsAt(node, offset).filter((field) => field.maskAt(offset) & set);
          const unread = node.type !== cta.CTA_BLOCK && owners.every((field) => field.role === 'reserved');
          report(
            owners[0],
            `Bits ${hex(set)} are set, but have no meaning in ${among}. A source may read more into them, so they should be 0.`,
            {
              range: { offset, length: 1 },
              fixes: () => [patchFix('Clear the bits', safeIf(unread), (copy) => (copy[offset] &= ~mask))],
            },
          );
        });
    },
  },
  {
    code: 'cta/reserved-value',
    severity: 'warning',
    effect: 'conformance',
    title: 'A field of a CTA-861 data block holds a number that has no meaning',
    reason: 'Sources ignore the field, or guess. It should hold one of the values that its standard lists.',
    fix: 'Removes a 3D entry that names no structure (safe).',
    on: ({ listedFields }) => listedFields,
    check(node, report, edid) {
      if (!cta.isInCtaDataBlock(node)) return;
      for (const described of declarationOf(node).listedFields ?? []) {
        const field = node.field(described);
        if (!field || field.value !== codeValue(field.stored)) continue;
        const isEntry = node.type === cta.HDMI_3D_ENTRY;
        // Only half side-by-side has a subsampling.
        if (described === cta.ENTRY_3D.subsampling && node.stored(cta.ENTRY_3D.structure) !== cta.SIDE_BY_SIDE_HALF)
          continue;
        report(
          field,
          `${field.name} is ${field.stored}, which its standard gives no meaning, so sources ignore it or guess. Pick one of its listed values.`,
          {
            fixes: () => (isEntry ? removalFix('Remove the 3D entry', 'safe', edid, node) : []),
          },
        );
      }
    },
  },
  {
    code: 'cta/timing-block-header',
    severity: 'info',
    effect: 'conformance',
    title: 'A Type VII, VIII or X block has an unexpected revision or flag',
    reason: 'CTA-861 gives each of these blocks one revision, and a source may skip any other.',
    fix: 'Sets the revision and clears the unused bits (unsafe: sources may then read the block).',
    on: cta.CTA_DATA_BLOCKS.kinds.filter(({ revisions }) => revisions),
    check(node, report) {
      const { revisions: [revision] = [0], spareRevisionBits: unused = 0 } = declarationOf(node);
      const right = (node.byte(2) & ~unused & ~7) | revision;
      if (node.length < 3 || node.byte(2) === right) return;
      report(
        node.at(cta.TIMING_BLOCK.revision),
        `The revision and flags are ${hex(node.byte(2))}, so a source may skip this block. With revision ${revision} and no unused bit they are ${hex(right)}.`,
        {
          fixes: () => [patchFix(`Set the byte to ${hex(right)}`, 'unsafe', (copy) => (copy[node.offset + 2] = right))],
        },
      );
    },
  },
  {
    code: 'cta/infoframe-payload',
    severity: 'warning',
    effect: 'conformance',
    title: 'An InfoFrame descriptor has a payload',
    reason: 'CTA-861 defines none, so sources lose their place in the list from here on.',
    on: cta.INFOFRAME_DESCRIPTOR,
    check(node, report) {
      const { payloadLength } = cta.INFOFRAME;
      if (!node.stored(payloadLength)) return;
      report(
        node.at(payloadLength),
        `The payload length is ${node.stored(payloadLength)}, so sources may lose their place in the list. It should be 0.`,
      );
    },
  },
  {
    code: 'cta/product-version',
    severity: 'warning',
    effect: 'conformance',
    title: 'The product information block has a version other than 0',
    reason: 'Only version 0 is defined, so sources may not show the model name.',
    fix: 'Sets the version to 0 (safe).',
    on: cta.PRODUCT_BLOCK,
    check(node, report) {
      const { version } = cta.PRODUCT;
      if (!node.stored(version)) return;
      report(
        node.at(version),
        `Version ${node.stored(version)} is not defined, so sources may not show the model name. It should be 0.`,
        {
          fixes: () => storeFix('Set the version to 0', 'safe', node, version, 0),
        },
      );
    },
  },
  {
    code: 'cta/product-name',
    severity: 'warning',
    effect: 'name',
    title: 'The model name of the product information block is not printable ASCII',
    reason: 'Systems show other bytes as garbage, or cut the name there.',
    on: cta.PRODUCT_BLOCK,
    check(node, report) {
      const name = node.field(cta.productNameField(node));
      if (!name) return;
      const text = String.fromCharCode(...name.slice);
      const at = text.replace(/\0$/, '').search(/[^ -~]/);
      if (at < 0) return;
      report(
        name,
        `The model name holds "${printable(text[at])}", which systems show as garbage or stop at. It should be printable ASCII.`,
        {
          range: { offset: name.offset + at, length: 1 },
        },
      );
    },
  },
];
