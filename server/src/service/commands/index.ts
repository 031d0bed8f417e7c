import type { Edid } from '../../core/edid';
import { jobChoices } from '../../core/jobs';
import { ancestorsOf, leavesOf } from '../../core/layout';
import { diffEdids } from '../../core/present/diff';
import { nameAlone } from '../../core/present/names';
import { displayTitle } from '../../core/present/overview';
import { COMPARE, FIELDS, JOB_CHOICES, TITLES, type Comparison, type FieldEntry } from '../../protocol/commands';
import { decoded } from '../decoded';
import { handler, type Handler } from '../language';

function fieldEntries(edid: Edid): FieldEntry[] {
  return leavesOf(edid.root).map((field) => ({
    path: field.path,
    name: nameAlone(field),
    text: field.text,
    trail: ancestorsOf(field).map(({ name }) => name),
  }));
}

function comparison(before: Edid, after: Edid): Comparison {
  return { titles: [displayTitle(before), displayTitle(after)], changes: diffEdids(before, after) };
}

export const COMMAND_HANDLERS: Handler[] = [
  handler(TITLES, ({ hexes }) => hexes.map((hex) => displayTitle(decoded(hex)))),
  handler(FIELDS, ({ hex }) => fieldEntries(decoded(hex))),
  handler(JOB_CHOICES, ({ hex, job, values }) => jobChoices(decoded(hex), job, values)),
  handler(COMPARE, ({ before, after }) => comparison(decoded(before), decoded(after))),
];
