import { BLOCK_SIZE, fromHex, sameBytes, toHex } from '../bytes';
import { sealChangedBlocks } from '../checksums';
import { damageOf } from '../damage';
import { Edid } from '../edid';
import { UserError } from '../errors';
import type { RecordNode } from '../layout';
import { EXTENSION_OVERRIDE_BLOCK } from '../structures/cta';
import type { List } from '../structures/lists';
import { printable } from '../text';
import { linuxChanges, linuxNotes } from '../linux/changes';
import type { Edit, EditResult, StructureOptions } from '../edits/edit';
import { listAround, listIn, listsOf } from '../edits/lists';
import { requireField, requireNode, roundingNote, withField } from '../edits/set-field';
import { freeBytesIn } from '../edits/splice';
import { startersFor } from '../edits/starters';
import { addMember, moveRecord, removeRecord } from '../edits/structure';
import { requireJob } from './index';
import { readInputs } from './inputs';
import { HARDWARE_WARNING, JobDraft } from './job-draft';
import { limitsNotes } from './limits';
import { changed420Marks, newFaults } from './new-faults';
import { growthNotes } from './room';

function requireRecord(edid: Edid, path: string): RecordNode {
  const node = requireNode(edid, path);
  if (node.kind === 'record') return node;
  throw new UserError(`${path} is a single field, which can only be set`);
}

function restructured(edid: Edid, edit: Exclude<Edit, { op: 'set' | 'job' }>): Uint8Array {
  if (edit.op === 'remove') return removeRecord(edid, requireRecord(edid, edit.path));
  if (edit.op === 'move') {
    const record = requireRecord(edid, edit.path);
    return moveRecord(edid, record, (listAround(record)?.members.indexOf(record) ?? 0) + edit.by);
  }
  const parent = requireRecord(edid, edit.parent);
  if (edit.op === 'paste') {
    const [list, bytes] = [listIn(parent, edit.clip.family), fromHex(edit.clip.hex)];
    const size = list?.parent.parent ? list.slots?.blank.length : BLOCK_SIZE;
    if (list && bytes?.length && bytes.length === (size ?? bytes.length)) return addMember(edid, list, bytes);
    throw new UserError(`${parent.name} cannot hold ${printable(edit.clip.name)}`);
  }
  for (const list of listsOf(parent)) {
    const starter = startersFor(list).find(({ kind }) => kind === edit.kind);
    if (starter)
      return addMember(edid, list, starter.bytes(edid), edit.kind === EXTENSION_OVERRIDE_BLOCK.key ? 0 : undefined);
  }
  throw new UserError(`${parent.name} cannot hold a "${printable(edit.kind)}"`);
}

function runJob(edid: Edid, { job: id, values }: Extract<Edit, { op: 'job' }>): EditResult {
  const job = requireJob(id);
  const inputs = readInputs(job, values);
  if (edid.bytes.length % BLOCK_SIZE || !edid.bytes.length)
    throw new UserError(
      damageOf(edid.bytes).at(0)?.message ?? 'its last block is cut short; complete or remove that first',
    );
  const draft = new JobDraft(edid);
  const before = draft.linux;
  const asked = job.run(draft, inputs) ?? {};
  const bytes = draft.sealed();
  if (sameBytes(bytes, edid.bytes)) {
    if (job.needless) throw new UserError(job.needless);
    return { bytes, notes: draft.notes.length ? draft.notes : [`${job.title}: it is so already.`] };
  }
  if (before.modes.length && !draft.linux.modes.length) throw new UserError('that would leave Linux without a mode');
  const effects = linuxChanges(before, draft.linux, asked) ?? [];
  const warning = draft.claimsAbility ? HARDWARE_WARNING : [];
  // A job's first note says what it did.
  const notes = draft.notes.toSpliced(1, 0, ...growthNotes(edid, draft));
  return { bytes, notes: notes.concat(limitsNotes(edid, draft.edid), effects, warning) };
}

function edited(edid: Edid, edit: Edit): EditResult {
  if (edit.op === 'job') return runJob(edid, edit);
  if (edit.op !== 'set') {
    const after = new Edid(sealChangedBlocks(edid.bytes, restructured(edid, edit)));
    return { bytes: after.bytes, notes: changed420Marks(edid, after).concat(linuxNotes(edid, after)) };
  }
  const node = requireField(edid, edit.path);
  const bytes = withField(node, edit.value);
  const note = roundingNote(node, edit.value, bytes);
  return { bytes: node.role === 'checksum' ? bytes : sealChangedBlocks(edid.bytes, bytes), notes: note ? [note] : [] };
}

/** All of the edits, or none: throws a UserError where one cannot be made. `bytes` is never changed. */
export function applyEdits(bytes: Uint8Array, edits: readonly Edit[]): EditResult {
  const before = new Edid(bytes);
  let after = before;
  const notes: string[] = [];
  for (const edit of edits) {
    const result = edited(after, edit);
    after = new Edid(result.bytes);
    notes.push(...result.notes);
  }
  // A later edit may mend what an earlier one broke, so only the end counts.
  const faults = edits.some(({ op }) => op !== 'set')
    ? newFaults(
        before,
        after,
        edits.some(({ op }) => op !== 'set' && op !== 'job'),
      )
    : [];
  const once = notes.filter((note, index) => note !== HARDWARE_WARNING || index === notes.lastIndexOf(note));
  return { bytes: after.bytes, notes: [...once, ...faults] };
}

export function applyEdit(bytes: Uint8Array, edit: Edit): EditResult {
  return applyEdits(bytes, [edit]);
}

/** The base block has two lists, and it is the room in its last, the descriptors, that counts. */
function freeBytesFor(list: List | undefined): number | undefined {
  if (!list?.slots) return list && freeBytesIn(list.parent);
  return list.members.filter(list.slots.isUnused).length * list.slots.blank.length;
}

export function structureOptions(record: RecordNode): StructureOptions {
  const around = listAround(record);
  const index = around?.members.indexOf(record) ?? -1;
  const isUsed = around !== undefined && !around.slots?.isUnused(record);
  const inner = listsOf(record);
  return {
    canRemove: isUsed,
    canMoveUp: index > 0,
    canMoveDown: around !== undefined && index < around.members.length - 1,
    clip: isUsed ? { family: around.family, name: record.name, hex: toHex(record.slice) } : undefined,
    addable: inner.flatMap(startersFor).map(({ kind, label }) => ({ kind, label })),
    accepts: inner.map(({ family }) => family),
    freeBytes: record.parent && freeBytesFor(inner.at(-1)),
  };
}
