import { UserError } from '../../errors';
import {
  bits,
  field,
  fieldSet,
  flagField,
  integer,
  keyed,
  oncePerTree,
  type FieldNode,
  type FieldSet,
  type NumberCodec,
  type NumberField,
  type RecordNode,
} from '../../layout';
import { plural } from '../../text';
import { timingName } from '../../timing/timing';
import { allVics, vicAspect, vicTiming } from '../../timing/vic';
import type { Facts } from '../facts';
import { recordType, startsAs } from '../record-type';
import { ctaDataBlock } from './data-block';
import { MAX_PAYLOAD } from './header';

const LAST_NATIVE_VIC = 64;
const NATIVE_BIT = 0x80;

/** Whether a short video descriptor's byte marks its VIC as native. */
export function isNativeSvd(svd: number): boolean {
  return svd > NATIVE_BIT && svd <= NATIVE_BIT + LAST_NATIVE_VIC;
}

/** The VIC in a short video descriptor's byte. */
export function svdVic(svd: number): number {
  return isNativeSvd(svd) ? svd - NATIVE_BIT : svd;
}

/** "1920×1080 at 60 Hz, 16:9" */
export function vicFormatName(vic: number): string {
  const timing = vicTiming(vic);
  return timing ? `${timingName(timing)}, ${vicAspect(vic)}` : 'no such format';
}

export function vicName(vic: number): string {
  return `VIC ${vic}: ${vicFormatName(vic)}`;
}

function vicField(width: number, fits: (vic: number) => boolean, refusal: string): NumberField {
  const codec: NumberCodec = {
    ...integer,
    text: (vic) => `${vic} (${vicFormatName(vic)})`,
    encode(value) {
      const vic = integer.encode(value, 0xff);
      if (!fits(vic)) throw new UserError(`VIC ${vic} cannot be stored; ${refusal}`);
      return vic;
    },
    control(largest) {
      const choices = allVics()
        .filter(fits)
        .map((vic) => ({ value: vic, label: vicName(vic) }));
      return { kind: 'number', min: 0, max: largest, step: 1, choices };
    },
  };
  return field('Video identification code', bits(0, width - 1, 0), codec, {
    help: 'The number of a video format that CTA-861 defines.',
  });
}

export const SVD_NATIVE = flagField(
  'Native',
  0,
  7,
  'The display shows this format without scaling. Only VICs 1 to 64 can say so.',
);

/** Bit 7 is the native flag for VICs 1 to 64, and part of the code for all others. */
const LOW_SVD = fieldSet({
  vic: vicField(7, (vic) => vic < NATIVE_BIT, 'above 127 the native flag is in the way, so add it as a new entry'),
  native: SVD_NATIVE,
});
const NATIVE_SVD = fieldSet({
  vic: vicField(7, (vic) => vic >= 1 && vic <= LAST_NATIVE_VIC, 'only 1 to 64 can be native, so clear that flag first'),
  native: SVD_NATIVE,
});
const HIGH_SVD = fieldSet({ vic: vicField(8, (vic) => !isNativeSvd(vic), 'there are no VICs from 129 to 192') });

const vicLabels = new Array<string | undefined>(0x100);

function addVicMode(node: RecordNode, facts: Facts): void {
  const vic = svdVic(node.byte(0));
  const timing = vicTiming(vic);
  if (!timing) return;
  const mode = facts.addMode(timing, 'vic', node, (vicLabels[vic] ??= `VIC ${vic}`));
  mode.vic = vic;
  if (isNativeSvd(node.byte(0))) mode.native = true;
  if (node.parent?.type === YCBCR420_VIDEO_BLOCK) mode.ycbcr420 = 'only';
}

/** Read one with `svdVic(node.byte(0))`, as its fields depend on its value. */
export const SVD = recordType({
  key: 'svd',
  name: 'Short video descriptor',
  standard: 'CTA-861-I §7.5.1',
  repeats: true,
  starter: startsAs('10'),
  layout(add, node) {
    const svd = node.byte(0);
    if (isNativeSvd(svd)) add.fields(NATIVE_SVD);
    else add.fields(svd >= 1 && svd <= LAST_NATIVE_VIC ? LOW_SVD : HIGH_SVD);
  },
  flat: true,
  summary: (node) => vicName(svdVic(node.byte(0))) + (isNativeSvd(node.byte(0)) ? ', native' : ''),
  facts: addVicMode,
});

