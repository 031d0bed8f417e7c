import { isFilledWith } from '../../bytes';
import {
  bits,
  byte,
  field,
  fieldSet,
  flagField,
  integer,
  joined,
  oneOf,
  quantity,
  type RecordNode,
} from '../../layout';
import { listed } from '../../text';
import { cvtTiming } from '../../timing/cvt';
import { slotList } from '../lists';
import { recordType, startsAs } from '../record-type';
import { DATA_AT, descriptorHeader } from './descriptor-header';

const STANDARD = 'E-EDID 1.4 §3.10.3.8';
const WIDTH_PER_HEIGHT = [4 / 3, 16 / 9, 16 / 10, 15 / 9];

export const CODE = fieldSet({
  height: field(
    'Height',
    joined(bits(1, 7, 4), byte(0)),
    quantity({ unit: 'lines', plus: 1, times: 2, special: { 0: 'unused' } }),
  ),
  aspect: field('Aspect ratio', bits(1, 3, 2), oneOf({ 0: '4:3', 1: '16:9', 2: '16:10', 3: '15:9' }), {
    help: 'The width follows from the height and this ratio, rounded down to 8 pixels.',
  }),
  preferredRate: field('Preferred refresh rate', bits(2, 6, 5), oneOf({ 0: 50, 1: 60, 2: 75, 3: 85 }, 'Hz')),
  at50Hz: flagField('50 Hz', 2, 4, 'Takes this size at 50 Hz with standard blanking.'),
  at60Hz: flagField('60 Hz', 2, 3, 'Takes this size at 60 Hz with standard blanking.'),
  at75Hz: flagField('75 Hz', 2, 2, 'Takes this size at 75 Hz with standard blanking.'),
  at85Hz: flagField('85 Hz', 2, 1, 'Takes this size at 85 Hz with standard blanking.'),
  at60HzReduced: flagField('60 Hz, reduced blanking', 2, 0, 'Takes this size at 60 Hz with reduced blanking.'),
});

const RATES = [
  { flag: CODE.at50Hz, hz: 50, reducedBlanking: 0 },
  { flag: CODE.at60Hz, hz: 60, reducedBlanking: 0 },
  { flag: CODE.at75Hz, hz: 75, reducedBlanking: 0 },
  { flag: CODE.at85Hz, hz: 85, reducedBlanking: 0 },
  { flag: CODE.at60HzReduced, hz: 60, reducedBlanking: 1 },
] as const;

export const ratesOfCode = (node: RecordNode): (typeof RATES)[number][] =>
  RATES.filter(({ flag }) => node.stored(flag));
export const isUsedCvtCode = (node: RecordNode): boolean => !isFilledWith(node.slice, 0);

function sizeOf(node: RecordNode): [number, number] {
  const height = (node.stored(CODE.height) + 1) * 2;
  return [Math.floor((height * WIDTH_PER_HEIGHT[node.stored(CODE.aspect)]) / 8 + 1e-6) * 8, height];
}

export const CVT_CODE = recordType({
  key: 'cvtCode',
  name: 'CVT code',
  standard: STANDARD,
  help: 'One size at up to five rates, in three bytes.',
  repeats: true,
  starter: startsAs('1b 24 28'),
  slots: { blank: new Uint8Array(3), isUnused: (node) => !isUsedCvtCode(node) },
  fields: CODE,
  summary(node) {
    if (!isUsedCvtCode(node)) return 'unused';
    const rates = ratesOfCode(node).map(({ hz, reducedBlanking }) => `${hz} Hz${reducedBlanking ? ' reduced' : ''}`);
    return `${sizeOf(node).join('×')} at ${listed(rates) || 'no rate'}`;
  },
  facts(node, facts) {
    const [width, height] = sizeOf(node);
    for (const { flag, hz, reducedBlanking } of width ? ratesOfCode(node) : []) {
      const timing = cvtTiming(width, height, hz, { reducedBlanking });
      facts.addMode(timing, 'cvt-code', node.at(flag), reducedBlanking ? 'CVT RB' : 'CVT');
    }
  },
});

export const CODES = fieldSet({
  version: field('Version', byte(DATA_AT), integer, { role: 'constant', expected: 1, help: 'Always 1.' }),
});

export const CVT_CODES = recordType({
  key: 'cvtCodes',
  name: 'CVT codes',
  standard: STANDARD,
  starter: startsAs('000000f800 01 1b2428 000000 000000 000000'),
  lists: (node) => [slotList(node, CVT_CODE)],
  fields: { ...descriptorHeader(0xf8), ...CODES },
  layout(add, node) {
    if (node.stored(CODES.version) === 1) add.records(CVT_CODE, DATA_AT + 1, 3);
  },
  summary: (node) => `${node.records.filter(isUsedCvtCode).length} of 4 used`,
});
