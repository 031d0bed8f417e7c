import {
  bits,
  byte,
  field,
  fieldSet,
  flagField,
  integer,
  joined,
  littleEndian,
  oneOf,
  quantity,
  ycbcrFlag,
  type NumberField,
  type RecordNode,
  type RecordType,
} from '../../layout';
import { cvtTiming, type CvtOptions } from '../../timing/cvt';
import { timingName, type Timing } from '../../timing/timing';
import { recordType, type Declaration } from '../record-type';
import {
  ASPECT_RATIOS,
  aspectField,
  hertzPlusOne,
  linesPlusOne,
  pixelsPlusOne,
  PREFERRED_HELP,
  stereoField,
  YCBCR420_HELP,
} from './timing-fields';

const FORMULA_HELP = 'The source works out the clock and the blanking with this formula.';
const FRACTIONAL_HELP = 'The rate times 1000/1001, such as 59.94 Hz for 60 Hz, works too.';
const FORMULAS = ['CVT', 'CVT reduced blanking 1', 'CVT reduced blanking 2', 'CVT reduced blanking 3'];

function formulaField(place: NumberField['place'], names: readonly string[]): NumberField {
  return field('Formula', place, oneOf({ ...names }), { help: FORMULA_HELP });
}

function sizeFields(at: number): Record<'hActive' | 'vActive', NumberField> {
  return {
    hActive: field('Horizontal active', littleEndian(at, 2), pixelsPlusOne),
    vActive: field('Vertical active', littleEndian(at + 2, 2), linesPlusOne),
  };
}

export const TYPE_III = fieldSet({
  preferred: flagField('Preferred', 0, 7, PREFERRED_HELP),
  formula: formulaField(bits(0, 6, 4), FORMULAS.slice(0, 2)),
  aspectRatio: aspectField(bits(0, 3, 0)),
  hActive: field('Horizontal active', byte(1), quantity({ unit: 'pixels', plus: 1, times: 8 })),
  interlaced: flagField('Interlaced', 2, 7),
  refresh: field('Refresh rate', bits(2, 6, 0), hertzPlusOne),
});

export const TYPE_V = fieldSet({
  preferred: flagField('Preferred', 0, 7, PREFERRED_HELP),
  stereo: stereoField(bits(0, 6, 5)),
  fractionalRate: flagField('Fractional rate', 0, 4, FRACTIONAL_HELP),
  formula: formulaField(bits(0, 1, 0), [FORMULAS[2], 'custom reduced blanking']),
  reserved1: field('Reserved', byte(1), integer, { role: 'reserved' }),
  ...sizeFields(2),
  refresh: field('Refresh rate', byte(6), hertzPlusOne),
});

export const TYPE_IX = fieldSet({
  stereo: stereoField(bits(0, 6, 5)),
  fractionalRate: flagField('Fractional rate', 0, 4, FRACTIONAL_HELP),
  formula: formulaField(bits(0, 2, 0), FORMULAS.slice(0, 3)),
  ...sizeFields(1),
  refresh: field('Refresh rate', byte(5), hertzPlusOne),
});

export const SHORT_TYPE_X_SIZE = 6;

export const TYPE_X = fieldSet({
  ycbcr420: ycbcrFlag('ycbcr420', 'YCbCr 4:2:0', 0, 7, YCBCR420_HELP),
  stereo: stereoField(bits(0, 6, 5)),
  alternate: flagField(
    'Fractional rate or wide blanking',
    0,
    4,
    'With reduced blanking 2, the rate times 1000/1001 works. With 3, the horizontal blanking is 160 pixels, not 80.',
  ),
  earlyVSync: flagField(
    'Early vertical sync',
    0,
    3,
    'With reduced blanking 3, the sync comes in the middle of the blanking, not near its end.',
  ),
  formula: formulaField(bits(0, 2, 0), FORMULAS),
  ...sizeFields(1),
});
const TYPE_X_SHORT = fieldSet({ refresh: field('Refresh rate', byte(5), hertzPlusOne) });
/** What a Type X timing of 7 or 8 bytes has. */
export const TYPE_X_LONG = fieldSet({
  refresh: field('Refresh rate', joined(bits(6, 1, 0), byte(5)), hertzPlusOne),
  vBlankSteps: field('Added vertical blanking', bits(6, 7, 5), quantity({ unit: 'steps' }), {
    help: 'With reduced blanking 3, steps of 35 µs above 460 µs, or of 20 µs above the short minimum.',
  }),
  hBlankSteps: field('Horizontal blanking change', bits(6, 4, 2), quantity({ unit: 'steps' }), {
    help: 'With reduced blanking 3, steps of 8 pixels added. From 160 pixels, 6 and 7 take one and two steps off.',
  }),
  shortVBlank: flagField(
    'Short minimum vertical blanking',
    7,
    0,
    'With reduced blanking 3, the vertical blanking starts from 300 µs, not 460 µs.',
  ),
});

