import { isFilledWith } from '../../bytes';
import {
  CVT_SUPPORT,
  LIMITS,
  RANGE_LIMITS,
  readRange,
  SECONDARY_GTF,
  SUPPORT,
} from '../../structures/base/range-limits';
import { lineRateKHz } from '../../timing/timing';
import type { Rule } from '../rule';
import { FORMULA_AT, plainLimitsFix, supportOf } from './range-limits';
import { reportReservedValue, reportSpareBits, setFieldsFix, thatFit } from './support';

/** The secondary GTF curve or the CVT data at the end of the range limits. */
export const RANGE_FORMULA_RULES: readonly Rule[] = [
  {
    code: 'range/reserved-bits',
    severity: 'warning',
    effect: 'conformance',
    title: "Reserved bits of the range limits' GTF or CVT data are set",
    reason: 'The standard requires them to be 0.',
    fix: 'Clears them (safe).',
    on: RANGE_LIMITS,
    check(node, report) {
      const support = supportOf(node);
      if (support !== SUPPORT.secondaryGtf && support !== SUPPORT.cvt) return;
      const inFormula: typeof report = (leaf, message, details) => {
        if (leaf.offset >= node.offset + FORMULA_AT) report(leaf, message, details);
      };
      reportSpareBits(node, inFormula);
    },
  },
  {
    code: 'range/empty-gtf-curve',
    severity: 'warning',
    effect: 'conformance',
    title: 'The secondary GTF curve is all zeros',
    reason: 'A curve of zeros gives modes with no blanking.',
    fix: 'States plain limits (unsafe).',
    on: RANGE_LIMITS,
    check(node, report) {
      if (supportOf(node) !== SUPPORT.secondaryGtf || !isFilledWith(node.slice, 0, FORMULA_AT + 1)) return;
      report(
        node.at(LIMITS.timingSupport),
        'The limits announce a secondary GTF curve, but it is all zeros, which gives no usable mode. Fill it in, or announce none.',
        {
          fixes: () => [plainLimitsFix(node)],
        },
      );
    },
  },
  {
    code: 'range/gtf-curve-start',
    severity: 'warning',
    effect: 'conformance',
    title: 'A listed mode looks like one on the secondary GTF curve',
    reason:
      'Above the start frequency, a display knows a mode of the secondary curve by its positive horizontal sync and its ' +
      'negative vertical sync of three lines. No other mode there may look like that.',
    fix: 'Starts the curve above that mode (unsafe).',
    on: RANGE_LIMITS,
    check(node, report, edid) {
      if (supportOf(node) !== SUPPORT.secondaryGtf || isFilledWith(node.slice, 0, FORMULA_AT + 1)) return;
      const start = node.number(SECONDARY_GTF.startFrequency);
      const [fastest] = edid.facts.modes
        .filter(
          ({ label, timing }) => label !== 'GTF' && timing.horizontal.positiveSync && !timing.vertical.positiveSync,
        )
        .filter(({ timing }) => timing.vertical.sync === 3 && lineRateKHz(timing) >= start)
        .sort((a, b) => lineRateKHz(b.timing) - lineRateKHz(a.timing));
      if (!fastest) return;
      const above = Math.floor(lineRateKHz(fastest.timing) / 2) * 2 + 2;
      const message = `The secondary curve starts at ${start} kHz, so the display takes a listed mode for one of its modes. It should start at ${above} kHz or above.`;
      report(node.at(SECONDARY_GTF.startFrequency), message, {
        related: [{ node: fastest.source, message: 'The mode' }],
        fixes: () =>
          thatFit(
            node.bytes,
            setFieldsFix(`Start the curve at ${above} kHz`, 'unsafe', node, [SECONDARY_GTF.startFrequency, above]),
          ),
      });
    },
  },
  {
    code: 'range/cvt-aspect',
    severity: 'warning',
    effect: 'conformance',
    title: 'The preferred CVT aspect ratio has a reserved value',
    reason: 'Only five ratios are defined.',
    fix: 'Offers the five (unsafe).',
    on: RANGE_LIMITS,
    check: (node, report) => reportReservedValue(node.field(CVT_SUPPORT.preferredAspect), report),
  },
  {
    code: 'range/cvt-clock-reduction',
    severity: 'info',
    effect: 'conformance',
    title: 'The CVT data takes 10 MHz or more off the pixel clock',
    reason:
      'The reduction only refines a clock that was rounded up to 10 MHz. Sources that ignore it see too high a limit.',
    fix: 'Moves 10 MHz of it into the maximum pixel clock (safe).',
    on: RANGE_LIMITS,
    check(node, report) {
      const reduction = node.number(CVT_SUPPORT.clockReduction);
      if (reduction < 10) return;
      const clock = node.number(LIMITS.maxClock) - 10;
      report(
        node.at(CVT_SUPPORT.clockReduction),
        `The clock is reduced by ${reduction} MHz, which sources without CVT miss. Lower the maximum, and keep this under 10 MHz.`,
        {
          fixes: () =>
            thatFit(
              node.bytes,
              setFieldsFix(
                `Lower the maximum to ${clock} MHz instead`,
                'safe',
                node,
                [LIMITS.maxClock, clock],
                [CVT_SUPPORT.clockReduction, reduction - 10],
              ),
            ),
        },
      );
    },
  },
  {
    code: 'range/cvt-preferred-rate',
    severity: 'info',
    effect: 'conformance',
    title: 'The CVT data states no preferred refresh rate',
    reason: 'A source that makes up a CVT mode takes its rate from here.',
    fix: 'States 60 Hz, where the limits allow it (unsafe).',
    on: RANGE_LIMITS,
    check(node, report) {
      if (supportOf(node) !== SUPPORT.cvt || node.stored(CVT_SUPPORT.preferredRefresh)) return;
      const [min, max] = readRange(node, 0);
      report(
        node.at(CVT_SUPPORT.preferredRefresh),
        'No refresh rate is preferred for CVT modes, so a source has to guess. State one.',
        {
          fixes: () =>
            min <= 60 && max >= 60
              ? [setFieldsFix('Prefer 60 Hz', 'unsafe', node, [CVT_SUPPORT.preferredRefresh, 60])]
              : [],
        },
      );
    },
  },
];
