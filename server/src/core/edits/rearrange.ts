import { BLOCK_SIZE, concatBytes, MAX_BLOCKS } from '../bytes';
import { RecordNode } from '../layout';
import { CTA, CTA_BLOCK } from '../structures/cta';
import type { List } from '../structures/lists';
import { adjust, blockOf, NoRoom, splice } from './splice';

/** A present member, a new one, or a present one with other bytes. */
export type Member = RecordNode | Uint8Array | { readonly was: RecordNode; readonly bytes: Uint8Array };

export interface Rearranged {
  readonly bytes: Uint8Array;
  /** Where the byte at an old offset is now; undefined if it is gone. */
  follow(offset: number): number | undefined;
}

function partsOf(member: Member): { was?: RecordNode; bytes: Uint8Array } {
  if (member instanceof RecordNode) return { was: member, bytes: member.slice };
  return member instanceof Uint8Array ? { bytes: member } : member;
}

/** Gives a list other members. Lengths and counts follow; references by position are `keepReferences`' job. */
export function rearrange(list: List, members: readonly Member[]): Rearranged {
  const { parent, start, count } = list;
  const parts = members.map(partsOf);
  const content = concatBytes(...parts.map((part) => part.bytes));
  const oldLength = list.members.reduce((sum, member) => sum + member.length, 0);
  const growth = content.length - oldLength;

  const isBlockList = !parent.parent;
  if (isBlockList && members.length >= MAX_BLOCKS) throw new NoRoom(`an EDID has at most ${MAX_BLOCKS} blocks`);
  const bytes = isBlockList
    ? concatBytes(parent.bytes.subarray(0, BLOCK_SIZE), content)
    : splice(parent, start, oldLength, content);
  if (count) adjust(bytes, count.node, count.of === 'bytes' ? growth : members.length - list.members.length);
  if (parent.type === CTA_BLOCK && growth && !count) raiseDescriptorOffset(bytes, parent, start);

  const blockEnd = isBlockList ? Infinity : blockOf(parent).offset + BLOCK_SIZE;
  const follow = (offset: number): number | undefined => {
    if (offset < start || offset >= blockEnd) return offset;
    if (offset >= start + oldLength) return offset + growth;
    let at = start;
    for (const { was, bytes: now } of parts) {
      const within = was ? offset - was.offset : -1;
      if (was && within >= 0 && within < was.length) return within < now.length ? at + within : undefined;
      at += now.length;
    }
    return undefined;
  };
  return { bytes, follow };
}

/** An offset of 0 says that a CTA-861 block has no descriptors, so its first one must put that right. */
function raiseDescriptorOffset(bytes: Uint8Array, block: RecordNode, descriptorsStart: number): void {
  block.field(CTA.descriptorOffset)?.writeStored(bytes, descriptorsStart - block.offset);
}
