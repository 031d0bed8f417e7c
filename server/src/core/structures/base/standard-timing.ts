import { hex } from '../../bytes';
import { bits, byte, field, fieldSet, hexNumber, oneOf, quantity, type RecordNode } from '../../layout';
import { cvtTiming } from '../../timing/cvt';
import { dmtByStandardCode } from '../../timing/dmt';
import { gtfTiming } from '../../timing/gtf';
import { lineRateKHz, type Timing } from '../../timing/timing';
import { slotList } from '../lists';
import { recordType, startsAs } from '../record-type';
import { DATA_AT, descriptorHeader, endingField } from './descriptor-header';
import { secondaryGtfCurve, usesCvt } from './range-limits';
import { revisionOf } from './version';

export const UNUSED_STANDARD_BYTE = 0x01;

const ASPECT_HELP = { help: 'The height follows from the width and this ratio.' };
const LATER_ASPECTS = { 1: '4:3', 2: '5:4', 3: '16:9' };
const HEIGHT_PER_WIDTH = [10 / 16, 3 / 4, 4 / 5, 9 / 16];

const WIDTH = fieldSet({
  width: field(
    'Width',
    byte(0),
    quantity({ unit: 'pixels', plus: 31, times: 8, special: { 0: 'reserved', 1: 'unused' } }),
    {
      help: 'An unused entry holds 01 01.',
    },
  ),
});
const SHAPE_AND_RATE = fieldSet({
  aspect: field('Aspect ratio', bits(1, 7, 6), oneOf({ 0: '16:10', ...LATER_ASPECTS }), ASPECT_HELP),
  refresh: field('Refresh rate', bits(1, 5, 0), quantity({ unit: 'Hz', plus: 60 })),
});
const EARLY_SHAPE_AND_RATE = fieldSet({
  aspect: field('Aspect ratio', bits(1, 7, 6), oneOf({ 0: '1:1', ...LATER_ASPECTS }), ASPECT_HELP),
  refresh: SHAPE_AND_RATE.refresh,
});
const UNUSED = fieldSet({
  padding: field('Unused', byte(1), hexNumber(), { role: 'padding', expected: UNUSED_STANDARD_BYTE }),
});

const STANDARD = { ...WIDTH, ...SHAPE_AND_RATE };

export const isUsedStandardTiming = (node: RecordNode): boolean =>
  node.length === 2 && node.byte(0) > UNUSED_STANDARD_BYTE;

/** A VTB-EXT block has its own fixed rules: 16:10, and GTF. */
const inVtb = (node: RecordNode): boolean => node.parent?.type.key === 'vtb';
const hasSquareAspect = (node: RecordNode): boolean => revisionOf(node.bytes) < 3 && !inVtb(node);

const gtfTimings = new Map<number, Timing>();

/** Displays share a few dozen of these. */
function usualGtf(width: number, height: number, refresh: number): Timing {
  const key = (width * 4096 + height) * 64 + refresh - 60;
  let timing = gtfTimings.get(key);
  if (!timing) gtfTimings.set(key, (timing = gtfTiming(width, height, refresh)));
  return timing;
}

function gtfOnItsCurve(width: number, height: number, refresh: number, bytes: Uint8Array): Timing {
  const usual = usualGtf(width, height, refresh);
  const secondary = secondaryGtfCurve(bytes);
  if (!secondary || lineRateKHz(usual) < secondary.startKHz) return usual;
  const own = gtfTiming(width, height, refresh, { secondary });
  return own.horizontal.front > 0 && Number.isFinite(own.clockKHz) ? own : usual;
}

export function standardTimingFigures(node: RecordNode): [width: number, height: number, hz: number] {
  const second = node.byte(1);
  const width = (node.byte(0) + 31) * 8;
  const height =
    second < 0x40 && hasSquareAspect(node) ? width : Math.floor(width * HEIGHT_PER_WIDTH[second >> 6] + 1e-6);
  return [width, height, (second & 0x3f) + 60];
}

const NO_FORMULA = 'no formula before EDID 1.2';
const dmtLabels: string[] = [];

/** The DMT mode where the code names one; else the formula that the version and the range limits call for. */
function readStandardTiming(node: RecordNode): { timing: Timing; label: string } {
  const dmt = dmtByStandardCode(node.byte(0) * 256 + node.byte(1));
  if (dmt) return { timing: dmt.timing, label: (dmtLabels[dmt.id] ??= `DMT ${hex(dmt.id)}`) };
  const [width, height, refresh] = standardTimingFigures(node);
  if (revisionOf(node.bytes) < 2 && !inVtb(node))
    return { timing: gtfTiming(width, height, refresh), label: NO_FORMULA };
  return usesCvt(node.bytes) && !inVtb(node)
    ? { timing: cvtTiming(width, height, refresh), label: 'CVT' }
    : { timing: gtfOnItsCurve(width, height, refresh, node.bytes), label: 'GTF' };
}

export const STANDARD_TIMING = recordType({
  key: 'standard',
  name: 'Standard timing',
  standard: 'E-EDID 1.4 §3.9',
  help: 'A mode in two bytes. Its figures come from DMT, or else from the GTF or CVT formula.',
  repeats: true,
  starter: startsAs('d1 c0'),
  slots: { blank: Uint8Array.of(1, 1), isUnused: (node) => !isUsedStandardTiming(node) },
  fields: WIDTH,
  layout(add, node) {
    if (!isUsedStandardTiming(node)) add.fields(UNUSED);
    else add.fields(hasSquareAspect(node) ? EARLY_SHAPE_AND_RATE : SHAPE_AND_RATE);
  },
  flat: true,
  summary(node) {
    if (!isUsedStandardTiming(node)) return 'unused';
    const { timing, label } = readStandardTiming(node);
    return `${timing.width}×${timing.height} at ${node.number(STANDARD.refresh)} Hz (${label})`;
  },
  facts(node, facts) {
    if (!isUsedStandardTiming(node)) return;
    const { timing, label } = readStandardTiming(node);
    if (label !== NO_FORMULA) facts.addMode(timing, 'standard', node, label);
  },
});

export const MORE_STANDARD_TIMINGS = recordType({
  key: 'moreStandard',
  name: 'More standard timings',
  standard: 'E-EDID 1.4 §3.10.3.6',
  starter: startsAs(`000000fa00 ${'0101'.repeat(6)} 0a`),
  lists: (node) => [slotList(node, STANDARD_TIMING)],
  fields: { ...descriptorHeader(0xfa), ...fieldSet({ ending: endingField(17) }) },
  layout: (add) => add.records(STANDARD_TIMING, DATA_AT, 2, 17),
  summary: (node) => `${node.records.filter(isUsedStandardTiming).length} of 6 used`,
});
