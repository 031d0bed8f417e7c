import type { Edid } from '../../core/edid';
import { nodeAt } from '../../core/layout';
import { diffEdids } from '../../core/present/diff';
import { decimal, listed } from '../../core/text';
import { refreshHz, type Timing } from '../../core/timing/timing';

/** What a timing does not store, but follows from what it does. */
const WORKED_OUT: Readonly<Record<string, (timing: Timing) => string>> = {
  'Refresh rate': (timing) => `${decimal(refreshHz(timing), 2)} Hz`,
  'Horizontal back porch': ({ horizontal }) => `${horizontal.back} pixels`,
  'Vertical back porch': ({ vertical }) => `${vertical.back} lines`,
};

function timingAround({ root, facts }: Edid, path: string): Timing | undefined {
  const record = nodeAt(root, path)?.parent;
  return facts.detailedModes.find(({ source }) => source === record)?.timing;
}

/** Names the other values that have moved because the field at `path` was set. */
export function knockOnNotes(before: Edid, after: Edid, path: string): string[] {
  const [old, now] = [nodeAt(before.root, path), nodeAt(after.root, path)];
  if (!old || old.offset !== now?.offset) return [];
  const fields = diffEdids(before, after)
    .filter((change) => change.kind === 'changed' && !change.derived && change.path !== now.path)
    .map((change) => [change.name, change.before?.text, change.after?.text]);
  const timings = [timingAround(before, path), timingAround(after, path)];
  const figures = Object.entries(WORKED_OUT).map(([name, of]) => [name, ...timings.map((one) => one && of(one))]);
  const moved = [...fields, ...figures]
    .filter(([, from, to]) => from && to && from !== to)
    .map(([name, from, to]) => `${name} (${from} → ${to})`);
  return moved.length ? [`${listed(moved)} ${moved.length > 1 ? 'move' : 'moves'} with it.`] : [];
}