const REDUCED_BLANKINGS = [0, 1, 2, 3] as const;

function readTypeIII(node: RecordNode): Timing {
  const width = node.number(TYPE_III.hActive);
  const [across, down] = ASPECT_RATIOS[node.stored(TYPE_III.aspectRatio)] ?? [1, 1];
  return cvtTiming(width, Math.floor((width * down) / across), node.number(TYPE_III.refresh), {
    reducedBlanking: node.stored(TYPE_III.formula) === 1 ? 1 : 0,
    interlaced: node.stored(TYPE_III.interlaced) === 1,
  });
}

function readSized(
  node: RecordNode,
  fields: Record<'hActive' | 'vActive' | 'refresh', NumberField>,
  options: CvtOptions,
): Timing {
  return cvtTiming(node.number(fields.hActive), node.number(fields.vActive), node.number(fields.refresh), options);
}

function readTypeIX(node: RecordNode): Timing {
  const formula = node.stored(TYPE_IX.formula);
  return readSized(node, TYPE_IX, { reducedBlanking: formula === 1 || formula === 2 ? formula : 0 });
}

function reducedBlanking3Options(node: RecordNode): CvtOptions {
  const [hSteps, vSteps] = [node.stored(TYPE_X_LONG.hBlankSteps), node.stored(TYPE_X_LONG.vBlankSteps)];
  const wideBlank = hSteps <= 5 ? 160 + 8 * hSteps : 160 - 8 * (hSteps - 5);
  return {
    reducedBlanking: 3,
    hBlank: node.stored(TYPE_X.alternate) ? wideBlank : 80 + 8 * hSteps,
    vBlankUs: node.stored(TYPE_X_LONG.shortVBlank) ? 300 + 20 * vSteps : 460 + 35 * vSteps,
    earlyVSync: node.stored(TYPE_X.earlyVSync) === 1,
  };
}

function readTypeX(node: RecordNode): Timing {
  const { refresh } = node.length > SHORT_TYPE_X_SIZE ? TYPE_X_LONG : TYPE_X_SHORT;
  const reducedBlanking = REDUCED_BLANKINGS[node.stored(TYPE_X.formula)] ?? 0;
  const videoOptimized = reducedBlanking === 2 && node.stored(TYPE_X.alternate) === 1;
  const options = reducedBlanking === 3 ? reducedBlanking3Options(node) : { reducedBlanking, videoOptimized };
  return readSized(node, { ...TYPE_X, refresh }, options);
}

function formulaTimingType(
  numeral: string,
  type: Pick<Declaration, 'standard' | 'fields' | 'layout' | 'listedFields'>,
  read: (node: RecordNode) => Timing,
  flags: { readonly preferred?: NumberField; readonly ycbcr420?: NumberField } = {},
): RecordType {
  const name = `Type ${numeral} timing`;
  const isPreferred = (node: RecordNode): boolean =>
    flags.preferred !== undefined && node.stored(flags.preferred) === 1;
  return recordType({
    ...type,
    key: 'timing',
    name,
    repeats: true,
    summary: (node) => timingName(read(node)) + (isPreferred(node) ? ', preferred' : ''),
    facts(node, facts) {
      const mode = facts.addMode(read(node), 'formula', node, name);
      mode.preferred = isPreferred(node);
      if (flags.ycbcr420 && node.stored(flags.ycbcr420)) mode.ycbcr420 = 'also';
    },
  });
}

export const TYPE_III_TIMING = formulaTimingType(
  'III',
  { standard: 'DisplayID 1.3 §4.4.3', fields: TYPE_III },
  readTypeIII,
  TYPE_III,
);
export const TYPE_V_TIMING = formulaTimingType(
  'V',
  { standard: 'DisplayID 1.3 §4.4.5', fields: TYPE_V, listedFields: [TYPE_V.formula] },
  (node) => readSized(node, TYPE_V, { reducedBlanking: 2 }),
  TYPE_V,
);
export const TYPE_IX_TIMING = formulaTimingType(
  'IX',
  { standard: 'DisplayID 2.0 §4.3.3', fields: TYPE_IX },
  readTypeIX,
);
export const TYPE_X_TIMING = formulaTimingType(
  'X',
  {
    standard: 'DisplayID 2.1, Type X Timing',
    fields: TYPE_X,
    layout: (add, node) => add.fields(node.length > SHORT_TYPE_X_SIZE ? TYPE_X_LONG : TYPE_X_SHORT),
  },
  readTypeX,
  TYPE_X,
);
