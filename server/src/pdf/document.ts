import type { Box } from '../core/datasheet/page/page';
import { UserError } from '../core/errors';
import { sheetKindOf } from './kind';
import { MAX_PAGES, MAX_PICTURE_PIXELS } from './limits';
import type { Matrix } from './matrix';
import type { Pdfium } from './pdfium';

export interface OpenPage {
  readonly pdfium: Pdfium;
  readonly handle: number;
  readonly number: number;
  readonly box: Box;
  /** From the PDF's own coordinates to those of a `Box`. */
  readonly toShown: Matrix;
}

const PASSWORD_ERROR = 4;
const SECURITY_ERROR = 5;
const END_REACH = 2048;
/** A picture is taken to be as wide as a page, so that its type and its rules have about their usual size. */
const PICTURE_WIDTH = 595;
const PNG_SIZE_OFFSET = 16;

function openPdf(pdfium: Pdfium, bytes: Uint8Array): number {
  const { api } = pdfium;
  const handle = api.FPDF_LoadMemDocument(pdfium.copyIn(bytes), bytes.length, '');
  const error = handle ? 0 : api.FPDF_GetLastError();
  if (error === PASSWORD_ERROR || error === SECURITY_ERROR) {
    throw new UserError('it is encrypted; open it with its password, and save or print a copy without one');
  }
  if (
    !Buffer.from(bytes.subarray(-END_REACH)).includes('%%EOF') &&
    !(handle && api.FPDF_DocumentHasValidCrossReferenceTable(handle))
  ) {
    throw new UserError('it is cut off before the end of the PDF; download it again');
  }
  if (!handle) throw new UserError('it is a damaged PDF that cannot be opened; download it again');
  return handle;
}

function checkPixels(width: number, height: number): void {
  if (width * height <= MAX_PICTURE_PIXELS) return;
  throw new UserError(`it has ${width} × ${height} pixels, and the limit is ${MAX_PICTURE_PIXELS / 1e6} million`);
}

/** A document whose one page is the picture. */
function openPicture(pdfium: Pdfium, bytes: Uint8Array, isPng: boolean): number {
  const { api, out } = pdfium;
  // A PNG is unpacked as it is loaded, and a JPEG only as it is shown.
  if (isPng && bytes.length >= PNG_SIZE_OFFSET + 8) {
    const header = new DataView(bytes.buffer, bytes.byteOffset + PNG_SIZE_OFFSET);
    checkPixels(header.getUint32(0), header.getUint32(4));
  }
  const handle = api.FPDF_CreateNewDocument();
  const picture = api.FPDFPageObj_NewImageObj(handle);
  const load = isPng ? api.EPDFImageObj_SetPng : api.EPDFImageObj_SetJpeg;
  // The decoders would show a cut-off picture as far as it goes.
  const end = Buffer.from(bytes).lastIndexOf(isPng ? Buffer.from('IEND') : Buffer.of(0xff, 0xd9));
  if (
    end < bytes.length / 2 ||
    !load(0, 0, picture, pdfium.copyIn(bytes), bytes.length) ||
    !api.FPDFImageObj_GetImagePixelSize(picture, out, out + 4)
  ) {
    throw new UserError(`it is a damaged or cut-off ${isPng ? 'PNG' : 'JPEG'}`);
  }
  checkPixels(pdfium.int(0), pdfium.int(1));
  const height = (PICTURE_WIDTH * pdfium.int(1)) / pdfium.int(0);
  const page = api.FPDFPage_New(handle, 0, PICTURE_WIDTH, height);
  api.FPDFImageObj_SetMatrix(picture, PICTURE_WIDTH, 0, 0, height, 0, 0);
  api.FPDFPage_InsertObject(page, picture);
  api.FPDFPage_GenerateContent(page);
  api.FPDF_ClosePage(page);
  return handle;
}

/** A PDF or a picture. It stays in PDFium's memory for as long as that lives. */
export class SheetDocument {
  readonly pageCount: number;
  private readonly handle: number;

  constructor(
    private readonly pdfium: Pdfium,
    bytes: Uint8Array,
  ) {
    const kind = sheetKindOf(bytes);
    if (!kind) throw new UserError('it is not a PDF, a PNG or a JPEG');
    this.handle = kind === 'pdf' ? openPdf(pdfium, bytes) : openPicture(pdfium, bytes, kind === 'png');
    this.pageCount = pdfium.api.FPDF_GetPageCount(this.handle);
    if (this.pageCount > MAX_PAGES) {
      throw new UserError(
        `it has ${this.pageCount} pages, and the limit is ${MAX_PAGES}; save the panel's pages on their own`,
      );
    }
  }

  withPage<Result>(number: number, work: (page: OpenPage) => Result): Result {
    const { pdfium } = this;
    const { api, out } = pdfium;
    if (!(number >= 1 && number <= this.pageCount)) throw new UserError(`it has no page ${number}`);
    const handle = api.FPDF_LoadPage(this.handle, number - 1);
    if (!handle) throw new UserError(`its page ${number} is damaged; download it again`);
    try {
      const [right, bottom] = [api.FPDF_GetPageWidthF(handle), api.FPDF_GetPageHeightF(handle)];
      // PDFium gives whole pixels, so it is asked about a device with a hundred to the point.
      const [[x, y], [xx, xy], [yx, yy]] = [
        [0, 0],
        [1000, 0],
        [0, 1000],
      ].map((point) => {
        api.FPDF_PageToDevice(handle, 0, 0, right * 100, bottom * 100, 0, point[0], point[1], out, out + 4);
        return [pdfium.int(0) / 100, pdfium.int(1) / 100];
      });
      const toShown: Matrix = [(xx - x) / 1000, (xy - y) / 1000, (yx - x) / 1000, (yy - y) / 1000, x, y];
      return work({ pdfium, handle, number, box: { left: 0, top: 0, right, bottom }, toShown });
    } finally {
      api.FPDF_ClosePage(handle);
    }
  }
}
