import { toHex } from '../../core/bytes';
import { editBytes } from '../../core/document/change';
import { Edid } from '../../core/edid';
import type { Edit } from '../../core/edits/edit';
import { UserError } from '../../core/errors';
import { nodeAt } from '../../core/layout';
import { diffEdids } from '../../core/present/diff';
import { explainByte } from '../../core/present/explain';
import { modeRows } from '../../core/present/modes';
import { displayTitle, overview } from '../../core/present/overview';
import {
  EDIT,
  FIELDS_AT_CURSOR,
  FIX,
  INSPECT,
  QUERIES,
  type Edited,
  type OnBytes,
  type Overview,
  type Since,
  type Target,
} from '../../protocol/editor';
import { decoded } from '../decoded';
import { handler, type Handler } from '../language';
import { calculation } from './calculation';
import { fieldsAtCursor } from './cursor';
import { detailsOf } from './details';
import { findingsOf, fixed, fixesOf } from './findings';
import { follow } from './follow';
import { jobsFor, offersFor } from './job-menu';
import { knockOnNotes } from './knock-on';
import { OFFER_HANDLERS } from './offers';
import { paintOf } from './paint';
import { searchRows, treeRows } from './tree';

let last: { readonly key: string; readonly edid: Edid } | undefined;

/** Most requests in a row are about the same bytes, so their tree is kept. */
function edidOf({ hex, absentBlocks }: OnBytes): Edid {
  const key = `${hex} ${absentBlocks}`;
  if (last?.key !== key) last = { key, edid: decoded(hex, absentBlocks) };
  return last.edid;
}

function targetNow(params: OnBytes & Since, target: Target): Target {
  const { hex, since } = params;
  return since && since !== hex && 'path' in target
    ? follow(target.path, decoded(since, params.absentBlocks), edidOf(params))
    : target;
}

function editNow(params: OnBytes & Since, edit: Edit): Edit {
  if (!('path' in edit)) return edit;
  const target = targetNow(params, { path: edit.path });
  if ('path' in target) return { ...edit, path: target.path };
  throw new UserError('What was selected is no longer there, so nothing was done.');
}

function edited(before: Edid, edit: Edit): Edited {
  const { bytes, notes } = editBytes(before, [edit]);
  const after = new Edid(bytes, before.absentBlocks);
  if (edit.op === 'set') return { hex: toHex(bytes), notes: [...notes, ...knockOnNotes(before, after, edit.path)] };
  if (edit.op !== 'add' && edit.op !== 'paste') return { hex: toHex(bytes), notes };
  // A block map that had to be added comes before the block that was asked for.
  const added = diffEdids(before, after).findLast(
    ({ kind, path }) => kind === 'added' && nodeAt(after.root, path)?.kind === 'record',
  );
  return { hex: toHex(bytes), notes, added: added?.path };
}

function overviewOf(edid: Edid): Overview {
  const colours = edid.facts.chromaticities.at(0);
  const gamut = colours && {
    red: colours.red,
    green: colours.green,
    blue: colours.blue,
    white: colours.white,
    path: colours.source.path,
  };
  return { summary: overview(edid), modes: modeRows(edid), gamut };
}

export const EDITOR_HANDLERS: Handler[] = [
  ...OFFER_HANDLERS,
  handler(FIELDS_AT_CURSOR, fieldsAtCursor),
  handler(INSPECT, (params) => {
    const edid = edidOf(params);
    const blocks = edid.blocks.map((block) => block.name);
    return { title: displayTitle(edid), blocks, paint: paintOf(edid), ...findingsOf(edid, params.ignored) };
  }),
  handler(EDIT, (params) => edited(edidOf(params), editNow(params, params.edit))),
  handler(FIX, (params) => fixed(edidOf(params), params.fix)),
  handler(QUERIES.tree, (params) =>
    params.search.trim() ? searchRows(edidOf(params), params.search) : treeRows(edidOf(params), params.open),
  ),
  handler(QUERIES.details, (params) => detailsOf(edidOf(params), targetNow(params, params.target))),
  handler(QUERIES.explain, (params) => {
    const edid = edidOf(params);
    return params.offset in edid.bytes ? explainByte(edid, params.offset) : null;
  }),
  handler(QUERIES.fixes, (params) => fixesOf(edidOf(params), params.finding).map(({ title }) => title)),
  handler(QUERIES.jobs, (params) => jobsFor(edidOf(params))),
  handler(QUERIES.lacking, (params) => offersFor(edidOf(params), params.search)),
  handler(QUERIES.preview, (params) => {
    const edid = edidOf(params);
    const { hex, notes } = edited(edid, params.edit);
    return { hex, changes: diffEdids(edid, decoded(hex, edid.absentBlocks)), notes };
  }),
  handler(QUERIES.overview, (params) => overviewOf(edidOf(params))),
  handler(QUERIES.calculate, (params) => calculation(edidOf(params), params.text, params.formula)),
];
