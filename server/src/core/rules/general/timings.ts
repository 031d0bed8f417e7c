import type { Edid } from '../../edid';
import { removeRecord } from '../../edits/structure';
import type { Fix } from '../../finding';
import type { NumberField } from '../../layout';
import { DETAILED_TIMING, isMode, TIMING } from '../../structures/base/detailed-timing';
import { FEATURE_SUPPORT, FEATURES, isDigital } from '../../structures/base/features';
import { DESCRIPTOR_OFFSETS, DESCRIPTOR_SIZE, revisionOf } from '../../structures/base/version';
import { EDID } from '../../structures/blocks';
import type { Mode } from '../../structures/facts';
import { decimal } from '../../text';
import { blankingTotal, timingName } from '../../timing/timing';
import { setFieldsFix, thatFit } from '../base/support';
import type { Rule } from '../rule';
import { descriptorOf, EIGHTEEN_BYTE_TIMINGS, partOf } from './mode-parts';

const LEAST_420_CLOCK_KHZ = 590_000;

const AXES = [
  { name: 'horizontal', unit: 'pixels', front: TIMING.hFront, sync: TIMING.hSync, blank: TIMING.hBlank },
  { name: 'vertical', unit: 'lines', front: TIMING.vFront, sync: TIMING.vSync, blank: TIMING.vBlank },
] as const;

function backPorchFixes(mode: Mode, axis: (typeof AXES)[number]): Fix[] {
  const node = descriptorOf(mode);
  if (!node) return [];
  const lacking = 1 - mode.timing[axis.name].back;
  const change = (described: NumberField, by: number, verb: string): Fix | false => {
    const value = node.stored(described) + by;
    const title = `${verb} the ${described.name.toLowerCase()} to ${value} ${axis.unit}`;
    return value > 0 && setFieldsFix(title, 'unsafe', node, [described, value]);
  };
  return thatFit(
    node.bytes,
    change(axis.sync, -lacking, 'Shorten'),
    change(axis.front, -lacking, 'Shorten'),
    change(axis.blank, lacking, 'Lengthen'),
  );
}

/** DisplayID's display parameters and device data state one apart from any mode. */
const NATIVE_RESOLUTION_KEYS = ['parameters', 'device'];

function statesNativeResolution(edid: Edid): boolean {
  return (
    edid.facts.modes.some((mode) => mode.native) ||
    edid.records.some(
      ({ type, parent }) => parent?.type.key === 'displayid' && NATIVE_RESOLUTION_KEYS.includes(type.key),
    )
  );
}

