import { heightOf, widthOf, type Box } from '../core/datasheet/page/page';
import type { OpenPage } from './document';
import { MAX_RENDERED_PIXELS } from './limits';

export interface RenderRequest {
  /** From 1. */
  readonly page: number;
  /** The whole page unless given. */
  readonly box?: Box;
  /** Pixels to the point. */
  readonly scale: number;
}

export interface Pixels {
  readonly width: number;
  readonly height: number;
  /** Pixels to the point, which is less than was asked for where the limit says so. */
  readonly scale: number;
  /** Red, green, blue and alpha, in PDFium's memory. */
  readonly address: number;
}

const RGBA_ORDER = 0x10;
const PNG_COMPRESSION = 3;

/** `slant`: how far the page's lines sink for each point to the right, which is undone. */
export function withPixels<Result>(
  { pdfium, handle }: OpenPage,
  view: { readonly box: Box; readonly scale: number; readonly slant?: number },
  use: (pixels: Pixels) => Result,
): Result {
  const { api, out } = pdfium;
  const { box, slant = 0 } = view;
  const scale = Math.min(view.scale, Math.sqrt(MAX_RENDERED_PIXELS / (widthOf(box) * heightOf(box))));
  const [width, height] = [widthOf(box), heightOf(box)].map((size) => Math.max(1, Math.round(size * scale)));
  const bitmap = api.FPDFBitmap_Create(width, height, 1);
  try {
    api.FPDFBitmap_FillRect(bitmap, 0, 0, width, height, 0xffffffff);
    const [left, top] = [box.left + slant * box.top, box.top - slant * box.left];
    const matrix = [1, -slant, slant, 1, -left, -top].map((entry) => entry * scale);
    pdfium.heaps.HEAPF32.set([...matrix, 0, 0, width, height], out / 4);
    api.FPDF_RenderPageBitmapWithMatrix(bitmap, handle, out, out + matrix.length * 4, RGBA_ORDER);
    return use({ width, height, scale, address: api.FPDFBitmap_GetBuffer(bitmap) });
  } finally {
    api.FPDFBitmap_Destroy(bitmap);
  }
}

export function renderPng(page: OpenPage, { box = page.box, scale }: RenderRequest): Uint8Array {
  const { pdfium } = page;
  return withPixels(page, { box, scale }, ({ width, height, address }) => {
    const size = pdfium.api.EPDF_PNG_EncodeRGBA(address, width, height, width * 4, PNG_COMPRESSION, pdfium.out);
    const encoded = pdfium.int(0);
    const png = pdfium.heaps.HEAPU8.slice(encoded, encoded + size);
    pdfium.free(encoded);
    return png;
  });
}
