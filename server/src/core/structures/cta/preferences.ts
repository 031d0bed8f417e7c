import {
  bit,
  byte,
  field,
  fieldSet,
  flagField,
  integer,
  littleEndian,
  oneOf,
  quantity,
  type NumberField,
  type RecordNode,
} from '../../layout';
import { recordType, startsAs } from '../record-type';
import { ctaDataBlock } from './data-block';
import { annotated } from './parts';
import { referencedMode, referenceName } from './references';

function referenceField(at: number): NumberField {
  return field('Video reference', byte(at), annotated(integer, referenceName), {
    help: 'A VIC; or from 129 a detailed timing, from 145 a Type VII or X timing, from 161 a rate of the first video format, or 254 the first Type VIII code.',
  });
}

export const SVR_CODE = fieldSet({ code: referenceField(0) });

export const SVR = recordType({
  key: 'svr',
  name: 'Short video reference',
  repeats: true,
  starter: startsAs('81'),
  fields: SVR_CODE,
  summary: (node) => referenceName(node.byte(0)),
});

export const PREFERENCE_BLOCK = ctaDataBlock({
  key: 'preference',
  name: 'Video format preference data block',
  standard: 'CTA-861-I §7.5.12',
  help: 'The formats that the display likes best, in order. It overrules the order of all other lists.',
  tags: { extendedTag: 0x0d },
  starter: '81',
  leastSize: () => 3,
  single: true,
  entry: SVR,
  layout: (add) => add.records(SVR, 2, 1),
  summary: (node) => (node.records.length ? `first ${node.records[0].summary}` : 'no format'),
  linkFacts(node, facts) {
    const mode = referencedMode(node.byte(2), node.root, facts);
    if (mode) mode.preferred = true;
  },
});

export const NATIVE_RESOLUTION = fieldSet({
  code: referenceField(2),
  sizeStep: field('Step of the image size', bit(3, 7), oneOf([0.1, 1], 'mm')),
  hasSize: flagField(
    'Image size follows',
    3,
    0,
    'For screens wider or higher than the 255 cm that the base block can state.',
  ),
});

type SizeFields = Readonly<Record<'widthMm' | 'heightMm', NumberField>>;

const SIZES = [0.1, 1].map((times): SizeFields => {
  const codec = quantity({ times, unit: 'mm' });
  return fieldSet({
    widthMm: field('Image width', littleEndian(4, 2), codec),
    heightMm: field('Image height', littleEndian(6, 2), codec),
  });
});

export function nativeSizeFields(node: RecordNode): SizeFields {
  return SIZES[node.stored(NATIVE_RESOLUTION.sizeStep)];
}

export const NATIVE_RESOLUTION_BLOCK = ctaDataBlock({
  key: 'nativeResolution',
  name: 'Native video resolution data block',
  standard: 'CTA-861-I §7.5.18',
  help: "Names a format that has the panel's own resolution. It overrules the native flags and count.",
  tags: { extendedTag: 0x08 },
  starter: '81',
  leastSize: (node) => (node.stored(NATIVE_RESOLUTION.hasSize) ? 8 : 3),
  single: true,
  reservedBits: () => [[3, 0x7e, 'the size flags']],
  fields: NATIVE_RESOLUTION,
  layout: (add, node) => add.fields(nativeSizeFields(node)),
  summary: (node) => referenceName(node.byte(2)),
  facts(source, facts) {
    const { widthMm: widthField, heightMm: heightField } = nativeSizeFields(source);
    const [widthMm, heightMm] = [source.number(widthField), source.number(heightField)];
    if (!source.stored(NATIVE_RESOLUTION.hasSize) || !widthMm || !heightMm) return;
    const stepMm = source.number(NATIVE_RESOLUTION.sizeStep);
    facts.sizes.push({ origin: 'native-resolution', widthMm, heightMm, stepMm, widthField, heightField, source });
  },
  linkFacts(node, facts) {
    const mode = referencedMode(node.byte(2), node.root, facts);
    if (mode) mode.native = true;
  },
});
