import { BLOCK_SIZE } from '../bytes';
import type { Edid } from '../edid';
import { preferredMode } from '../facts/modes';
import type { RecordType } from '../layout';
import { DETAILED_TIMING, encodeDetailedTiming } from '../structures/base/detailed-timing';
import * as cta from '../structures/cta';
import { DISPLAYID_BLOCK } from '../structures/displayid/displayid-block';
import { FAMILY, type List } from '../structures/lists';
import { declarationOf } from '../structures/record-type';
import { calculateTiming } from '../timing/calculator';
import type { Timing } from '../timing/timing';
import { newDisplayIdBlock } from './new-displayid-block';

/** Something new to add to a list, with modest values for the user to change. */
export interface Starter {
  readonly kind: string;
  readonly label: string;
  bytes(edid: Edid): Uint8Array;
}

/** Edits name a starter by its type's key, but for this one. */
const RELEASED_KINDS: Partial<Record<string, string>> = { establishedIII: 'established3' };

function fullHd(): Timing {
  return calculateTiming('vic 16');
}

/** The image size that a new detailed timing should state: the screen's, or the part that a picture of its shape fills. */
export function imageSizeMm({ facts }: Edid, timing: Timing): readonly [number, number] {
  const screen = facts.sizes.find((size) => size.origin === 'base');
  const [width, height] = preferredMode(facts)?.sizeMm ?? [screen?.widthMm ?? 0, screen?.heightMm ?? 0];
  const shape = timing.width / timing.height;
  // Television formats below 720 lines have pixels that are not square.
  if (!width || !height || timing.height < 720 || Math.abs(width / height / shape - 1) < 0.02) return [width, height];
  return [Math.min(width, height * shape), Math.min(height, width / shape)];
}

/** A block with no content. Its flags repeat those of the EDID's other CTA-861 blocks, as they must. */
export function emptyCtaBlock({ blocks }: Edid, revision = 3): Uint8Array {
  const sibling = blocks.find((block) => block.type === cta.CTA_BLOCK);
  const block = new Uint8Array(BLOCK_SIZE);
  block.set([0x02, sibling?.byte(1) ?? revision, cta.DATA_BLOCKS_START, sibling?.byte(3) ?? 0]);
  return block;
}

export const TIMING_TAGS = { I: 0x03, VII: 0x22 } as const;

/** New records whose bytes follow from the rest of the EDID. All others declare their own. */
function fittedStarter(type: RecordType, { family }: List): Starter['bytes'] | undefined {
  if (type === cta.CTA_BLOCK) return (edid) => emptyCtaBlock(edid);
  if (type === DISPLAYID_BLOCK)
    return (edid) => newDisplayIdBlock(edid, [preferredMode(edid.facts)?.timing ?? fullHd()]);
  if (type !== DETAILED_TIMING || family !== FAMILY.descriptor) return undefined;
  return (edid) => encodeDetailedTiming(fullHd(), imageSizeMm(edid, fullHd()));
}

/** A list of entries that declare no starter gets a copy of its last. */
export function startersFor(list: List): readonly Starter[] {
  const last = list.kinds.length === 1 && !declarationOf(list.parent).holdsOne ? list.members.at(-1) : undefined;
  return list.kinds.flatMap((type) => {
    const bytes = type.starter ?? fittedStarter(type, list) ?? (last && ((): Uint8Array => last.slice));
    return bytes ? [{ kind: RELEASED_KINDS[type.key] ?? type.key, label: type.name, bytes }] : [];
  });
}
