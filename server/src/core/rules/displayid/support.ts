import { concatBytes, copyOf } from '../../bytes';
import type { Edid } from '../../edid';
import { replaceRecord } from '../../edits/structure';
import type { Fix } from '../../finding';
import type { Field, FieldNode, FieldValue, NumberField, RecordNode, RecordType } from '../../layout';
import { DATA_BLOCK_HEADER_SIZE } from '../../structures/displayid/data-block';
import { DISPLAYID_BLOCK } from '../../structures/displayid/displayid-block';
import { SECTION } from '../../structures/displayid/section';
import { plural } from '../../text';
import { fixIfPossible, patchFix, setStoredFix, type Safety } from '../fixes';
import type { Details, Report, Rule } from '../rule';

export function sectionsOf(edid: Edid): RecordNode[] {
  return edid.blocks.filter((block) => block.type === DISPLAYID_BLOCK);
}

export function isFirstSection(block: RecordNode, edid: Edid): boolean {
  return edid.blocks.find((other) => other.type === DISPLAYID_BLOCK) === block;
}

/** The data blocks of some kinds, from all sections. */
export function dataBlocksOf(edid: Edid, ...types: readonly RecordType[]): RecordNode[] {
  return sectionsOf(edid).flatMap((section) => section.records.filter((block) => types.includes(block.type)));
}

/** The part of a rule that checks all sections together, once. */
export function onAllSections(
  check: (first: RecordNode, report: Report, edid: Edid) => void,
): Pick<Rule, 'on' | 'check'> {
  return {
    on: DISPLAYID_BLOCK,
    check(node, report, edid) {
      if (node.has(SECTION.extensionCount) && isFirstSection(node, edid)) check(node, report, edid);
    },
  };
}

/** Stores numbers in fields of one record. */
export function storeFix(
  title: string,
  safety: Safety,
  node: RecordNode,
  ...changes: readonly [NumberField, number][]
): Fix {
  return patchFix(title, safety, (copy) => {
    for (const [described, stored] of changes) node.field(described)?.writeStored(copy, stored);
  });
}

/** The details of a finding whose one fix stores a number. */
export function fixedByStoring(
  title: string,
  safety: Safety,
  node: RecordNode,
  described: NumberField,
  stored: number,
): Details {
  return { fixes: () => [storeFix(title, safety, node, [described, stored])] };
}

export function valuesFix(
  title: string,
  safety: Safety,
  node: RecordNode,
  ...changes: readonly [Field, FieldValue][]
): Fix[] {
  return fixIfPossible(title, safety, () => {
    const copy = copyOf(node.bytes);
    for (const [described, value] of changes) node.field(described)?.write(copy, value);
    return copy;
  });
}

/** Cuts a data block's payload to `length`, or fills it up with zeros. */
export function resizeFix(safety: Safety, edid: Edid, block: RecordNode, length: number): Fix[] {
  const change = DATA_BLOCK_HEADER_SIZE + length - block.length;
  const title = change < 0 ? `Remove the last ${plural(-change, 'byte')}` : `Add ${plural(change, 'byte')} of 0`;
  const resized = concatBytes(block.slice, new Uint8Array(Math.max(change, 0))).subarray(0, block.length + change);
  resized[2] = length;
  return fixIfPossible(title, safety, () => replaceRecord(edid, block, resized));
}

export function setReservedFields(node: RecordNode): FieldNode[] {
  return node.children.filter(
    (child): child is FieldNode => child.kind === 'field' && child.role === 'reserved' && child.stored !== 0,
  );
}

export function clearing(reserved: FieldNode): Details {
  return { fixes: () => [setStoredFix('Clear the reserved bits', 'safe', reserved, 0)] };
}
