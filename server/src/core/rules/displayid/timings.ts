import type { NumberField, RecordType } from '../../layout';
import { DATA_BLOCK_HEADER } from '../../structures/displayid/data-block';
import {
  ADAPTIVE_RANGE,
  ADAPTIVE_SYNC_RANGE,
  DYNAMIC_RANGE,
  DYNAMIC_RANGE_BLOCK,
  dynamicMaximumOf,
} from '../../structures/displayid/ranges';
import {
  TYPE_II_BLOCK,
  TYPE_III_BLOCK,
  TYPE_V_BLOCK,
  TYPE_VI_BLOCK,
  TYPE_X_BLOCK,
  TYPE_X_HEADER,
} from '../../structures/displayid/timing-blocks';
import {
  DMT_BITMAP_BLOCK,
  TYPE_IV_BLOCK,
  TYPE_VIII_BLOCK,
  VIC_BITMAP_BLOCK,
} from '../../structures/displayid/timing-codes';
import { ASPECT_NOT_STATED } from '../../structures/displayid/timing-fields';
import {
  aspectCodeOf,
  TYPE_I,
  TYPE_I_TIMING,
  TYPE_II,
  TYPE_II_TIMING,
  TYPE_III,
  TYPE_III_TIMING,
  TYPE_IX,
  TYPE_IX_TIMING,
  TYPE_V,
  TYPE_V_TIMING,
  TYPE_VI,
  TYPE_VI_TIMING,
  TYPE_VII,
  TYPE_VII_TIMING,
  TYPE_X,
  TYPE_X_LONG,
  TYPE_X_TIMING,
} from '../../structures/displayid/timings';
import type { Mode } from '../../structures/facts';
import { plural } from '../../text';
import { refreshHz, timingName } from '../../timing/timing';
import type { Rule } from '../rule';
import { fixedByStoring, valuesFix } from './support';

export const TIMING_FIELDS = new Map<RecordType, Readonly<Partial<Record<'stereo' | 'preferred', NumberField>>>>([
  [TYPE_I_TIMING, TYPE_I],
  [TYPE_II_TIMING, TYPE_II],
  [TYPE_III_TIMING, TYPE_III],
  [TYPE_V_TIMING, TYPE_V],
  [TYPE_VI_TIMING, TYPE_VI],
  [TYPE_VII_TIMING, TYPE_VII],
  [TYPE_IX_TIMING, TYPE_IX],
  [TYPE_X_TIMING, TYPE_X],
]);

const LONGEST_TYPE_X = 8;
const RESERVED_STEREO = 3;
/** The most that a Type VII timing holds. */
const FASTEST_CLOCK_MHZ = 16777.216;

/** The options of a Type X timing, with the versions of reduced blanking that have them. */
const TYPE_X_OPTIONS: readonly (readonly [NumberField, readonly number[]])[] = [
  [TYPE_X.alternate, [2, 3]],
  [TYPE_X.earlyVSync, [3]],
  [TYPE_X_LONG.vBlankSteps, [3]],
  [TYPE_X_LONG.hBlankSteps, [3]],
];

/** `add_displayid_detailed_modes` in Linux's drm_edid.c reads none of these. */
const IGNORED_BY_LINUX = [
  TYPE_II_BLOCK,
  TYPE_III_BLOCK,
  TYPE_IV_BLOCK,
  TYPE_V_BLOCK,
  TYPE_VI_BLOCK,
  TYPE_VIII_BLOCK,
  DMT_BITMAP_BLOCK,
  VIC_BITMAP_BLOCK,
];

function isAlike({ timing: a }: Mode, { timing: b }: Mode): boolean {
  return (
    a.width === b.width &&
    a.height === b.height &&
    a.interlaced === b.interlaced &&
    Math.abs(refreshHz(a) - refreshHz(b)) < 1
  );
}

