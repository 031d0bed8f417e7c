import type { Asked } from '../linux/changes';
import { YCBCR420_MAP_BLOCK, YCBCR420_VIDEO_BLOCK } from '../structures/cta';
import { listed } from '../text';
import { timingName } from '../timing/timing';
import type { Draft } from '../edits/draft';
import { leavesOf, type Ycbcr } from '../layout';
import { job } from './job';

function clearFlags(draft: Draft, ...encodings: Ycbcr[]): void {
  const offers = leavesOf(draft.edid.root).filter(({ field }) => field.offers && encodings.includes(field.offers));
  draft.patch((copy) => offers.forEach((flag) => flag.write(copy, false)));
}

function drop420(draft: Draft): Asked {
  const names = (): Set<string> => new Set(draft.facts.modes.map(({ timing }) => timingName(timing)));
  const before = names();
  draft.removeWhere(({ type }) => type === YCBCR420_MAP_BLOCK || type === YCBCR420_VIDEO_BLOCK);
  clearFlags(draft, 'ycbcr420');
  const after = names();
  const lost = [...before].filter((name) => !after.has(name));
  if (lost.length) draft.note(`Gone, as the display takes them only in 4:2:0: ${listed(lost)}.`);
  return { aspects: ['encodings'], lost: (timing) => lost.includes(timingName(timing)) };
}

export const DROP_420 = job({
  id: 'drop420',
  title: 'Drop YCbCr 4:2:0',
  description: 'Stop offering YCbCr 4:2:0, and keep 4:4:4 and 4:2:2.',
  details: 'Clears the 4:2:0 flags and removes both 4:2:0 blocks. Modes that exist only in 4:2:0 go, and are named.',
  flag: '--drop-420',
  inputs: {},
  run: drop420,
});

export const FORCE_RGB = job({
  id: 'forceRgb',
  title: 'Force RGB',
  description: 'Stop offering YCbCr in any form, so that sources send RGB.',
  details:
    'Clears every YCbCr flag and removes both 4:2:0 blocks. Modes that exist only in 4:2:0 go, and are named. Colorimetry flags stay.',
  flag: '--force-rgb',
  inputs: {},
  run(draft) {
    clearFlags(draft, 'ycbcr444', 'ycbcr422');
    return drop420(draft);
  },
});
