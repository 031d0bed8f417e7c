import type { Edid } from '../../edid';
import type { Fix } from '../../finding';
import type { RecordNode } from '../../layout';
import * as cta from '../../structures/cta';
import type { Mode } from '../../structures/facts';
import { decimal } from '../../text';
import { timingName } from '../../timing/timing';
import { vicsWithClock, vicTiming } from '../../timing/vic';
import type { Rule } from '../rule';
import { safeIf, storeFix } from './fixes';
import { sameSignal } from './timings';
import { ctaView } from './view';

const { HDMI, HDMI_BLOCK, HDMI_FORUM, FORUM_BLOCKS, MOST_HDMI_1_MHZ } = cta;
const [MOST_TMDS_MHZ, STEP_MHZ] = [600, 5];

function forumBlock(edid: Edid): RecordNode | undefined {
  return ctaView(edid).dataBlocks.find(({ type }) => FORUM_BLOCKS.includes(type));
}

const rateField = (block: RecordNode): typeof HDMI.maxTmds => (block.type === HDMI_BLOCK ? HDMI : HDMI_FORUM).maxTmds;
const rateOf = (block: RecordNode | undefined): number => block?.number(rateField(block)) ?? 0;

function rateFix(block: RecordNode, megahertz: number, isSafe = false): Fix[] {
  const title = megahertz ? `Set the rate to ${megahertz} MHz` : 'Leave the rate unstated';
  return storeFix(title, safeIf(isSafe), block, rateField(block), megahertz / STEP_MHZ);
}

function tmdsKHz(mode: Mode): number {
  return mode.timing.clockKHz / (mode.ycbcr420 === 'only' ? 2 : 1);
}

function isVicSignal({ timing }: Mode): boolean {
  return vicsWithClock(timing.clockKHz).some((vic) => sameSignal(timing, vicTiming(vic) ?? timing));
}

