import type { Edid } from '../../edid';
import type { Fix } from '../../finding';
import type { NumberField, RecordNode } from '../../layout';
import { BASE } from '../../structures/base/base-block';
import { NO_LUMINANCE } from '../../structures/displayid/codecs';
import {
  COLOR,
  COLOR_BLOCK,
  CURVE,
  FORMULA_CURVE,
  FORMULA_CURVE_SAMPLES,
  SAMPLED_CURVE,
  TRANSFER,
  TRANSFER_BLOCK,
} from '../../structures/displayid/color';
import { DEVICE, DEVICE_BLOCK } from '../../structures/displayid/device';
import {
  NATIVE_PIXELS,
  PARAMETERS_V1_BLOCK,
  PARAMETERS_V2,
  PARAMETERS_V2_BLOCK,
} from '../../structures/displayid/parameters';
import type { ScreenSize } from '../../structures/facts';
import { decimal } from '../../text';
import type { Report, Rule } from '../rule';
import { dataBlocksOf, fixedByStoring, onAllSections, storeFix, valuesFix } from './support';

const NATIVE_BLOCKS = [PARAMETERS_V1_BLOCK, PARAMETERS_V2_BLOCK, DEVICE_BLOCK];
/** The base block counts whole centimetres, up to 255. */
const BASE_STEP_MM = 10;
const BASE_LIMIT_MM = 2560;

interface NativeResolution {
  readonly node: RecordNode;
  readonly fields: Readonly<Record<'nativeWidth' | 'nativeHeight', NumberField>>;
  readonly width: number;
  readonly height: number;
}

function nativeOf(node: RecordNode): NativeResolution {
  const fields = node.type === DEVICE_BLOCK ? DEVICE : NATIVE_PIXELS;
  return { node, fields, width: node.number(fields.nativeWidth), height: node.number(fields.nativeHeight) };
}

/** The native resolutions that DisplayID states, in the order of the bytes. */
function nativeResolutions(edid: Edid): NativeResolution[] {
  return dataBlocksOf(edid, ...NATIVE_BLOCKS)
    .map(nativeOf)
    .filter(({ width, height }) => width && height);
}

function setNativeFix({ node, fields }: NativeResolution, width: number, height: number): Fix[] {
  const title = `Make it ${width}×${height} in the ${node.name.toLowerCase()}`;
  return valuesFix(title, 'unsafe', node, [fields.nativeWidth, width], [fields.nativeHeight, height]);
}

function sizeText({ widthMm, heightMm }: ScreenSize): string {
  return `${decimal(widthMm)} × ${decimal(heightMm)} mm`;
}

function copySizeFix(title: string, from: ScreenSize, to: ScreenSize): Fix[] {
  const unitMm = to.origin === 'base' ? to.stepMm : 1;
  return valuesFix(
    title,
    'unsafe',
    to.source,
    [to.widthField, from.widthMm / unitMm],
    [to.heightField, from.heightMm / unitMm],
  );
}

function reportSizes(own: ScreenSize, other: ScreenSize, otherName: string, report: Report): void {
  report(
    own.source.at(own.widthField),
    `DisplayID gives the screen as ${sizeText(own)}, but ${otherName} as ${sizeText(other)}. The two should agree.`,
    {
      related: [{ node: other.source.at(other.widthField), message: `The size in ${otherName}` }],
      fixes: () => [
        ...copySizeFix(`Use ${sizeText(other)} in DisplayID`, other, own),
        ...copySizeFix(`Use ${sizeText(own)} in ${otherName}`, own, other),
      ],
    },
  );
}

function differenceMm(a: ScreenSize, b: ScreenSize): number {
  return Math.max(Math.abs(a.widthMm - b.widthMm), Math.abs(a.heightMm - b.heightMm));
}

