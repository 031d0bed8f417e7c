import { toHex } from '../bytes';
import { bytesField, keyed, reservedField, type Field } from './field';
import { maskOf, type BitRun } from './place';
import type { RecordNode, TreeNode } from './record-node';

function claimedBits(record: RecordNode, parts: readonly TreeNode[]): Uint8Array {
  const claimed = new Uint8Array(record.length);
  for (const part of parts) {
    if (part.kind === 'field' && part.field.place) {
      for (const run of part.field.place) claimed[part.origin + run.at - record.offset] |= maskOf(run);
    } else {
      claimed.fill(0xff, part.offset - record.offset, part.offset - record.offset + part.length);
    }
  }
  return claimed;
}

function freeRuns(at: number, claimed: number): BitRun[] {
  const runs: BitRun[] = [];
  for (let high = 7; high >= 0; high--) {
    if (claimed & (1 << high)) continue;
    let low = high;
    while (low > 0 && !(claimed & (1 << (low - 1)))) low--;
    runs.push({ at, low, width: high - low + 1 });
    high = low;
  }
  return runs;
}

const rawField = (key: string, at: number, length: number): Field =>
  keyed(key, bytesField('Unknown bytes', at, length, undefined, { role: 'raw' }));
const spareField = (key: string, at: number, claimed: number): Field =>
  keyed(key, reservedField(freeRuns(at, claimed)));

function leftOver(claimed: Uint8Array): Field[] {
  const fields: Field[] = [];
  for (let at = 0; at < claimed.length; at++) {
    if (claimed[at] === 0) {
      const start = at;
      while (claimed[at + 1] === 0) at++;
      fields.push(rawField(`raw${start}`, start, at + 1 - start));
    } else if (claimed[at] !== 0xff) {
      fields.push(spareField(`reserved${at}`, at, claimed[at]));
    }
  }
  return fields;
}

/** A key that spells out a place, such as `raw17to20` or `reserved6mask0c`, and so can never mean another. */
function spelledKey({ start, end, place }: Field): string {
  if (!place) return `raw${start}to${end - 1}`;
  return `reserved${start}mask${toHex(Uint8Array.of(place.reduce((mask, run) => mask | maskOf(run), 0)))}`;
}

function spelledField(key: string): Field | undefined {
  const [, start, last, at, mask] = /^(?:raw(\d+)to(\d+)|reserved(\d+)mask([\da-f]{2}))$/.exec(key) ?? [];
  if (start && +last >= +start) return rawField(key, +start, +last + 1 - +start);
  return mask && mask !== '00' ? spareField(key, +at, ~parseInt(mask, 16)) : undefined;
}

const isLearnt = (part: TreeNode): boolean => part.kind === 'field' && part.field.learnt === true;

/**
 * Fields for what a record's parts leave over: reserved ones for spare bits, raw ones for whole bytes. One that a
 * learnt field has cut into leaves its key to the bits that it had before.
 */
export function unclaimedFields(record: RecordNode, parts: readonly TreeNode[]): Field[] {
  const fields = leftOver(claimedBits(record, parts));
  if (!parts.some(isLearnt)) return fields;
  const uncut = formerFields(record, parts).map(spelledKey);
  return fields.map((field) => (uncut.includes(spelledKey(field)) ? field : keyed(spelledKey(field), field)));
}

function formerFields(record: RecordNode, parts: readonly TreeNode[]): Field[] {
  const known = parts.filter((part) => !isLearnt(part) && !(part.kind === 'field' && spelledField(part.key)));
  return leftOver(claimedBits(record, known));
}

/** The raw or reserved field that a key meant before some of its bits were learnt. */
export function formerField(record: RecordNode, key: string): Field | undefined {
  const field = spelledField(key) ?? formerFields(record, record.children).find((former) => former.key === key);
  return field && field.end <= record.length ? field : undefined;
}
