import { heightOf, widthOf, type Box } from '../core/datasheet/page/page';
import type { OpenPage } from './document';
import { boxThrough, chained, type Matrix } from './matrix';

export interface Drawing {
  readonly rules: Box[];
  readonly pictures: Box[];
  /** Small filled shapes with curves, as letters are that have been turned into outlines. */
  readonly outlines: Box[];
}

const [PATH, IMAGE, FORM] = [2, 3, 5];
const [LINE_TO, CURVE_TO] = [0, 1];
const THICKEST_RULE = 3.2;
const LARGEST_LETTER = 16;
const FEWEST_LETTER_SEGMENTS = 8;
const DEEPEST_FORM = 8;
/** A page with more is a mechanical drawing. */
const MOST_OBJECTS = 30_000;
const MOST_SEGMENTS = 2000;
const WHITE = 245;

const isThin = (box: Box): boolean => Math.min(widthOf(box), heightOf(box)) <= THICKEST_RULE;

function matrixOf({ pdfium }: OpenPage, object: number, outer: Matrix): Matrix {
  pdfium.api.FPDFPageObj_GetMatrix(object, pdfium.out);
  const at = (index: number): number => pdfium.float(index);
  return chained([at(0), at(1), at(2), at(3), at(4), at(5)], outer);
}

/** The straight edges of a stroked path, or the thin parts of a filled one. */
function addRules(page: OpenPage, path: number, outer: Matrix, isStroked: boolean, rules: Box[]): void {
  const { pdfium } = page;
  const { api, out } = pdfium;
  const count = api.FPDFPath_CountSegments(path);
  if (count > MOST_SEGMENTS) return;
  const matrix = matrixOf(page, path, outer);
  const parts: { xs: number[]; ys: number[] }[] = [];
  for (let index = 0; index < count; index++) {
    const segment = api.FPDFPath_GetPathSegment(path, index);
    const type = api.FPDFPathSegment_GetType(segment);
    api.FPDFPathSegment_GetPoint(segment, out, out + 4);
    if (type !== LINE_TO || !parts.length) parts.push({ xs: [], ys: [] });
    const { xs, ys } = parts[parts.length - 1];
    xs.push(pdfium.float(0));
    ys.push(pdfium.float(1));
    if (type === CURVE_TO || !api.FPDFPathSegment_GetClose(segment)) continue;
    xs.push(xs[0]);
    ys.push(ys[0]);
  }
  for (const { xs, ys } of parts.filter((part) => part.xs.length > 1)) {
    const pieces = isStroked
      ? xs.slice(1).map((x, at) => boxThrough(matrix, xs[at], ys[at], x, ys[at + 1]))
      : [boxThrough(matrix, Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys))];
    rules.push(...pieces.filter(isThin));
  }
}

/** One path may also hold the rules of a whole row, which are as low as letters but have no curves. */
function isLettering({ pdfium: { api } }: OpenPage, path: number, box: Box): boolean {
  const count = api.FPDFPath_CountSegments(path);
  if (heightOf(box) >= LARGEST_LETTER || count <= FEWEST_LETTER_SEGMENTS) return false;
  for (let index = 0; index < count && widthOf(box) >= LARGEST_LETTER; index++) {
    if (api.FPDFPathSegment_GetType(api.FPDFPath_GetPathSegment(path, index)) === CURVE_TO) return true;
  }
  return widthOf(box) < LARGEST_LETTER;
}

function addPath(page: OpenPage, path: number, box: Box, outer: Matrix, drawing: Drawing): void {
  const { pdfium } = page;
  const { api, out } = pdfium;
  api.FPDFPath_GetDrawMode(path, out, out + 4);
  const isStroked = pdfium.int(1) !== 0;
  const colorOf = isStroked ? api.FPDFPageObj_GetStrokeColor : api.FPDFPageObj_GetFillColor;
  const hasColor = colorOf(path, out, out + 4, out + 8, out + 12);
  if (hasColor && Math.min(pdfium.int(0), pdfium.int(1), pdfium.int(2)) > WHITE) return;
  if (isThin(box)) drawing.rules.push(box);
  else if (!isStroked && isLettering(page, path, box)) drawing.outlines.push(box);
  else addRules(page, path, outer, isStroked, drawing.rules);
}

/** What a page draws besides its text. */
export function drawingOf(page: OpenPage): Drawing {
  const { pdfium } = page;
  const { api, out } = pdfium;
  const drawing: Drawing = { rules: [], pictures: [], outlines: [] };
  let budget = MOST_OBJECTS;
  const add = (object: number, outer: Matrix, depth: number): void => {
    const type = api.FPDFPageObj_GetType(object);
    if (type === FORM && depth < DEEPEST_FORM) {
      const inner = matrixOf(page, object, outer);
      for (let index = 0, count = api.FPDFFormObj_CountObjects(object); index < count && budget-- > 0; index++) {
        add(api.FPDFFormObj_GetObject(object, index), inner, depth + 1);
      }
    } else if (
      (type === PATH || type === IMAGE) &&
      api.FPDFPageObj_GetBounds(object, out, out + 4, out + 8, out + 12)
    ) {
      const box = boxThrough(outer, pdfium.float(0), pdfium.float(1), pdfium.float(2), pdfium.float(3));
      if (type === PATH) addPath(page, object, box, outer, drawing);
      else (isThin(box) ? drawing.rules : drawing.pictures).push(box);
    }
  };
  for (let index = 0, count = api.FPDFPage_CountObjects(page.handle); index < count && budget-- > 0; index++) {
    add(api.FPDFPage_GetObject(page.handle, index), page.toShown, 0);
  }
  return drawing;
}