export const PARAMETER_RULES: readonly Rule[] = [
  {
    code: 'displayid/size-mismatch',
    severity: 'warning',
    effect: 'conformance',
    title: 'DisplayID and another block disagree on the size of the screen',
    reason:
      "Sources work out the pixel density from one or the other, and scale text by it. DisplayID's size should be within 1 cm of the base block's, and equal to CTA-861's.",
    fix: 'Copies either size to the other (unsafe).',
    ...onAllSections((_first, report, edid) => {
      const { sizes } = edid.facts;
      const [own, base, cta] = ['displayid', 'base', 'native-resolution'].map((origin) =>
        sizes.find((size) => size.origin === origin),
      );
      if (!own) return;
      if (cta && differenceMm(own, cta) >= Math.max(own.stepMm, cta.stepMm) * 0.99)
        reportSizes(own, cta, 'CTA-861', report);
      if (Math.max(own.widthMm, own.heightMm) >= BASE_LIMIT_MM) return;
      if (base) {
        if (differenceMm(own, base) >= Math.max(base.stepMm, BASE_STEP_MM))
          reportSizes(own, base, 'the base block', report);
      } else {
        const [block] = edid.blocks;
        report(
          own.source.at(own.widthField),
          `DisplayID gives the screen as ${sizeText(own)}, but the base block gives no size. Sources that read only that cannot work out the pixel density.`,
          {
            related: [{ node: block.at(BASE.widthCm), message: 'The size in the base block' }],
            fixes: () =>
              Math.min(own.widthMm, own.heightMm) < BASE_STEP_MM
                ? []
                : valuesFix(
                    `Use ${sizeText(own)} in the base block`,
                    'unsafe',
                    block,
                    [BASE.widthCm, own.widthMm / BASE_STEP_MM],
                    [BASE.heightCm, own.heightMm / BASE_STEP_MM],
                  ),
          },
        );
      }
    }),
  },
  {
    code: 'displayid/native-incomplete',
    severity: 'warning',
    effect: 'conformance',
    title: 'A DisplayID native resolution has only one side',
    reason: 'Width and height must both be given, or both be 0. A source cannot use one alone.',
    fix: 'States no native resolution (safe).',
    on: NATIVE_BLOCKS,
    check(node, report) {
      const { fields, width, height } = nativeOf(node);
      if (!node.has(fields.nativeHeight) || !width === !height) return;
      report(
        node.at(width ? fields.nativeHeight : fields.nativeWidth),
        `The native resolution is ${width}×${height}, which a source cannot use. Give both sides, or neither.`,
        {
          fixes: () => [
            storeFix('State no native resolution', 'safe', node, [fields.nativeWidth, 0], [fields.nativeHeight, 0]),
          ],
        },
      );
    },
  },
  {
    code: 'displayid/native-mismatch',
    severity: 'warning',
    effect: 'conformance',
    title: 'Two DisplayID blocks disagree on the native resolution',
    reason:
      'A panel has one native resolution. A source that believes the wrong one sends a picture that must be scaled.',
    fix: 'Copies either resolution to the other (unsafe).',
    ...onAllSections((_first, report, edid) => {
      const [first, ...others] = nativeResolutions(edid);
      for (const other of others) {
        if (other.width === first.width && other.height === first.height) continue;
        report(
          other.node.at(other.fields.nativeWidth),
          `The native resolution is ${other.width}×${other.height} here, but ${first.width}×${first.height} in an earlier block. A source may pick the wrong one; they should agree.`,
          {
            related: [{ node: first.node.at(first.fields.nativeWidth), message: 'The earlier resolution' }],
            fixes: () => [
              ...setNativeFix(other, first.width, first.height),
              ...setNativeFix(first, other.width, other.height),
            ],
          },
        );
      }
    }),
  },
  {
    code: 'displayid/luminance-guidance',
    severity: 'warning',
    effect: 'conformance',
    title: 'Luminances are offered as guidance, but a maximum is not stated',
    reason:
      'A source has nothing to be guided by. The luminance information bits must be 0 unless both maximums are given.',
    fix: 'Clears the bits (safe if neither maximum is stated).',
    on: PARAMETERS_V2_BLOCK,
    check(node, report) {
      const { luminanceMeaning, maxFullLuminance, maxLuminance } = PARAMETERS_V2;
      const absent = [maxFullLuminance, maxLuminance].filter((described) => node.stored(described) === NO_LUMINANCE);
      if (!absent.length || !node.stored(luminanceMeaning)) return;
      report(
        node.at(luminanceMeaning),
        'The luminances are marked as guidance, but a maximum is not stated, so a source has nothing to go by. These bits should be 0.',
        {
          related: absent.map((described) => ({ node: node.at(described), message: 'Not stated' })),
          ...fixedByStoring('Clear the bits', absent.length === 2 ? 'safe' : 'unsafe', node, luminanceMeaning, 0),
        },
      );
    },
  },
  {
    code: 'displayid/transfer-id',
    severity: 'warning',
    effect: 'conformance',
    title: 'Colour and transfer characteristics blocks do not pair up',
    reason:
      'An id above 0 ties a colour characteristics block to a transfer characteristics block. Without its partner, a source cannot tell which curves go with which colours.',
    fix: 'Sets the id to 0 (unsafe).',
    on: [COLOR_BLOCK, TRANSFER_BLOCK],
    check(node, report, edid) {
      const [own, partner, partnerType] =
        node.type === COLOR_BLOCK ? [COLOR, TRANSFER, TRANSFER_BLOCK] : [TRANSFER, COLOR, COLOR_BLOCK];
      const id = node.stored(own.transferId);
      if (!id || dataBlocksOf(edid, partnerType).some((block) => block.stored(partner.transferId) === id)) return;
      report(
        node.at(own.transferId),
        `No ${partnerType.name.toLowerCase()} block has the id ${id}, so a source cannot pair colours with curves. Add one, or make the id 0.`,
        fixedByStoring('Set the id to 0', 'unsafe', node, own.transferId, 0),
      );
    },
  },
  {
    code: 'displayid/curve-samples',
    severity: 'warning',
    effect: 'conformance',
    title: 'A response curve has an impossible number of samples',
    reason: `A curve given by a formula counts ${FORMULA_CURVE_SAMPLES} values, and any other at least one. A source loses its place among the curves otherwise.`,
    fix: 'Sets the count (safe).',
    on: [FORMULA_CURVE, SAMPLED_CURVE],
    check(node, report) {
      const samples = node.stored(CURVE.samples);
      const right = node.type === FORMULA_CURVE ? FORMULA_CURVE_SAMPLES : Math.max(samples, 1);
      if (samples === right) return;
      report(
        node.at(CURVE.samples),
        `This curve's count of samples is ${samples} but should be ${right}. A source may misread the curves that follow.`,
        fixedByStoring(`Set the count to ${right}`, 'safe', node, CURVE.samples, right),
      );
    },
  },
];
