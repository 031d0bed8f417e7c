import { heightOf, middleY, overlapX, widthOf, type Box } from '../../core/datasheet/page/page';
import { inPoints, WHITE, type Gray } from './gray';

/** In points: how far to each side a rule has paper, and the least length of an unbroken piece. */
const CLEARANCE = 1.6;
const SHORTEST = { across: 22, down: 13, stub: 7 };
const DOUBLE_RULE = 4;
const CONTRAST = 22;
/** In pixels. */
const LONGEST_BREAK = 2.5;
/** Of a piece's length, how much must stand clear. Letters line up too, but with far more breaks. */
const LEAST_CLEAR = 0.72;

/** Long runs of pixels that are darker than the paper on both sides of them. */
function piecesOf(gray: Gray, isAcross: boolean): Box[] {
  const { shades, width, height, scale } = gray;
  const [lanes, length, along, aside] = isAcross ? [height, width, 1, width] : [width, height, width, 1];
  const reach = Math.ceil(CLEARANCE * scale);
  const shortest = (isAcross ? SHORTEST.across : SHORTEST.stub) * scale;
  const pieces: Box[] = [];
  for (let lane = 0; lane < lanes; lane++) {
    let [start, end, clear] = [0, 0, 0];
    const finish = (): void => {
      if (end - start < shortest || clear < (end - start) * LEAST_CLEAR) return;
      const [left, top, right, bottom] = isAcross ? [start, lane, end, lane + 1] : [lane, start, lane + 1, end];
      pieces.push(inPoints(gray, { left, top, right, bottom }));
    };
    let paper = WHITE;
    for (let step = 0, at = lane * aside; step < length; step++, at += along) {
      const shade = shades[at] + CONTRAST;
      if (shade > WHITE) continue;
      const before = lane < reach ? WHITE : shades[at - reach * aside];
      const after = lane + reach >= lanes ? WHITE : shades[at + reach * aside];
      const isClear = shade < before && shade < after;
      // Where another rule or a letter touches it, it is dark without being clear.
      if (!isClear && (step > end || shade > paper)) continue;
      if (step - end > (isAcross ? 1 : LONGEST_BREAK) || !clear) {
        finish();
        [start, clear] = [step, 0];
      }
      end = step + 1;
      if (isClear) [clear, paper] = [clear + 1, Math.min(before, after)];
    }
    finish();
  }
  return pieces;
}

/** The ruling lines of a picture, in points. */
export function findRules(gray: Gray): Box[] {
  const across = piecesOf(gray, true);
  // The stem of a large letter is as long as a short rule, but does not run from one rule to another.
  const joinsRules = (piece: Box): boolean =>
    heightOf(piece) > 2 * SHORTEST.down ||
    [piece.top, piece.bottom].every((y) =>
      across.some(
        (rule) => Math.abs(middleY(rule) - y) < 2 * CLEARANCE && overlapX(rule, piece) > -CLEARANCE - widthOf(piece),
      ),
    );
  const pieces = piecesOf(gray, false);
  const down = pieces.filter((piece) => heightOf(piece) >= SHORTEST.down && joinsRules(piece));
  // A double rule under a table's head cuts off a short piece of each rule that crosses it.
  const isStub = (piece: Box): boolean =>
    down.some(({ left, top }) => left === piece.left && top > piece.bottom && top - piece.bottom < DOUBLE_RULE);
  return [...across, ...down, ...pieces.filter(isStub)];
}