export const TIMING_RULES: readonly Rule[] = [
  {
    code: 'timing/slow-clock',
    severity: 'warning',
    effect: 'conformance',
    title: 'A detailed timing has a pixel clock under 10 MHz',
    reason:
      'Such bytes are nearly always filler, such as 01 01, in place of a dummy descriptor. They are not counted as a mode.',
    fix: 'Removes it where it is plainly filler (safe, unless another timing becomes the preferred one).',
    on: EIGHTEEN_BYTE_TIMINGS,
    check(node, report, edid) {
      if (isMode(node) || node.length < DESCRIPTOR_SIZE) return;
      const isFiller = node.stored(TIMING.hActive) < 64 || node.stored(TIMING.vActive) < 64;
      const safe = node.offset !== DESCRIPTOR_OFFSETS[0];
      const removal: Fix = { title: 'Remove the filler', safe, apply: () => removeRecord(edid, node) };
      const clock = decimal(node.number(TIMING.pixelClock));
      const advice = isFiller
        ? 'An unused descriptor should be a dummy.'
        : 'Check the clock, which is stored in steps of 10 kHz.';
      report(
        node.at(TIMING.pixelClock),
        `The pixel clock is ${clock} MHz. Under 10 MHz, a timing counts as filler. ${advice}`,
        {
          fixes: () => (isFiller && node.type === DETAILED_TIMING ? thatFit(node.bytes, removal) : []),
        },
      );
    },
  },
  {
    code: 'timing/zero-value',
    severity: 'warning',
    effect: 'modes',
    title: 'A timing has a size, sync or vertical front porch of 0',
    reason: 'Display controllers cannot make such a signal, and Linux drops a detailed timing that has no sync pulse.',
    on: EDID,
    check(_root, report, edid) {
      for (const mode of edid.facts.computedModes) {
        const { width, height, interlaced, horizontal, vertical } = mode.timing;
        const zero =
          (!width && TIMING.hActive) ||
          (!height && TIMING.vActive) ||
          (!blankingTotal(horizontal) && TIMING.hBlank) ||
          (!blankingTotal(vertical) && TIMING.vBlank) ||
          (!horizontal.sync && TIMING.hSync) ||
          (!vertical.sync && TIMING.vSync) ||
          (!vertical.front && !interlaced && TIMING.vFront);
        if (!zero) continue;
        const isHarmless = zero === TIMING.vFront;
        const message = `The ${zero.name.toLowerCase()} is 0${isHarmless ? '' : ', so a source may refuse this mode'}. It should be at least 1.`;
        report(partOf(mode, zero), message, { effect: isHarmless ? 'conformance' : undefined });
      }
    },
  },
  {
    code: 'timing/front-porch',
    severity: 'warning',
    effect: 'conformance',
    title: 'A timing has no horizontal front porch',
    reason: 'The sync pulse must start after the picture ends, though Linux lists the mode all the same.',
    fix: 'Takes 8 pixels from the back porch of a detailed timing (unsafe).',
    on: EDID,
    check(_root, report, edid) {
      for (const mode of edid.facts.computedModes) {
        const { front, back } = mode.timing.horizontal;
        if (front > 0) continue;
        const node = descriptorOf(mode);
        const fault = front ? `works out as ${front} pixels` : 'is empty';
        report(partOf(mode, TIMING.hFront), `The horizontal front porch ${fault}. It should be at least 1 pixel.`, {
          fixes: () =>
            node && back > 8
              ? [setFieldsFix('Take 8 pixels from the back porch', 'unsafe', node, [TIMING.hFront, 8])]
              : [],
        });
      }
    },
  },
  {
    code: 'timing/back-porch',
    severity: 'warning',
    effect: 'modes',
    title: 'The front porch and sync of a timing leave no back porch',
    reason:
      'The back porch is what they leave of the blanking. Linux cuts a sync pulse that overruns it; other sources may refuse the mode.',
    fix: 'Shortens the sync or the front porch, or lengthens the blanking, which lowers the refresh rate (all unsafe).',
    on: EDID,
    check(_root, report, edid) {
      for (const mode of edid.facts.computedModes) {
        if (mode.timing.horizontal.back > 0 && mode.timing.vertical.back > 0) continue;
        for (const axis of AXES) {
          const { back } = mode.timing[axis.name];
          if (back > 0) continue;
          const message = `The ${axis.name} front porch and sync leave a back porch of ${back} ${axis.unit}${back ? ', so a source may alter or refuse this mode' : ''}. It should be at least 1.`;
          report(partOf(mode, axis.blank), message, {
            effect: back ? undefined : 'conformance',
            fixes: () => backPorchFixes(mode, axis),
          });
        }
      }
    },
  },
  {
    code: 'timing/borders',
    severity: 'info',
    effect: 'conformance',
    title: 'A detailed timing has borders',
    reason:
      'EDID 1.3 counts borders as blanking and 1.4 does not, so sources disagree on the mode. Linux ignores them.',
    fix: 'Sets both borders to 0, which leaves the totals as they are (unsafe).',
    on: EIGHTEEN_BYTE_TIMINGS,
    check(node, report) {
      const border = node.stored(TIMING.hBorder) ? TIMING.hBorder : node.stored(TIMING.vBorder) && TIMING.vBorder;
      if (!border || !isMode(node)) return;
      report(node.at(border), 'This timing has borders, which sources count in different ways. They should be 0.', {
        fixes: () => [setFieldsFix('Remove the borders', 'unsafe', node, [TIMING.hBorder, 0], [TIMING.vBorder, 0])],
      });
    },
  },
  {
    code: 'timing/slow-ycbcr420',
    severity: 'info',
    effect: 'conformance',
    title: 'YCbCr 4:2:0 is offered for a mode under 590 MHz',
    reason: 'HDMI 2.1 allows 4:2:0 only for modes whose RGB pixel clock is at least 590 MHz.',
    on: EDID,
    check(_root, report, edid) {
      const mode = edid.facts.modes.find(({ ycbcr420, timing }) => ycbcr420 && timing.clockKHz < LEAST_420_CLOCK_KHZ);
      if (!mode) return;
      report(
        mode.source,
        `${timingName(mode.timing)} is offered in YCbCr 4:2:0, which HDMI 2.1 does not allow under 590 MHz. Offer it for faster modes only.`,
      );
    },
  },
  {
    code: 'timing/no-native-resolution',
    severity: 'info',
    effect: 'conformance',
    title: 'A digital display does not say which resolution is native',
    reason: "Without it a source cannot tell which mode maps to the panel's pixels, and may pick one that gets scaled.",
    fix: 'Marks the first detailed timing as native (unsafe).',
    on: FEATURE_SUPPORT,
    check(node, report, edid) {
      if (!isDigital(node.bytes) || statesNativeResolution(edid)) return;
      const flag = revisionOf(node.bytes) >= 4 ? FEATURES.preferredIsNative : FEATURES.preferredTiming;
      const hasFirst = edid.facts.modes.some(({ source }) => source.offset === DESCRIPTOR_OFFSETS[0]);
      report(
        node.at(flag),
        'No mode is marked as native, so sources go by the preferred one. Mark the one with the pixel count of the panel.',
        {
          fixes: () =>
            hasFirst ? [setFieldsFix('Mark the first timing as native', 'unsafe', node, [flag, true])] : [],
        },
      );
    },
  },
];