export const VIDEO_BLOCK = ctaDataBlock({
  key: 'video',
  name: 'Video data block',
  standard: 'CTA-861-I §7.5.1',
  help: 'The CTA-861 formats that the display takes, the one that it likes best first.',
  tags: { tag: 2 },
  starter: '01',
  entry: SVD,
  layout: (add) => add.records(SVD, 1, 1),
  summary: (node) => plural(node.records.length, 'format'),
});

export const YCBCR420_VIDEO_BLOCK = ctaDataBlock({
  key: 'ycbcr420Video',
  name: 'YCbCr 4:2:0 video data block',
  standard: 'CTA-861-I §7.5.10',
  help: 'Formats that the display takes only as YCbCr 4:2:0, which halves the rate on the cable.',
  tags: { extendedTag: 0x0e },
  starter: '61',
  entry: SVD,
  layout: (add) => add.records(SVD, 2, 1),
  summary: (node) => `${plural(node.records.length, 'format')} in 4:2:0 only`,
});

/** The descriptors that the 4:2:0 map and HDMI's 3D fields count: those of all video data blocks, in order. */
export const indexedSvds = oncePerTree((root): readonly RecordNode[] => {
  const svds: RecordNode[] = [];
  for (const block of root.findAll(VIDEO_BLOCK)) svds.push(...block.records);
  return svds;
});

/** "VIC 97" for the descriptor at a position. */
export function svdLabel(svds: readonly RecordNode[], index: number): string {
  return index < svds.length ? `VIC ${svdVic(svds[index].byte(0))}` : `missing svd[${index}]`;
}

const MAP_START = 2;
let mapFields: FieldSet | undefined;

function ycbcr420MapFields(): FieldSet {
  return (mapFields ??= Object.fromEntries(
    Array.from({ length: (MAX_PAYLOAD - 1) * 8 }, (_, index) => {
      const help = `The format at position ${index} of the video data blocks, counted from 0, may also be sent as 4:2:0.`;
      const flag = flagField(`svd[${index}] also in 4:2:0`, MAP_START + (index >> 3), index & 7, help);
      return [`svd${index}`, keyed(`svd${index}`, flag)];
    }),
  ));
}

/** The flag of a 4:2:0 map for the descriptor at a position. */
export function ycbcr420MapField(index: number): NumberField {
  return ycbcr420MapFields()[`svd${index}`] as NumberField;
}

/** The position that a field stands for, if it is a flag of a 4:2:0 map. */
export function ycbcr420MapIndexOf({ field: described, key }: FieldNode): number | undefined {
  return ycbcr420MapFields()[key] === described ? Number(key.slice('svd'.length)) : undefined;
}

/** The positions whose bits a 4:2:0 map sets. A map with no bytes means all, and gives undefined. */
export function ycbcr420MapIndexes(map: RecordNode): number[] | undefined {
  if (map.length <= MAP_START) return undefined;
  const indexes: number[] = [];
  for (let index = 0; index < (map.length - MAP_START) * 8; index++) {
    if ((map.byte(MAP_START + (index >> 3)) >> (index & 7)) & 1) indexes.push(index);
  }
  return indexes;
}

export const YCBCR420_MAP_BLOCK = ctaDataBlock({
  key: 'ycbcr420Map',
  name: 'YCbCr 4:2:0 capability map',
  standard: 'CTA-861-I §7.5.11',
  help: 'One bit for each short video descriptor that may also be sent as YCbCr 4:2:0. With no bits, all may.',
  tags: { extendedTag: 0x0f },
  starter: '01',
  single: true,
  layout: (add) => add.fields(ycbcr420MapFields()),
  flat: true,
  summary(node) {
    const svds = indexedSvds(node.root);
    const labels = ycbcr420MapIndexes(node)?.map((index) => svdLabel(svds, index)) ?? ['all formats'];
    return labels.join(', ') || 'no format';
  },
  linkFacts(node, facts) {
    const svds = indexedSvds(node.root);
    for (const svd of ycbcr420MapIndexes(node)?.map((index) => svds[index]) ?? svds) {
      const mode = facts.modeFrom(svd);
      if (mode) mode.ycbcr420 = 'also';
    }
  },
});