export const TIMING_RULES: readonly Rule[] = [
  {
    code: 'displayid/reserved-aspect-ratio',
    severity: 'warning',
    effect: 'conformance',
    title: 'The aspect ratio of a DisplayID timing is a reserved code',
    reason:
      'A source cannot tell the shape of the picture. A Type III timing gets its height from the ratio, so it is useless without one.',
    fix: 'In a Type I or VII timing, sets the ratio of its pixel counts (safe).',
    on: [TYPE_I_TIMING, TYPE_III_TIMING, TYPE_VII_TIMING],
    check(node, report) {
      const fields = node.type === TYPE_I_TIMING ? TYPE_I : node.type === TYPE_VII_TIMING ? TYPE_VII : undefined;
      const { aspectRatio } = fields ?? TYPE_III;
      if (node.stored(aspectRatio) <= ASPECT_NOT_STATED) return;
      const right = fields ? aspectCodeOf(node.number(fields.hActive), node.number(fields.vActive)) : 0;
      report(
        node.at(aspectRatio),
        `Aspect ratio code ${node.stored(aspectRatio)} is reserved, so a source cannot tell the shape of the picture. It should be 0 to ${ASPECT_NOT_STATED}.`,
        fields &&
          fixedByStoring(
            `Set the aspect ratio to "${aspectRatio.codec.text(right)}"`,
            'safe',
            node,
            aspectRatio,
            right,
          ),
      );
    },
  },
  {
    code: 'displayid/reserved-stereo',
    severity: 'warning',
    effect: 'conformance',
    title: 'The stereo setting of a DisplayID timing is a reserved code',
    reason: 'A source cannot tell whether the mode is 3D, and may leave it out.',
    fix: 'Marks the timing as mono (unsafe).',
    on: [...TIMING_FIELDS.keys()],
    check(node, report) {
      const stereo = TIMING_FIELDS.get(node.type)?.stereo;
      if (!stereo || node.stored(stereo) !== RESERVED_STEREO) return;
      report(
        node.at(stereo),
        `Stereo code ${RESERVED_STEREO} is reserved, so a source may leave this mode out. An ordinary mode has 0, for mono.`,
        fixedByStoring('Mark it as mono', 'unsafe', node, stereo, 0),
      );
    },
  },
  {
    code: 'displayid/pixel-clock',
    severity: 'warning',
    effect: 'modes',
    title: 'A Type I timing has a pixel clock beyond what DisplayID allows',
    reason:
      'No link carries such a mode. The clock is probably in kHz, as in Type VII, where Type I counts steps of 10 kHz.',
    on: TYPE_I_TIMING,
    check(node, report) {
      const clock = node.number(TYPE_I.pixelClock);
      if (clock <= FASTEST_CLOCK_MHZ) return;
      report(
        node.at(TYPE_I.pixelClock),
        `A pixel clock of ${clock} MHz is above the limit of ${FASTEST_CLOCK_MHZ} MHz, so no source offers this mode. Type I counts steps of 10 kHz.`,
      );
    },
  },
  {
    code: 'displayid/custom-blanking',
    severity: 'info',
    effect: 'conformance',
    title: 'A Type V timing asks for custom reduced blanking',
    reason: 'A source has no formula for that, and will use CVT reduced blanking 2 or skip the mode.',
    fix: 'Names CVT reduced blanking 2 (unsafe).',
    on: TYPE_V_TIMING,
    check(node, report) {
      if (node.stored(TYPE_V.formula) !== 1) return;
      report(
        node.at(TYPE_V.formula),
        'A source has no formula for custom reduced blanking, so it may skip this mode. Name CVT reduced blanking 2, or give a detailed timing.',
        fixedByStoring('Use CVT reduced blanking 2', 'unsafe', node, TYPE_V.formula, 0),
      );
    },
  },
  {
    code: 'displayid/formula-option',
    severity: 'warning',
    effect: 'conformance',
    title: 'A Type X timing sets an option that its formula lacks',
    reason: 'The options belong to CVT reduced blanking 2 and 3. With another formula they do nothing, and must be 0.',
    fix: 'Clears the option (safe).',
    on: TYPE_X_TIMING,
    check(node, report) {
      const formula = node.stored(TYPE_X.formula);
      for (const [option, formulas] of TYPE_X_OPTIONS) {
        if (!node.stored(option) || formulas.includes(formula)) continue;
        report(
          node.at(option),
          `"${option.name}" does nothing with the formula ${TYPE_X.formula.codec.text(formula)}, and should be 0.`,
          {
            related: [{ node: node.at(TYPE_X.formula), message: 'The formula' }],
            ...fixedByStoring('Clear the option', 'safe', node, option, 0),
          },
        );
      }
    },
  },
  {
    code: 'displayid/entry-size',
    severity: 'warning',
    effect: 'conformance',
    title: 'A Type X block has entries of a size that is not defined',
    reason: `A Type X timing has 6 to ${LONGEST_TYPE_X} bytes. A source may skip a block with longer ones.`,
    on: TYPE_X_BLOCK,
    check(node, report) {
      const size = node.number(TYPE_X_HEADER.entrySize);
      if (size > LONGEST_TYPE_X) {
        report(
          node.at(TYPE_X_HEADER.entrySize),
          `Type X timings have 6 to ${LONGEST_TYPE_X} bytes, not ${size}. A source may skip these modes.`,
        );
      }
    },
  },
  {
    code: 'displayid/range-order',
    severity: 'warning',
    effect: 'vrr',
    title: 'A DisplayID range has its minimum above its maximum',
    reason: 'No rate or clock lies in such a range, so a source turns variable refresh off.',
    fix: 'Swaps the two (unsafe).',
    on: [DYNAMIC_RANGE_BLOCK, ADAPTIVE_SYNC_RANGE],
    check(node, report) {
      const ranges = [
        [DYNAMIC_RANGE.minClock, DYNAMIC_RANGE.maxClock],
        [DYNAMIC_RANGE.minRefresh, dynamicMaximumOf(node).maxRefresh],
        [ADAPTIVE_RANGE.minRefresh, ADAPTIVE_RANGE.maxRefresh],
      ];
      for (const [min, max] of ranges) {
        if (!node.has(max) || node.number(min) <= node.number(max)) continue;
        const [low, high] = [min, max].map((end) => end.codec.text(node.stored(end)));
        report(
          node.at(min),
          `The ${min.name.toLowerCase()} of ${low} is above the maximum of ${high}. Nothing lies in that range, so a source cannot use it.`,
          {
            related: [{ node: node.at(max), message: 'The maximum' }],
            fixes: () =>
              valuesFix(
                'Swap the minimum and the maximum',
                'unsafe',
                node,
                [min, node.number(max)],
                [max, node.number(min)],
              ),
          },
        );
      }
    },
  },
  {
    code: 'displayid/linux-ignores-modes',
    severity: 'info',
    effect: 'modes',
    title: 'A mode is listed only in a DisplayID block that Linux does not read',
    reason:
      'Linux takes modes from Type I and VII timings, and in recent kernels from Types IX and X. It ignores the other kinds of timing block.',
    on: IGNORED_BY_LINUX,
    check(node, report, { facts: { modes } }) {
      const isRead = ({ source }: Mode): boolean => !source.parent || !IGNORED_BY_LINUX.includes(source.parent.type);
      const lost = modes.filter(
        (mode) => mode.source.parent === node && !modes.some((other) => isRead(other) && isAlike(mode, other)),
      );
      if (!lost.length) return;
      const others = lost.length > 1 ? ` and ${plural(lost.length - 1, 'other mode')}` : '';
      report(
        node.at(DATA_BLOCK_HEADER.tag),
        `Linux does not read this kind of block, which alone lists ${timingName(lost[0].timing)}${others}. A Type I or Type VII timing would be read.`,
      );
    },
  },
];
