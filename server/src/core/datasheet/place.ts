import type { Cell } from './page/lines';
import { boxAround, type Box } from './page/page';

/** Where a datasheet says something. */
export interface Place {
  /** From 1: the line of a text, or the row's number among those of all pages. */
  readonly line: number;
  readonly page?: number;
  readonly box?: Box;
  /** How sure OCR is of what stands there. Absent where it took none. */
  readonly confidence?: number;
}

/** The place of some of a row's cells, or else the row's own. */
export function placeOf({ line, page, box, confidence }: Place, cells: readonly Cell[] = []): Place {
  if (!cells.length) return { line, page, box, confidence };
  const confidences = cells.flatMap((cell) => cell.confidence ?? []);
  return { line, page, box: boxAround(cells), confidence: confidences.length ? Math.min(...confidences) : undefined };
}

export function placeName({ line, page }: Place): string {
  return page ? `page ${page}` : `line ${line}`;
}
