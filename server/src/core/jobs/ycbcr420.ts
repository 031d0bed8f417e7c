import { listsOf } from '../edits/lists';
import { addMember } from '../edits/structure';
import type { RecordNode } from '../layout';
import * as cta from '../structures/cta';
import type { Timing } from '../timing/timing';
import { addCtaDataBlock, makeRoomIn, setInDataBlocks } from './cta-room';
import type { JobDraft } from './job-draft';
import { sameTiming } from './places';

/** A mode that is listed as 4:2:0 only stays so, whatever else lists it. Gives whether it was. */
export function withoutOnly420(draft: JobDraft, timing: Timing): boolean {
  const before = draft.edid;
  draft.removeWhere((record) => {
    const mode = draft.facts.modeFrom(record);
    return mode?.ycbcr420 === 'only' && sameTiming(mode.timing, timing);
  });
  return draft.edid !== before;
}

/** Offers 4:2:0 too for a mode that has a short video descriptor. */
export function mark420(draft: JobDraft, timing: Timing): void {
  const index = cta.indexedSvds(draft.edid.root).findLastIndex((svd) => {
    const mode = draft.facts.modeFrom(svd);
    return !mode?.ycbcr420 && sameTiming(mode?.timing, timing);
  });
  if (index < 0) return;
  if (!draft.all(cta.YCBCR420_MAP_BLOCK).length) addCtaDataBlock(draft, cta.newDataBlock(cta.YCBCR420_MAP_BLOCK, [0]));
  setInDataBlocks(draft, [cta.YCBCR420_MAP_BLOCK], [cta.ycbcr420MapField(index), true]);
}

export function listOnly420(draft: JobDraft, vic: number): void {
  if (draft.facts.modes.some((mode) => mode.vic === vic)) return;
  const block = (): RecordNode => draft.all(cta.YCBCR420_VIDEO_BLOCK)[0];
  if (!draft.all(cta.YCBCR420_VIDEO_BLOCK).length)
    return addCtaDataBlock(draft, cta.newDataBlock(cta.YCBCR420_VIDEO_BLOCK, [vic]));
  makeRoomIn(draft, block, 1);
  draft.take(addMember(draft.edid, listsOf(block())[0], Uint8Array.of(vic)));
}
