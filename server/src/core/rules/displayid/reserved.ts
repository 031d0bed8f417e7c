import { parseCodeValue, type NumberField, type RecordNode } from '../../layout';
import { isInCtaDataBlock } from '../../structures/cta';
import { HEADSET_BLOCK, LAYER_BLOCK } from '../../structures/displayid/headset';
import { VESA, VESA_BLOCK } from '../../structures/displayid/vendors';
import { declarationOf } from '../../structures/record-type';
import type { Report, Rule } from '../rule';
import { clearing, fixedByStoring, setReservedFields } from './support';

const MOST_OVERLAP = 8;

function checkCode(node: RecordNode, described: NumberField, report: Report): void {
  const stored = node.stored(described);
  if (parseCodeValue(described.codec.decode(stored)) === undefined) return;
  report(
    node.at(described),
    `${described.name}: code ${stored} is reserved, so a source cannot tell what is meant. It should be one of the defined codes.`,
    fixedByStoring(`Set it to "${described.codec.text(0)}"`, 'unsafe', node, described, 0),
  );
}

/** Those of the header have a rule of their own. */
function checkPayloadBits(node: RecordNode, report: Report): void {
  for (const spare of setReservedFields(node)) {
    if (spare.offset > node.offset + 1)
      report(
        spare,
        'These bits are reserved and should be 0. A later source may give them a meaning.',
        clearing(spare),
      );
  }
}

export const RESERVED_RULES: readonly Rule[] = [
  {
    code: 'displayid/reserved-value',
    severity: 'warning',
    effect: 'conformance',
    title: 'A DisplayID field holds a reserved code',
    reason: 'A source cannot tell what is meant, and may skip the block.',
    fix: "Sets the field's first code (unsafe).",
    on: ({ listedFields }) => listedFields,
    check(node, report) {
      if (isInCtaDataBlock(node)) return;
      for (const described of declarationOf(node).listedFields ?? []) checkCode(node, described, report);
    },
  },
  {
    code: 'displayid/reserved-bits',
    severity: 'warning',
    effect: 'conformance',
    title: 'An AR/VR block has reserved bits set',
    reason: 'They must be 0, as a later standard may give them a meaning.',
    fix: 'Clears them (safe).',
    on: [HEADSET_BLOCK, LAYER_BLOCK],
    check: checkPayloadBits,
  },
  {
    code: 'displayid/vesa-reserved-bits',
    severity: 'info',
    effect: 'conformance',
    title: "VESA's vendor block has reserved bits set",
    reason: 'They should be 0, as a later standard may give them a meaning.',
    fix: 'Clears them (safe).',
    on: VESA_BLOCK,
    check: checkPayloadBits,
  },
  {
    code: 'displayid/multi-sst-mode',
    severity: 'info',
    effect: 'picture',
    title: 'The Multi-SST mode is a reserved code',
    reason: 'A source cannot tell how many segments the panel has, and drives it as one.',
    fix: 'States no Multi-SST operation (unsafe).',
    on: VESA_BLOCK,
    check: (node, report) => checkCode(node, VESA.multiSst, report),
  },
  {
    code: 'displayid/segment-overlap',
    severity: 'info',
    effect: 'conformance',
    title: `Panel segments overlap by more than ${MOST_OVERLAP} pixels`,
    reason: 'Larger overlaps are reserved, so a source may use another and show a seam.',
    fix: `Sets the overlap to ${MOST_OVERLAP} (unsafe).`,
    on: VESA_BLOCK,
    check(node, report) {
      const overlap = node.stored(VESA.overlap);
      if (overlap <= MOST_OVERLAP) return;
      report(
        node.at(VESA.overlap),
        `An overlap of ${overlap} pixels is reserved, so a source may use another and show a seam. The most is ${MOST_OVERLAP}.`,
        fixedByStoring(`Set the overlap to ${MOST_OVERLAP}`, 'unsafe', node, VESA.overlap, MOST_OVERLAP),
      );
    },
  },
];
