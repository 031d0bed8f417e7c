import type { Edid } from '../../edid';
import type { Fix } from '../../finding';
import { BASE, BASE_BLOCK } from '../../structures/base/base-block';
import { TIMING } from '../../structures/base/detailed-timing';
import { sizeIsOnlyAShape, sizeStepMm } from '../../structures/base/size-meaning';
import { EDID } from '../../structures/blocks';
import type { Mode, ScreenSize } from '../../structures/facts';
import { setFieldsFix, thatFit } from '../base/support';
import type { Report, Rule } from '../rule';
import { descriptorOf, partOf } from './mode-parts';

type Size = readonly [number, number];

/** The base block's size is rounded to centimetres, either way. */
const SLACK_MM = 10;
const LEAST_LIKELY_MM = 100;
const SCALING_STEP = 0.25;

export const sizeText = (size: Size): string => `${Math.round(size[0])}×${Math.round(size[1])} mm`;
const sizeOf = ({ widthMm, heightMm }: ScreenSize): Size => [widthMm, heightMm];
const baseSize = ({ facts }: Edid): ScreenSize | undefined => facts.sizes.find(({ origin }) => origin === 'base');
const screenSize = (edid: Edid): ScreenSize | undefined =>
  baseSize(edid) ?? edid.facts.sizes.find(({ widthMm, heightMm }) => widthMm && heightMm);

export function imageSizeFix(mode: Mode, size: Size): Fix | undefined {
  const node = descriptorOf(mode);
  const title = `Set the image size to ${sizeText(size)}`;
  return node && setFieldsFix(title, 'unsafe', node, [TIMING.widthMm, size[0]], [TIMING.heightMm, size[1]]);
}

function screenSizeFix({ blocks: [base] }: Edid, size: Size): Fix | false {
  const [width, height] = size.map((mm) => Math.round(mm / 10));
  const title = `Set the screen size to ${width}×${height} cm`;
  const write = (copy: Uint8Array): undefined => void copy.set([width, height], BASE.widthCm.start);
  const fits = Math.min(width, height) > 0 && Math.max(width, height) <= 0xff && sizeStepMm(base) === 10;
  return fits && { title, safe: false, apply: write };
}

function overflows({ sizeMm }: Mode, widthMm: number, heightMm: number): boolean {
  return sizeMm !== undefined && (sizeMm[0] >= widthMm + SLACK_MM || sizeMm[1] >= heightMm + SLACK_MM);
}

/** A screen of this size would be too small for a timing that fits the present one. */
function spoilsOthers({ facts }: Edid, screen: ScreenSize, size: Size): boolean {
  const [width, height] = size.map((mm) => Math.round(mm / screen.stepMm) * screen.stepMm);
  return facts.detailedModes.some((mode) => overflows(mode, width, height) && !overflows(mode, ...sizeOf(screen)));
}

/** Desktops take the size from the first timing, and scale in steps of a quarter. */
function affectsScaling({ facts }: Edid, mode: Mode): boolean {
  const [width] = mode.sizeMm ?? [0];
  const screenWidth = facts.sizes.at(0)?.widthMm;
  return mode === facts.detailedModes[0] && (!screenWidth || Math.abs(width / screenWidth - 1) > SCALING_STEP);
}

function reportAgainstScreen(edid: Edid, mode: Mode, screen: ScreenSize, comparison: string, report: Report): void {
  const size = mode.sizeMm ?? [0, 0];
  const isNoticed = affectsScaling(edid, mode);
  const message =
    `The image of this timing is ${sizeText(size)}, ${comparison} the screen of ${sizeText(sizeOf(screen))}. ` +
    `${isNoticed ? 'Desktops may scale text wrongly. ' : ''}The two should agree within 1 cm.`;
  report(partOf(mode, TIMING.widthMm), message, {
    effect: isNoticed ? undefined : 'conformance',
    related: [{ node: screen.source.at(screen.widthField), message: 'The screen size' }],
    fixes: () =>
      thatFit(
        edid.bytes,
        imageSizeFix(mode, sizeOf(screen)),
        screen.origin === 'base' && !spoilsOthers(edid, screen, size) && screenSizeFix(edid, size),
      ),
  });
}

