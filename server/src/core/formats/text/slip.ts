import { BLOCK_SIZE, concatBytes, sameBytes } from '../../bytes';
import { addsUp } from '../../damage';
import { type FileFinding, isError, type Span } from '../../finding';
import { plural } from '../../text';
import { startsWithBaseBlock } from '../extent';
import { problem } from '../problems';
import { type Grid, type Row, lengthOf, usualWidth } from './grid';

// A few bytes too many or too few move all that follow. The cause is one line, and so is the finding.

/** Up to this many are a slip even where no line shows it. More may be a dump that ends early. */
const FEW_BYTES = 2;

function bytesOn({ words }: Row): Span {
  return { start: words[0].from, end: words[words.length - 1].to };
}

/** A row of `width` bytes that was copied twice, in the block at `start`. */
function doubledRow(rows: readonly Row[], bytes: Uint8Array, start: number, width: number): Row | undefined {
  let next = 0;
  return rows.find((row) => {
    const at = next;
    next += lengthOf(row);
    if (row.width !== width || at <= start || at >= start + BLOCK_SIZE) return false;
    const without = concatBytes(bytes.subarray(start, at), bytes.subarray(next, start + BLOCK_SIZE + width));
    return sameBytes(bytes.subarray(at - width, at), bytes.subarray(at, next)) && addsUp(without, 0);
  });
}

/** The problems of some rows, with a slip in place of the offsets that it upsets. */
export function withSlip({ rows, problems }: Grid, bytes: Uint8Array): readonly FileFinding[] {
  const extra = bytes.length - Math.round(bytes.length / BLOCK_SIZE) * BLOCK_SIZE;
  const hasOtherFault = problems.some((found) => isError(found) && found.code !== 'dump/offset-mismatch');
  if (!extra || extra === bytes.length || hasOtherFault || !startsWithBaseBlock(bytes)) return problems;
  const amount = `${plural(Math.abs(extra), 'byte')} too ${extra > 0 ? 'many' : 'few'}`;
  const advice = `${extra > 0 ? 'Remove what is doubled' : 'Put back what is missing'}, or copy the EDID again.`;

  const usual = usualWidth(rows);
  const odd = rows.slice(0, -1).filter(({ width }) => width !== usual);
  const culprits = odd.filter(({ width }) => width === usual + extra);
  if (culprits.length === 1 && odd.length <= Math.max(1, rows.length / 4)) {
    const message = `This line has ${amount}: ${usual + extra}, where the others have ${usual}. That moves every later byte. ${advice}`;
    return [
      problem('dump/uneven-length', message, bytesOn(culprits[0])),
      ...problems.filter((found) => !isError(found)),
    ];
  }

  let good = 0;
  while (addsUp(bytes, good)) good += BLOCK_SIZE;
  const doubled = problems.some(isError) ? undefined : doubledRow(rows, bytes, good, extra);
  if (doubled) {
    const message = 'This line repeats the one before it, and the block adds up without it. Remove it.';
    return [problem('dump/uneven-length', message, bytesOn(doubled)), ...problems];
  }
  // Behind blocks that all add up, it is the file's own data.
  if (Math.abs(extra) > FEW_BYTES || good + extra === bytes.length || problems.some(isError)) return problems;
  const last = rows[rows.length - 1];
  let count = 0;
  const row =
    last.width === usual + extra && !odd.length ? last : (rows.find(({ width }) => (count += width) > good) ?? last);
  const where = row === last ? 'up to the end of this line' : 'from this line on';
  const message = `The EDID has ${bytes.length} bytes, which is ${amount} ${where}. ${advice}`;
  return [
    problem(bytes.length < BLOCK_SIZE ? 'dump/cut-short' : 'dump/uneven-length', message, bytesOn(row)),
    ...problems,
  ];
}
