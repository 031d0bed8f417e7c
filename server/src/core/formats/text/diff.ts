import { BLOCK_SIZE } from '../../bytes';
import { UserError } from '../../errors';
import type { Change } from '../../finding';
import { lineFinder } from '../../lines';
import { problem } from '../problems';
import { lazyRun } from '../run';
import { type Findings, type Found, search } from './search';
import { Source } from './source';

/** The other lines of a hunk must match the file that the diff is for. */
function onAddedLines(changes: Change[], source: Source, firstHunk: number): Change[] {
  for (const { start } of changes) {
    const { line, column } = source.once(lineFinder)(start);
    if (start < firstHunk || source.text[start - column + 1] === '+') continue;
    throw new UserError(
      `Line ${line} is not one that this diff adds, so the diff would no longer apply. Apply it, and change the file itself.`,
    );
  }
  return changes;
}

/** A diff holds two versions of its lines. The new one is read, or else the old. */
export function searchSides(source: Source): Findings {
  const hunk = /^@@ -\d+(?:,\d+)? \+\d+(?:,\d+)? @@/m.exec(source.text);
  if (!hunk) return search(source);
  const sideWithout = (mark: string): Findings => {
    const lines = new RegExp(`^(?:[${mark}].*|[+-]|@@ .*)`, 'gm');
    const body = source.text.slice(hunk.index).replace(lines, (line) => ' '.repeat(line.length));
    return search(new Source(source.text.slice(0, hunk.index) + body));
  };
  const added = sideWithout('-');
  const hasWhole = added.found.some(({ run }) => run.bytes.length >= BLOCK_SIZE);
  const findings = hasWhole ? added : sideWithout('+');
  const note = ({ run, extents }: Found): Found => {
    const side = hasWhole ? 'after the change; removed' : 'before the change; added';
    const assumed = problem(
      'dump/assumed',
      `This is a diff. The EDID is read as it is ${side} lines are left out.`,
      run.spanOf(extents[0].start),
    );
    const inPlace = lazyRun(
      { form: 'diff', label: run.label, bytes: run.bytes, problems: [...run.problems, assumed] },
      () => run,
    );
    const rewrite = (bytes: Uint8Array): Change[] => onAddedLines(run.rewrite(bytes), source, hunk.index);
    return { run: { ...inPlace, isFixedLength: true, rewrite }, extents };
  };
  return findings.found.length ? { ...findings, found: findings.found.map(note) } : added;
}