export const SIZE_RULES: readonly Rule[] = [
  {
    code: 'size/image-too-large',
    severity: 'warning',
    effect: 'scaling',
    title: "A timing's image is larger than the screen",
    reason: 'Desktops work out their scaling from one size or the other. Often a timing was copied from another model.',
    fix: "Gives the timing the screen's size, or the screen the timing's where the others still fit (both unsafe).",
    on: EDID,
    check(_root, report, edid) {
      const screen = screenSize(edid);
      if (!screen) return;
      for (const mode of edid.facts.detailedModes) {
        if (overflows(mode, screen.widthMm, screen.heightMm))
          reportAgainstScreen(edid, mode, screen, 'larger than', report);
      }
    },
  },
  {
    code: 'size/image-too-small',
    severity: 'warning',
    effect: 'scaling',
    title: "A timing's image is both narrower and lower than the screen",
    reason:
      'A picture fills the screen in at least one direction. Often the timing holds an aspect ratio or centimetres.',
    fix: "Gives the timing the screen's size, or the screen the timing's where the others still fit (both unsafe).",
    on: EDID,
    check(_root, report, edid) {
      const screen = baseSize(edid);
      if (!screen) return;
      for (const mode of edid.facts.detailedModes) {
        if (!mode.sizeMm || mode.sizeMm[0] > screen.widthMm - SLACK_MM || mode.sizeMm[1] > screen.heightMm - SLACK_MM)
          continue;
        if (!sizeIsOnlyAShape(screen.source)) reportAgainstScreen(edid, mode, screen, 'smaller than', report);
      }
    },
  },
  {
    code: 'size/image-missing',
    severity: 'warning',
    effect: 'conformance',
    title: 'A detailed timing states no image size, though the screen has one',
    reason: 'Only a display of unknown or varying size, such as a projector, leaves it at 0.',
    fix: "Gives the timing the screen's size (unsafe).",
    on: EDID,
    check(_root, report, edid) {
      const screen = baseSize(edid);
      if (!screen) return;
      for (const mode of edid.facts.detailedModes) {
        if (mode.kind !== 'detailed' || (mode.sizeMm?.[0] && mode.sizeMm[1])) continue;
        const message = `This timing states no image size, so sources go by the screen's. The screen is ${sizeText(sizeOf(screen))}.`;
        report(partOf(mode, mode.sizeMm?.[0] ? TIMING.heightMm : TIMING.widthMm), message, {
          related: [{ node: screen.source.at(screen.widthField), message: 'The screen size' }],
          fixes: () => thatFit(edid.bytes, imageSizeFix(mode, sizeOf(screen))),
        });
      }
    },
  },
  {
    code: 'size/screen-missing',
    severity: 'warning',
    effect: 'conformance',
    title: 'A timing states an image size, but the screen has none',
    reason: 'A screen size of 0 means a projector or an unknown size, and timings then state none either.',
    fix: "Gives the screen the size of the timing's image (unsafe).",
    on: BASE_BLOCK,
    check(node, report, edid) {
      const mode = screenSize(edid)
        ? undefined
        : edid.facts.detailedModes.find(({ sizeMm }) => sizeMm?.[0] || sizeMm?.[1]);
      const size = mode?.sizeMm;
      if (!mode || !size) return;
      report(node, `No screen size is stated, yet a timing has an image of ${sizeText(size)}. State both or neither.`, {
        range: { offset: BASE.widthCm.start, length: 2 },
        related: [{ node: partOf(mode, TIMING.widthMm), message: 'The image size' }],
        fixes: () => thatFit(edid.bytes, screenSizeFix(edid, size)),
      });
    },
  },
  {
    code: 'size/tiny-screen',
    severity: 'info',
    effect: 'scaling',
    title: 'The screen is under 10 cm wide or high',
    reason:
      'Unless the panel really is that small, the size is an aspect ratio or a placeholder, and desktops scale text far too large.',
    on: BASE_BLOCK,
    check(node, report) {
      const width = node.stored(BASE.widthCm);
      const height = node.stored(BASE.heightCm);
      if (!width || !height || Math.min(width, height) * 10 >= LEAST_LIKELY_MM) return;
      report(
        node.at(width < height ? BASE.widthCm : BASE.heightCm),
        `The screen is stated as ${width}×${height} cm. Unless it is that small, desktops may scale text too large; state the real size, or 0.`,
      );
    },
  },
  {
    code: 'size/tiny-image',
    severity: 'info',
    effect: 'scaling',
    title: "A timing's image is under 100 mm wide or high",
    reason:
      'Unless the panel really is that small, the size is in centimetres or an aspect ratio, and desktops scale text far too large.',
    fix: "Gives the timing the screen's size, where that is larger (unsafe).",
    on: EDID,
    check(_root, report, edid) {
      for (const mode of edid.facts.detailedModes) {
        const least = mode.sizeMm ? Math.min(mode.sizeMm[0], mode.sizeMm[1]) : 0;
        if (!mode.sizeMm || !least || least >= LEAST_LIKELY_MM) continue;
        const isNoticed = affectsScaling(edid, mode);
        report(
          partOf(mode, TIMING.widthMm),
          `The image is stated as ${sizeText(mode.sizeMm)}. Unless it is that small, ${isNoticed ? 'desktops may scale text too large; ' : ''}state millimetres.`,
          {
            effect: isNoticed ? undefined : 'conformance',
            fixes() {
              const screen = screenSize(edid);
              return screen && Math.min(...sizeOf(screen)) >= LEAST_LIKELY_MM
                ? thatFit(edid.bytes, imageSizeFix(mode, sizeOf(screen)))
                : [];
            },
          },
        );
      }
    },
  },
  {
    code: 'size/image-shape',
    severity: 'info',
    effect: 'conformance',
    title: "A timing's image has another shape than its pixels",
    reason:
      'The pixels are then not square. That is right for SD video and for a picture stretched to the screen, and else a wrong size.',
    on: EDID,
    check(_root, report, edid) {
      for (const mode of edid.facts.detailedModes) {
        const { sizeMm, timing } = mode;
        if (!sizeMm || sizeMm[0] < LEAST_LIKELY_MM || sizeMm[1] < LEAST_LIKELY_MM || !timing.width || !timing.height)
          continue;
        const square = Math.floor((sizeMm[0] * timing.height) / timing.width);
        if (Math.abs(square - sizeMm[1]) <= SLACK_MM) continue;
        const message =
          `${timing.width}×${timing.height} on an image of ${sizeText(sizeMm)} would have pixels that are not square. ` +
          `Square ones would make it ${square} mm high.`;
        report(partOf(mode, TIMING.heightMm), message);
      }
    },
  },
];
