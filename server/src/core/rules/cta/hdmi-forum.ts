import { BLOCK_SIZE } from '../../bytes';
import { EXTENSION_COUNT_OFFSET } from '../../extension-count';
import type { Fix } from '../../finding';
import { codeValue } from '../../layout';
import * as cta from '../../structures/cta';
import { hdmiVicToVic } from '../../timing/vic';
import type { Rule } from '../rule';
import { moveFix, removalFix, storeFix } from './fixes';
import { ctaView, findVic, isCut } from './view';

const { FORUM_BLOCKS } = cta;
const { maxTmds, scdc, uhdVic, cinemaVrr, vrrMin, vrrMax, dscMaxSlices } = cta.HDMI_FORUM;
const [MOST_VRR_MIN, LEAST_VRR_MAX] = [48, 100];
const FIRST_DATA_BLOCK = BLOCK_SIZE + cta.DATA_BLOCKS_START;

export const HDMI_FORUM_RULES: readonly Rule[] = [
  {
    code: 'hdmi/forum-block-place',
    severity: 'warning',
    effect: 'conformance',
    title: 'The HDMI Forum block does not directly follow the HDMI data block',
    reason:
      'HDMI requires that order, and block 1 for the sink capability form. A source that looks only there misses rates above 340 MHz and VRR.',
    fix: 'Moves it behind the HDMI data block, where both are in one block (safe).',
    on: FORUM_BLOCKS,
    check(node, report, edid) {
      const view = ctaView(edid);
      const hdmi = view.first(cta.HDMI_BLOCK);
      if (node.type === cta.HDMI_FORUM_SINK_BLOCK && node.parent !== edid.blocks[1]) {
        report(
          node,
          'The sink capability block is outside block 1, so sources may miss it. It should follow the HDMI data block there.',
        );
      } else if (view.dataBlocks[view.dataBlocks.indexOf(node) - 1]?.type !== cta.HDMI_BLOCK) {
        const isOnly = view.dataBlocks.filter(({ type }) => FORUM_BLOCKS.includes(type)).length === 1;
        report(
          node,
          `This block ${hdmi ? 'does not directly follow the' : 'comes with no'} HDMI data block. It should come right after that one.`,
          {
            related: hdmi ? [{ node: hdmi, message: 'The HDMI data block' }] : [],
            fixes: () =>
              isOnly && hdmi && hdmi.parent === node.parent && !isCut(hdmi)
                ? moveFix('Move it behind the HDMI data block', 'safe', node, hdmi.offset + hdmi.length)
                : [],
          },
        );
      }
    },
  },
  {
    code: 'hdmi/uhd-vic-flag',
    severity: 'warning',
    effect: 'conformance',
    title: 'The flag for 4K by CTA VIC does not match the formats that are listed',
    reason:
      'It must be set just where a 4K format is listed both as an HDMI VIC and as a CTA-861 VIC. Sources go by it to choose which code they send.',
    fix: 'Sets the flag to match (unsafe).',
    on: FORUM_BLOCKS,
    check(node, report, edid) {
      const view = ctaView(edid);
      const codes = view.first(cta.HDMI_BLOCK)?.records ?? [];
      const both = codes.find((code) => code.type === cta.HDMI_VIC && findVic(view.svds, hdmiVicToVic(code.byte(0))));
      if (node.value(uhdVic) !== !both) return;
      const message = both
        ? '4K formats are listed under both kinds of VIC, but this flag is clear, so sources keep to the HDMI 1.4 codes. It should be set.'
        : 'This flag is set, but no 4K format is listed under both kinds of VIC, so it promises nothing that sources can use. It should be clear.';
      report(node.at(uhdVic), message, {
        related: both ? [{ node: both, message: 'Listed as a CTA-861 VIC too' }] : [],
        fixes: () => storeFix(both ? 'Set the flag' : 'Clear the flag', 'unsafe', node, uhdVic, both ? 1 : 0),
      });
    },
  },
  {
    code: 'hdmi/no-scdc',
    severity: 'info',
    effect: 'modes',
    title: 'A TMDS rate above 340 MHz is stated without SCDC',
    reason:
      'Such rates need scrambling, which a source switches on over SCDC. Linux uses scrambling only where this flag is set.',
    fix: 'Sets the flag (unsafe: the display must have SCDC).',
    on: FORUM_BLOCKS,
    check(node, report) {
      if (node.number(maxTmds) <= cta.MOST_HDMI_1_MHZ || node.value(scdc) !== false) return;
      report(
        node.at(scdc),
        `${node.number(maxTmds)} MHz needs scrambling, but without this flag Linux does not switch that on, so such modes fail. It should be set.`,
        {
          related: [{ node: node.at(maxTmds), message: 'The rate' }],
          fixes: () => storeFix('Set the SCDC flag', 'unsafe', node, scdc, 1),
        },
      );
    },
  },
  {
    code: 'hdmi/cinema-vrr',
    severity: 'info',
    effect: 'conformance',
    title: 'The withdrawn Cinema VRR flag is set',
    reason: 'Quick media switching has taken its place, and HDMI now wants the flag clear.',
    fix: 'Clears the flag (unsafe).',
    on: FORUM_BLOCKS,
    check(node, report) {
      if (!node.stored(cinemaVrr)) return;
      report(node.at(cinemaVrr), 'Cinema VRR is withdrawn, so newer sources ignore it. The flag should be clear.', {
        fixes: () => storeFix('Clear the flag', 'unsafe', node, cinemaVrr, 0),
      });
    },
  },
  {
    code: 'hdmi/vrr-min',
    severity: 'warning',
    effect: 'vrr',
    title: "HDMI's lowest variable refresh rate is above 48 Hz, or missing",
    reason: 'It must be 1 to 48 Hz, or 0 with no highest rate either. Sources may otherwise not offer VRR.',
    fix: 'Sets it to 48 Hz, or clears a highest rate that stands alone (unsafe).',
    on: FORUM_BLOCKS,
    check(node, report) {
      const min = node.stored(vrrMin);
      const to48 = (): Fix[] => storeFix('Set the lowest rate to 48 Hz', 'unsafe', node, vrrMin, MOST_VRR_MIN);
      if (min > MOST_VRR_MIN) {
        report(
          node.at(vrrMin),
          `The lowest rate is ${min} Hz, so sources may not offer VRR. HDMI allows 48 Hz at most.`,
          { fixes: to48 },
        );
      } else if (!min && node.stored(vrrMax)) {
        report(
          node.at(vrrMin),
          'There is a highest rate but no lowest, so sources offer no VRR. State both, or neither.',
          {
            related: [{ node: node.at(vrrMax), message: 'The highest rate' }],
            fixes: () => [...to48(), ...storeFix('Clear the highest rate', 'safe', node, vrrMax, 0)],
          },
        );
      }
    },
  },
  {
    code: 'hdmi/vrr-max',
    severity: 'warning',
    effect: 'conformance',
    title: "HDMI's highest variable refresh rate is below 100 Hz",
    reason: 'Values from 1 to 99 are reserved. A slower display states 0, which means the rate of the mode in use.',
    fix: 'Sets it to 0 (unsafe).',
    on: FORUM_BLOCKS,
    check(node, report) {
      const max = node.stored(vrrMax);
      if (!max || max >= LEAST_VRR_MAX || !node.stored(vrrMin)) return;
      report(
        node.at(vrrMax),
        `A highest rate of ${max} Hz is reserved. Below 100 Hz it should be 0, which means the rate of the mode in use.`,
        {
          fixes: () => storeFix('Set the highest rate to 0', 'unsafe', node, vrrMax, 0),
        },
      );
    },
  },
  {
    code: 'hdmi/dsc-slices',
    severity: 'info',
    effect: 'modes',
    title: 'The DSC slice code is reserved',
    reason: 'Codes above 7 have no meaning yet. Some sources read them as 7, and Linux as no slices at all.',
    fix: 'Sets the code to 7 (unsafe).',
    on: FORUM_BLOCKS,
    check(node, report) {
      const code = node.stored(dscMaxSlices);
      if (node.value(dscMaxSlices) !== codeValue(code)) return;
      report(node.at(dscMaxSlices), `Slice code ${code} is reserved, so sources may not use DSC. The highest is 7.`, {
        fixes: () => storeFix('Set the code to 7', 'unsafe', node, dscMaxSlices, 7),
      });
    },
  },
  {
    code: 'hdmi/override-place',
    severity: 'warning',
    effect: 'not-read',
    title: 'The extension override is not the first data block of block 1',
    reason: 'Sources look for it only there. Anywhere else they go by byte 126, and miss the later blocks.',
    fix: 'Moves it to the front where its count is right, and else removes it (safe where sources then read the same).',
    on: cta.EXTENSION_OVERRIDE_BLOCK,
    check(node, report, edid) {
      if (node.offset === FIRST_DATA_BLOCK && node.parent?.type === cta.CTA_BLOCK) return;
      const isRight = node.stored(cta.EXTENSION_OVERRIDE.extensionCount) === edid.blocks.length - 1;
      const canMove = isRight && node.parent === edid.blocks[1] && node === ctaView(edid).first(node.type);
      report(
        node,
        'Sources look for the extension override only at the start of block 1, so they ignore this one. It should be the first data block there.',
        {
          fixes: () =>
            canMove
              ? moveFix('Move it to the front', 'unsafe', node, FIRST_DATA_BLOCK)
              : removalFix('Remove it', 'safe', edid, node),
        },
      );
    },
  },
  {
    code: 'hdmi/override-count',
    severity: 'warning',
    effect: 'conformance',
    title: 'The extension override counts fewer than two blocks',
    reason: 'The override is for EDIDs of more than 256 bytes. With one extension it should be left out.',
    fix: 'Removes it, where there is one extension (safe).',
    on: cta.EXTENSION_OVERRIDE_BLOCK,
    check(node, report, edid) {
      const count = node.field(cta.EXTENSION_OVERRIDE.extensionCount);
      if (!count || count.stored > 1) return;
      report(
        count,
        `The override counts ${count.stored}, which byte 126 can say alone. It should be 2 or more, or be left out.`,
        {
          fixes: () =>
            edid.blocks.length === 2 && edid.bytes[EXTENSION_COUNT_OFFSET] === 1
              ? removalFix('Remove the override', 'safe', edid, node)
              : [],
        },
      );
    },
  },
];
