import { closest } from 'fastest-levenshtein';
import { BLOCK_SIZE, concatBytes } from '../bytes';
import { Edid } from '../edid';
import type { JobChoice } from '../edits/edit';
import { listIn, listsOf } from '../edits/lists';
import { emptyCtaBlock, startersFor, type Starter } from '../edits/starters';
import { addMember } from '../edits/structure';
import { UserError } from '../errors';
import { nodeAt, type RecordNode } from '../layout';
import { RANGE_LIMITS } from '../structures/base/range-limits';
import * as cta from '../structures/cta';
import { FAMILY, type List } from '../structures/lists';
import { declarationOf } from '../structures/record-type';
import { listed, printable } from '../text';
import { provideHdmi } from './connector';
import { addCtaDataBlock, makeRoomIn, provideCta } from './cta-room';
import { provideForumBlock } from './hdmi';
import { job } from './job';
import type { JobDraft } from './job-draft';
import { provideLimits } from './limits';
import { addBlock, addOverride, makeBaseSlot } from './room';

interface Addable {
  /** The path that it would have, without an index. */
  readonly path: string;
  readonly list: List;
  readonly starter: Starter;
}

/** With the data blocks of CTA-861 even where there is no such block yet, as one is added for them. */
function addables(edid: Edid): Addable[] {
  const hasRoom = edid.blocks.some((block) => listIn(block, FAMILY.ctaDataBlock));
  const withCta = hasRoom
    ? []
    : new Edid(concatBytes(edid.bytes.subarray(0, BLOCK_SIZE), emptyCtaBlock(new Edid(new Uint8Array())))).blocks.slice(
        1,
      );
  return [...edid.records, ...withCta].flatMap(listsOf).flatMap((list) =>
    startersFor(list).map((starter) => ({
      path: [list.parent.path, starter.kind].filter(Boolean).join('.'),
      list,
      starter,
    })),
  );
}

function addableChoices(edid: Edid): JobChoice[] {
  const labels = new Map(addables(edid).map(({ path, starter }) => [path, starter.label]));
  return [...labels].map(([value, label]) => ({ value, label, description: value }));
}

/** Adds a member to the list of a family in the record at a path, and makes the room for it. */
export function addPart(draft: JobDraft, parentPath: string, family: string, bytes: Uint8Array): void {
  if (family === FAMILY.block) return addBlock(draft, bytes, 'a block was asked for');
  if (family === FAMILY.ctaDataBlock && /^cta(\[\d+\])?$/.test(parentPath)) return addCtaDataBlock(draft, bytes);
  const parent = (): RecordNode => {
    const node = nodeAt(draft.edid.root, parentPath);
    if (node?.kind === 'record') return node;
    throw new UserError(`the EDID has no ${parentPath} to hold that; add it first`);
  };
  if (parent().offset >= BLOCK_SIZE) makeRoomIn(draft, parent, bytes.length);
  else if (family === FAMILY.descriptor) makeBaseSlot(draft, 'that');
  const list = listIn(parent(), family);
  if (!list) throw new UserError(`${parentPath} cannot hold that`);
  draft.take(addMember(draft.edid, list, bytes));
}

/** Adds a part that has a place of its own, or whose values follow from the EDID, where that has none. */
export function providePart(draft: JobDraft, key: string): void {
  if (key === cta.HDMI_BLOCK.key || key === cta.HDMI_FORUM_BLOCK.key) provideHdmi(draft);
  if (key === cta.HDMI_FORUM_BLOCK.key) provideForumBlock(draft);
  if (key === RANGE_LIMITS.key) provideLimits(draft);
  if (key === cta.EXTENSION_OVERRIDE_BLOCK.key && !draft.all(cta.EXTENSION_OVERRIDE_BLOCK).length) addOverride(draft);
}

function findAddable(edid: Edid, text: string): Addable {
  const all = addables(edid);
  const wanted = text.replace(/\[\d*\]$/, '').toLowerCase();
  const found =
    all.find(({ path }) => path.toLowerCase() === wanted) ??
    all.find(({ starter }) => starter.kind.toLowerCase() === wanted);
  if (found) return found;
  const parent = wanted.slice(0, Math.max(0, wanted.lastIndexOf('.')));
  const siblings = all
    .filter(({ list }) => list.parent.path.toLowerCase() === parent)
    .map(({ starter }) => starter.kind);
  const hint =
    parent && siblings.length
      ? `${parent} takes ${listed(siblings, 'or')}`
      : `the nearest is ${closest(
          text,
          all.map(({ path }) => path),
        )}`;
  throw new UserError(`"${printable(text)}" is nothing that can be added; ${hint}`);
}

export const ADD_PART = job({
  id: 'add',
  title: 'Add a block',
  description: 'Add a descriptor, data block, list entry or block by its path, with modest values to set afterwards.',
  details:
    'It is the counterpart of `--remove`. A CTA-861 block and room are made where they lack. An unknown path lists what its parent takes.',
  inputs: {
    path: { flag: '--add <path>', label: 'Path of the new part', example: 'cta.hdrStatic', suggest: addableChoices },
  },
  run(draft, { path }) {
    const { list, starter } = findAddable(draft.edid, path);
    const present = (): RecordNode[] => draft.edid.records.filter(({ type }) => type.key === starter.kind);
    const { length } = present();
    const single = present().find((record) => declarationOf(record).single);
    if (single) throw new UserError(`the EDID has ${single.path} already, and may have only one; change it with --set`);
    if (list.family === FAMILY.ctaDataBlock && list.parent.type === cta.CTA_BLOCK) provideCta(draft);
    if (!list.parent.path.startsWith('displayid')) providePart(draft, starter.kind);
    if (present().length === length) addPart(draft, list.parent.path, list.family, starter.bytes(draft.edid));
    const added = present().at(-1);
    if (added) draft.notes.unshift(`Added ${added.path}${added.summary ? `: ${added.summary}` : ''}.`);
  },
});
