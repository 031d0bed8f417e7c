import {
  bit,
  bits,
  byte,
  bytesField,
  field,
  fieldSet,
  integer,
  oneOf,
  quantity,
  type FieldSet,
  type NumberField,
  type RecordNode,
  type RecordType,
} from '../../layout';
import { recordType } from '../record-type';
import { dataBlockType, entriesSummary } from './data-block';
import { codeTypeField, timingCodeType } from './timing-codes';

const METHODS = {
  ...['field sequential', 'side by side', 'pixel interleaved', 'dual interface', 'multi-view', 'stacked frame'],
  255: 'proprietary',
};

const STEREO = fieldSet({
  appliesTo: field(
    'Applies to',
    bits(1, 7, 6),
    oneOf({ ...['stereo timings', 'stereo timings and listed codes', 'all timings', 'listed codes'] }),
    {
      help: 'The modes that can be shown in 3D by this method.',
    },
  ),
  methodLength: field('Method length', byte(3), quantity({ unit: 'bytes' }), {
    help: 'The bytes of the method and its parameters.',
  }),
  method: field('Stereo method', byte(4), oneOf(METHODS), { help: "How the two eyes' views are sent." }),
});

function eyeField(name: string): NumberField {
  return field(name, bit(5, 0), oneOf({ 0: 'left eye', 1: 'right eye' }));
}

/** By method. */
const PARAMETERS: readonly FieldSet[] = [
  fieldSet({
    polarity: field(
      'Stereo sync polarity',
      bit(5, 0),
      oneOf({ 0: 'high for the left eye', 1: 'high for the right eye' }),
    ),
  }),
  fieldSet({ leftHalf: eyeField('Left half') }),
  fieldSet({
    pattern: bytesField('Interleave pattern', 5, 8, undefined, {
      help: '8 by 8 pixels, a byte for each line. A set bit is for the left eye.',
    }),
  }),
  fieldSet({
    mirroring: field('Mirroring', bits(5, 2, 1), oneOf({ ...['none', 'left and right', 'top and bottom'] })),
    view: eyeField('View on this interface'),
  }),
  fieldSet({
    views: field('Number of views', byte(5), integer),
    interleaving: field('Interleaving method code', byte(6), integer),
  }),
  fieldSet({ topHalf: eyeField('Top half') }),
];

export const CODE_LIST = fieldSet({
  codeType: codeTypeField(bits(0, 7, 6)),
  count: field('Number of codes', bits(0, 4, 0), integer, { role: 'count' }),
});

export const STEREO_CODE_LIST = recordType({
  key: 'codes',
  name: 'Stereo timing codes',
  repeats: true,
  fields: CODE_LIST,
  layout(add, node) {
    const entry = timingCodeType(node.stored(CODE_LIST.codeType));
    if (entry) add.records(entry, 1, 1);
  },
  summary: entriesSummary,
});

function stereoMethodEnd(node: RecordNode): number {
  return STEREO.methodLength.end + node.stored(STEREO.methodLength);
}

function listsStereoCodes(node: RecordNode): boolean {
  return (node.stored(STEREO.appliesTo) & 1) === 1;
}

function stereoBlock(tag: number, standard: string): RecordType {
  return dataBlockType({
    key: 'stereo',
    name: 'Stereo display interface',
    standard,
    tag,
    revisions: [1, 1],
    leastSize: (node) => Math.max(stereoMethodEnd(node), STEREO.method.end),
    fields: STEREO,
    layout(add, node) {
      const end = Math.max(stereoMethodEnd(node), STEREO.method.end);
      const parameters = PARAMETERS[node.stored(STEREO.method)] ?? {};
      for (const described of Object.values(parameters)) if (described.end <= end) add.field(described);
      if (!listsStereoCodes(node)) return;
      const sizeAt = (at: number): number => 1 + (node.byte(at) & 0x1f);
      for (let at = end; at + sizeAt(at) <= node.length; at += sizeAt(at)) add.record(STEREO_CODE_LIST, at, sizeAt(at));
    },
    summary: (node) => node.field(STEREO.method)?.text ?? '',
  });
}

export const STEREO_V1_BLOCK = stereoBlock(0x10, 'DisplayID 1.3 §4.13');
export const STEREO_V2_BLOCK = stereoBlock(0x27, 'DisplayID 2.0 §4.6');
