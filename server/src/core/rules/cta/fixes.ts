import { concatBytes } from '../../bytes';
import type { Edid } from '../../edid';
import { insertRecord, moveRecord, removeRecord, replaceRecord } from '../../edits/structure';
import type { Fix } from '../../finding';
import type { NumberField, RecordNode } from '../../layout';
import { CTA, CTA_BLOCK, CTA_FLAGS, MAX_PAYLOAD } from '../../structures/cta';
import { fixIfPossible, patchFix, setStoredFix, type Safety } from '../fixes';
import { ctaView, isCut } from './view';

// Each of these gives no fix where it cannot work, so that rules can spread them into a list.

export function safeIf(condition: boolean): Safety {
  return condition ? 'safe' : 'unsafe';
}

export function storeFix(title: string, safety: Safety, node: RecordNode, field: NumberField, stored: number): Fix[] {
  const target = node.field(field);
  return target ? [setStoredFix(title, safety, target, stored)] : [];
}

function restructuringFix(title: string, safety: Safety, edid: Edid, edit: () => Uint8Array): Fix[] {
  // Until the lengths are right, nobody knows which bytes belong to what.
  if (ctaView(edid).dataBlocks.some(isCut)) return [];
  return fixIfPossible(title, safety, edit);
}

export function removalFix(title: string, safety: Safety, edid: Edid, record: RecordNode): Fix[] {
  return restructuringFix(title, safety, edid, () => removeRecord(edid, record));
}

/** Replaces a data block with these parts, and sets its length. */
export function rewriteFix(
  title: string,
  safety: Safety,
  edid: Edid,
  block: RecordNode,
  ...parts: ArrayLike<number>[]
): Fix[] {
  const bytes = concatBytes(...parts);
  bytes[0] = (bytes[0] & ~MAX_PAYLOAD) | (bytes.length - 1);
  return restructuringFix(title, safety, edid, () => replaceRecord(edid, block, bytes));
}

export function trimFix(title: string, safety: Safety, edid: Edid, block: RecordNode, size: number): Fix[] {
  return rewriteFix(title, safety, edid, block, block.slice.subarray(0, size));
}

export function appendEntryFix(title: string, safety: Safety, edid: Edid, block: RecordNode, entry: Uint8Array): Fix[] {
  return restructuringFix(title, safety, edid, () => insertRecord(edid, block, block.records.length, entry));
}

/** Makes a record the first of its list. */
export function leadFix(title: string, edid: Edid, record: RecordNode): Fix[] {
  return restructuringFix(title, 'unsafe', edid, () => moveRecord(edid, record, 0));
}

/** Adds a data block after the others, in the first CTA-861 block that has room. */
export function addDataBlockFix(title: string, safety: Safety, edid: Edid, bytes: Uint8Array): Fix[] {
  for (const block of edid.blocks) {
    if (block.type !== CTA_BLOCK || block.stored(CTA.revision) < 3) continue;
    const index = ctaView(edid).dataBlocks.filter((dataBlock) => dataBlock.parent === block).length;
    const fixes = restructuringFix(title, safety, edid, () => insertRecord(edid, block, index, bytes));
    if (fixes.length) return fixes;
  }
  return [];
}

/** Moves a data block to the boundary at `offset` between its siblings. */
export function moveFix(title: string, safety: Safety, block: RecordNode, offset: number): Fix[] {
  if (isCut(block)) return [];
  const end = block.offset + block.length;
  const move = (copy: Uint8Array): void => {
    if (offset < block.offset) copy.copyWithin(offset + block.length, offset, block.offset);
    else copy.copyWithin(block.offset, end, offset);
    copy.set(block.slice, offset < block.offset ? offset : offset - block.length);
  };
  return [patchFix(title, safety, move)];
}

/** Every CTA-861 block carries the same flags, so one is changed in all. */
export function storeFlagEverywhere(copy: Uint8Array, edid: Edid, flag: NumberField, stored: number): void {
  for (const block of edid.blocks) block.field(flag)?.writeStored(copy, stored);
}

export function flagFix(title: string, edid: Edid, flag: NumberField, stored: number): Fix {
  return patchFix(title, 'unsafe', (copy) => storeFlagEverywhere(copy, edid, flag, stored));
}

export function nativeCountFix(edid: Edid, count: number, safety: Safety): Fix {
  return patchFix(`Set the native count to ${count}`, safety, (copy) =>
    storeFlagEverywhere(copy, edid, CTA_FLAGS.nativeTimings, count),
  );
}