export const HDMI_RATE_RULES: readonly Rule[] = [
  {
    code: 'hdmi/tmds-too-high',
    severity: 'warning',
    effect: 'modes',
    title: 'The HDMI data block states a TMDS clock above 340 MHz',
    reason:
      'Faster rates need scrambling, and belong in the HDMI Forum block. An HDMI 1.4 source may try them without, and give no picture.',
    fix: 'Sets it to 340 MHz (safe where the HDMI Forum block states the rate).',
    on: HDMI_BLOCK,
    check(node, report, edid) {
      const rate = rateOf(node);
      if (rate <= MOST_HDMI_1_MHZ) return;
      report(
        node.at(HDMI.maxTmds),
        `${rate} MHz is more than HDMI 1.4 can carry, so an older source may try it and give no picture. This field ends at 340 MHz; more belongs in the HDMI Forum block.`,
        {
          fixes: () => rateFix(node, MOST_HDMI_1_MHZ, rateOf(forumBlock(edid)) >= rate),
        },
      );
    },
  },
  {
    code: 'hdmi/forum-tmds-range',
    severity: 'warning',
    effect: 'conformance',
    title: "The HDMI Forum block's TMDS rate is not between 340 and 600 MHz",
    reason: 'The field is for rates above 340 MHz, and is 0 otherwise. TMDS ends at 600 MHz.',
    fix: 'Sets it to 0 (safe where the HDMI data block states the rate) or to 600 MHz (unsafe).',
    on: FORUM_BLOCKS,
    check(node, report, edid) {
      const rate = rateOf(node);
      if (!rate || (rate > MOST_HDMI_1_MHZ && rate <= MOST_TMDS_MHZ)) return;
      const advice =
        rate > MOST_TMDS_MHZ
          ? 'TMDS ends at 600 MHz.'
          : 'Up to 340 MHz it should be 0, with the rate in the HDMI data block.';
      report(
        node.at(HDMI_FORUM.maxTmds),
        `${rate} MHz is outside the range of this field, so sources differ in what they make of it. ${advice}`,
        {
          fixes: () =>
            rate > MOST_TMDS_MHZ
              ? rateFix(node, MOST_TMDS_MHZ)
              : rateFix(node, 0, rateOf(ctaView(edid).first(HDMI_BLOCK)) === rate),
        },
      );
    },
  },
  {
    code: 'hdmi/forum-tmds-lower',
    severity: 'warning',
    effect: 'conformance',
    title: 'The HDMI Forum block states a lower TMDS rate than the HDMI data block',
    reason: 'Newer sources then send less than older ones, or the older ones send too much.',
    fix: "Lowers the HDMI data block's rate (unsafe).",
    on: FORUM_BLOCKS,
    check(node, report, edid) {
      const hdmi = ctaView(edid).first(HDMI_BLOCK);
      const rate = rateOf(node);
      if (!hdmi || !rate || rate >= rateOf(hdmi)) return;
      report(
        node.at(HDMI_FORUM.maxTmds),
        `The rate is ${rate} MHz here but ${rateOf(hdmi)} MHz in the HDMI data block, so older sources may send too much. This one should be the higher.`,
        {
          related: [{ node: hdmi.at(HDMI.maxTmds), message: "The HDMI data block's rate" }],
          fixes: () =>
            storeFix(
              `Lower the HDMI data block's rate to ${Math.min(rate, MOST_HDMI_1_MHZ)} MHz`,
              'unsafe',
              hdmi,
              HDMI.maxTmds,
              Math.min(rate, MOST_HDMI_1_MHZ) / STEP_MHZ,
            ),
        },
      );
    },
  },
  {
    code: 'hdmi/frl-needs-tmds',
    severity: 'warning',
    effect: 'modes',
    title: 'A fixed-rate link is offered without the TMDS rate that goes with it',
    reason:
      'A display with FRL must take 300 MHz of TMDS, and from 18 Gbit/s 600 MHz. Sources without FRL otherwise lose 4K at 60 Hz.',
    fix: 'Sets the TMDS rate to 600 MHz (unsafe).',
    on: FORUM_BLOCKS,
    check(node, report, edid) {
      const frl = node.stored(HDMI_FORUM.maxFrl);
      const needed = frl > 1 ? MOST_TMDS_MHZ : 300;
      // A rate of up to 340 MHz has its place in the HDMI data block.
      const rate = rateOf(node) || (frl === 1 ? rateOf(ctaView(edid).first(HDMI_BLOCK)) : 0);
      if (!frl || rate >= needed) return;
      report(
        node.at(HDMI_FORUM.maxTmds),
        `The display offers a fixed-rate link but under ${needed} MHz of TMDS, so sources without FRL lose modes. HDMI requires ${needed} MHz with this link rate.`,
        {
          related: [{ node: node.at(HDMI_FORUM.maxFrl), message: 'The link rate' }],
          fixes: () => (frl > 1 ? rateFix(node, MOST_TMDS_MHZ) : []),
        },
      );
    },
  },
  {
    code: 'hdmi/mode-too-fast',
    severity: 'warning',
    effect: 'modes',
    title: 'A listed mode needs a faster TMDS clock than the display states',
    reason:
      'Linux drops such modes, or sends them as 4:2:0 where that is offered. Either the rate is too low, or the mode is meant for another input.',
    fix: 'Raises the rate, where its field can hold that (unsafe).',
    on: [HDMI_BLOCK, ...FORUM_BLOCKS],
    check(node, report, edid) {
      const hdmi = ctaView(edid).first(HDMI_BLOCK);
      const forum = forumBlock(edid);
      const rate = rateOf(node);
      if (!rate || forum?.stored(HDMI_FORUM.maxFrl) || node !== (rateOf(forum) >= rateOf(hdmi) ? forum : hdmi)) return;
      const tooFast = edid.facts.modes.filter((mode) => tmdsKHz(mode) > rate * 1000);
      if (!tooFast.length) return;
      const fastest = tooFast.reduce((most, mode) => (tmdsKHz(mode) > tmdsKHz(most) ? mode : most));
      const needed = Math.ceil(tmdsKHz(fastest) / 1000 / STEP_MHZ) * STEP_MHZ;
      const fitsIn420 = (mode: Mode): boolean => mode.ycbcr420 === 'also' && tmdsKHz(mode) / 2 <= rate * 1000;
      const outcome = fitsIn420(fastest) ? 'it can be sent only in YCbCr 4:2:0' : 'drivers drop that mode';
      report(
        node.at(rateField(node)),
        `The display takes up to ${rate} MHz, but ${timingName(fastest.timing)} needs ${decimal(tmdsKHz(fastest) / 1000)} MHz, so ${outcome}. Raise the rate, or remove the mode.`,
        {
          effect: tooFast.every(fitsIn420) ? 'colors' : undefined,
          related: tooFast.map((mode) => ({
            node: mode.source,
            message: `Needs ${decimal(tmdsKHz(mode) / 1000)} MHz`,
          })),
          fixes: () => (needed <= (node === hdmi ? MOST_HDMI_1_MHZ : MOST_TMDS_MHZ) ? rateFix(node, needed) : []),
        },
      );
    },
  },
  {
    code: 'hdmi/leftover-fast-timing',
    severity: 'info',
    effect: 'modes',
    title: 'A detailed timing needs HDMI 2, but the VICs stop short of it',
    reason:
      'Displays with a switch for HDMI 2 often drop the fast VICs and forget the detailed timing, which a source may then send to an input that cannot take it.',
    on: cta.CTA_BLOCK,
    check(node, report, edid) {
      const view = ctaView(edid);
      if (node !== view.firstBlock) return;
      for (const mode of edid.facts.detailedModes) {
        const { clockKHz } = mode.timing;
        if (clockKHz <= MOST_HDMI_1_MHZ * 1000 || !isVicSignal(mode)) continue;
        const fastestVic = Math.max(0, ...view.svds.map((svd) => vicTiming(cta.svdVic(svd.byte(0)))?.clockKHz ?? 0));
        if (!fastestVic || fastestVic >= clockKHz) continue;
        report(
          mode.source,
          `${timingName(mode.timing)} needs HDMI 2, but no listed VIC is that fast, so the input may be set to a slower mode that cannot show it. List its VIC too, or remove it.`,
        );
      }
    },
  },
];
