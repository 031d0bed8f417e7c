/** In points from the top left corner of the page as it is shown. */
export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export interface PageWord {
  /** With the space that follows it, where the PDF has one. */
  readonly text: string;
  /** As high as its type is, whatever letters it has. */
  readonly box: Box;
  /** How sure OCR is of its least certain character, from 0 to 1. Absent for a PDF's own text. */
  readonly confidence?: number;
}

/** What a page shows, whether its PDF or OCR says so. */
export interface Page {
  /** From 1. */
  readonly number: number;
  readonly width: number;
  readonly height: number;
  readonly words: readonly PageWord[];
  /** Ruling lines, in pieces as they are drawn. */
  readonly rules: readonly Box[];
  /** Where it shows more than its words: pictures, and text whose characters are unknown. */
  readonly unread: readonly Box[];
  /** Of a scan: how far its lines sink for each point to the right. Its words and rules have been set straight. */
  readonly slant?: number;
}

export const widthOf = (box: Box): number => box.right - box.left;
export const heightOf = (box: Box): number => box.bottom - box.top;
export const middleX = (box: Box): number => (box.left + box.right) / 2;
export const middleY = (box: Box): number => (box.top + box.bottom) / 2;

/** Negative where there is a gap between them. */
export const overlapX = (a: Box, b: Box): number => Math.min(a.right, b.right) - Math.max(a.left, b.left);
export const overlapY = (a: Box, b: Box): number => Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);

/** The same for a logo or a watermark on every page. */
export const boxKey = ({ left, top, right, bottom }: Box): string => [left, top, right, bottom].map(Math.round).join();

export function holdsMiddle(outer: Box, inner: Box): boolean {
  const [x, y] = [middleX(inner), middleY(inner)];
  return x > outer.left && x < outer.right && y > outer.top && y < outer.bottom;
}

export function joined(a: Box, b: Box): Box {
  return {
    left: Math.min(a.left, b.left),
    top: Math.min(a.top, b.top),
    right: Math.max(a.right, b.right),
    bottom: Math.max(a.bottom, b.bottom),
  };
}

export const boxAround = (things: readonly { readonly box: Box }[]): Box => things.map(({ box }) => box).reduce(joined);
