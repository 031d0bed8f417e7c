import { oncePerTree, type RecordNode } from '../../layout';
import { FRAME_RATES } from '../../timing/rid';
import { DETAILED_TIMING } from '../base/detailed-timing';
import type { Facts, Mode } from '../facts';
import { CTA_TAG } from './header';
import { DMT_CODE, TYPE_VII_BLOCK, TYPE_X_BLOCK } from './timing-blocks';
import { vicName } from './video';
import { VFD, VIDEO_FORMAT, videoFormatLabel } from './video-format';

/** The short video references of the first detailed timing, Type VII or X timing, and frame rate. */
export const FIRST_DETAILED_SVR = 129;
export const FIRST_DISPLAYID_SVR = 145;
const FIRST_RATE_SVR = 161;
const FIRST_DMT_SVR = 254;

/** What a short video reference points at. Indexes count from 0. */
export type Reference =
  | { readonly to: 'vic'; readonly vic: number }
  | { readonly to: 'detailed' | 'displayid'; readonly index: number }
  | { readonly to: 'rate'; readonly rateHz: number }
  | { readonly to: 'dmt' | 'reserved' };

export function referenceOf(svr: number): Reference {
  if ((svr >= 1 && svr <= 127) || (svr >= 193 && svr < FIRST_DMT_SVR)) return { to: 'vic', vic: svr };
  if (svr === FIRST_DMT_SVR) return { to: 'dmt' };
  if (svr < FIRST_DETAILED_SVR || svr >= FIRST_RATE_SVR + FRAME_RATES.length) return { to: 'reserved' };
  if (svr < FIRST_DISPLAYID_SVR) return { to: 'detailed', index: svr - FIRST_DETAILED_SVR };
  if (svr < FIRST_RATE_SVR) return { to: 'displayid', index: svr - FIRST_DISPLAYID_SVR };
  return { to: 'rate', rateHz: FRAME_RATES[svr - FIRST_RATE_SVR] };
}

export function referenceName(svr: number): string {
  const reference = referenceOf(svr);
  switch (reference.to) {
    case 'vic':
      return vicName(reference.vic);
    case 'detailed':
      return `detailed timing number ${reference.index + 1}`;
    case 'displayid':
      return `Type VII or X timing number ${reference.index + 1}`;
    case 'rate':
      return `the first video format at ${reference.rateHz} Hz`;
    case 'dmt':
      return 'the first Type VIII code';
    case 'reserved':
      return 'reserved';
  }
}

/** The detailed timings that references and the native count number: the base block's, then each CTA-861 block's. */
export const indexedDetailedTimings = oncePerTree((root): readonly RecordNode[] => {
  const timings: RecordNode[] = [];
  for (const block of root.records) {
    if (block.offset && block.byte(0) !== CTA_TAG) continue;
    for (const record of block.records) if (record.type === DETAILED_TIMING) timings.push(record);
  }
  return timings;
});

/** The Type VII and X timings that references number. */
export function indexedDisplayIdTimings(root: RecordNode): RecordNode[] {
  return [...root.findAll(TYPE_VII_BLOCK), ...root.findAll(TYPE_X_BLOCK)]
    .sort((a, b) => a.offset - b.offset)
    .flatMap((block) => block.records);
}

/** The mode that a short video reference stands for, if the EDID lists it. */
export function referencedMode(svr: number, root: RecordNode, facts: Facts): Mode | undefined {
  const modeOf = (source: RecordNode | undefined): Mode | undefined =>
    facts.modes.find((mode) => mode.source === source);
  const reference = referenceOf(svr);
  switch (reference.to) {
    case 'vic':
      return facts.vicModes.find((mode) => mode.vic === reference.vic);
    case 'detailed':
      return modeOf(indexedDetailedTimings(root)[reference.index]);
    case 'displayid':
      return modeOf(indexedDisplayIdTimings(root)[reference.index]);
    case 'rate': {
      const format = root.find(VIDEO_FORMAT);
      const label = format && videoFormatLabel(format.stored(VFD.rid), reference.rateHz);
      return facts.modes.find((mode) => mode.source === format && mode.label === label);
    }
    case 'dmt':
      return modeOf(root.find(DMT_CODE));
    case 'reserved':
      return undefined;
  }
}
