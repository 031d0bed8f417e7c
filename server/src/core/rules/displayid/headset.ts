import type { NumberField, RecordNode } from '../../layout';
import { DATA_BLOCK_HEADER } from '../../structures/displayid/data-block';
import { HEADSET, HEADSET_BLOCK, LAYER, LAYER_BLOCK } from '../../structures/displayid/headset';
import { isVersion2 } from '../../structures/displayid/section';
import type { Report, Rule } from '../rule';
import { fixedByStoring, sectionsOf } from './support';

const AR_VR_BLOCKS = [HEADSET_BLOCK, LAYER_BLOCK];
const HEADSET_USE_CASES = [7, 8];
const WIDEST_USABLE_RADIANS = 1;
const OTHER_SCALES = [LAYER.otherScale0, LAYER.otherScale1, LAYER.otherScale2, LAYER.otherScale3];

/** An option, the feature that it needs, and the most that the option may hold by the feature's code. */
type Dependency = readonly [option: NumberField, feature: NumberField, most?: readonly number[]];

const DEPENDENCIES: readonly Dependency[] = [
  [HEADSET.replication, HEADSET.metadataInFirstLine],
  [HEADSET.lensRange, HEADSET.adjustableLenses],
  [HEADSET.layer1Streams, HEADSET.layers],
  [LAYER.lensCorrectionConfigurable, LAYER.lensCorrection, [0, 1]],
  [LAYER.gammaConfigurable, LAYER.gamma],
  [LAYER.degammaConfigurable, LAYER.degamma],
  [LAYER.muraConfigurable, LAYER.mura],
  [LAYER.vbiConfigurable, LAYER.vbi],
  [LAYER.reprojectionConfigurable, LAYER.reprojection, [0, 1]],
  ...OTHER_SCALES.map((scale) => [scale, LAYER.otherScales] as const),
];

/** These do no harm where their feature is absent. */
const IDLE_DEPENDENCIES: readonly Dependency[] = [
  [HEADSET.metadataInFirstLine, HEADSET.layers],
  [HEADSET.metadataInSdp, HEADSET.layers],
  [HEADSET.ipdRange, HEADSET.adjustableLenses],
];

const NEEDED = [
  HEADSET.horizontalFov,
  HEADSET.rightFocalLength,
  HEADSET.leftFocalLength,
  HEADSET.layer0Streams,
  LAYER.vendor,
  LAYER.productCode,
];

function checkDependencies(dependencies: readonly Dependency[]): (node: RecordNode, report: Report) => void {
  return (node, report) => {
    for (const [option, feature, limits = [0]] of dependencies) {
      const most = limits.at(node.stored(feature));
      if (most === undefined || node.stored(option) <= most) continue;
      const [optionText, featureText] = [option, feature].map(
        (described) => `"${described.name}: ${described.codec.text(node.stored(described))}"`,
      );
      report(
        node.at(option),
        `${optionText} cannot apply with ${featureText}. A source may ask for what the headset cannot do; change one of the two.`,
        {
          related: [{ node: node.at(feature), message: 'The feature that it needs' }],
          ...fixedByStoring(`Set it to "${option.codec.text(most)}"`, 'unsafe', node, option, most),
        },
      );
    }
  };
}

export const HEADSET_RULES: readonly Rule[] = [
  {
    code: 'displayid/headset-in-extension',
    severity: 'warning',
    effect: 'conformance',
    title: "A headset's AR/VR block is in an EDID extension",
    reason:
      'A headset gives these blocks in a DisplayID structure of its own, outside the EDID. Sources need not look for them in an extension.',
    on: AR_VR_BLOCKS,
    check(node, report, edid) {
      const [first] = sectionsOf(edid);
      if (!isVersion2(first) || !HEADSET_USE_CASES.includes(first.byte(3))) return;
      report(
        node.at(DATA_BLOCK_HEADER.tag),
        'A headset may not give this block in an EDID extension, so sources may miss it. It belongs in a native DisplayID structure.',
      );
    },
  },
  {
    code: 'displayid/headset-option',
    severity: 'warning',
    effect: 'conformance',
    title: 'An AR/VR block sets an option of a feature that the headset lacks',
    reason: 'A source may try to use or configure what is not there.',
    fix: 'Lowers the option to what the feature allows (unsafe).',
    on: AR_VR_BLOCKS,
    check: checkDependencies(DEPENDENCIES),
  },
  {
    code: 'displayid/headset-idle-option',
    severity: 'info',
    effect: 'conformance',
    title: 'An AR/VR block states something that has no use in this headset',
    reason: 'Layer metadata needs two layers, and a range of pupil distances needs lenses that move.',
    fix: 'Clears the field (unsafe).',
    on: HEADSET_BLOCK,
    check: checkDependencies(IDLE_DEPENDENCIES),
  },
  {
    code: 'displayid/headset-missing-value',
    severity: 'warning',
    effect: 'conformance',
    title: 'An AR/VR block leaves a required figure at 0',
    reason:
      'A source cannot render for a headset without its field of view, focal lengths and streams, or match a layer to it without its vendor and product code.',
    on: AR_VR_BLOCKS,
    check(node, report) {
      for (const described of NEEDED) {
        if (!node.has(described) || node.stored(described)) continue;
        report(
          node.at(described),
          `"${described.name}" is 0, but a source needs it to drive the headset. It should hold the real figure.`,
        );
      }
    },
  },
  {
    code: 'displayid/headset-scale-factors',
    severity: 'warning',
    effect: 'conformance',
    title: 'An AR/VR layer offers other scale factors but lists none',
    reason: 'A source cannot tell which factors are meant.',
    fix: 'Clears the flag (safe).',
    on: LAYER_BLOCK,
    check(node, report) {
      if (!node.stored(LAYER.otherScales) || OTHER_SCALES.some((scale) => node.stored(scale))) return;
      report(
        node.at(LAYER.otherScales),
        'Scaling by other factors is flagged, but none is listed, so a source cannot use it. List one, or clear the flag.',
        fixedByStoring('Clear the flag', 'safe', node, LAYER.otherScales, 0),
      );
    },
  },
  {
    code: 'displayid/headset-angle',
    severity: 'info',
    effect: 'conformance',
    title: "A headset's interocular angle is too wide to use",
    reason: 'Above about one radian the two views no longer merge. The figure is probably in the wrong unit.',
    on: HEADSET_BLOCK,
    check(node, report) {
      const angle = node.field(HEADSET.interocularAngle);
      if (!angle || node.number(HEADSET.interocularAngle) <= WIDEST_USABLE_RADIANS) return;
      report(
        angle,
        `At an interocular angle of ${angle.text} the two views do not merge. It should be well under ${WIDEST_USABLE_RADIANS} rad.`,
      );
    },
  },
];
