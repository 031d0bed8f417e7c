export const MAX_SHEET_BYTES = 64 * 2 ** 20;
export const MAX_PAGES = 200;
/** Of a PNG or JPEG that is imported. */
export const MAX_PICTURE_PIXELS = 40_000_000;
/** Of a page or a region as it is rendered. A larger one is rendered smaller. */
export const MAX_RENDERED_PIXELS = 16_000_000;
/** How long one step, such as a page, may take before the file is given up. */
export const LONGEST_STEP_MS = 120_000;
/** About how many characters OCR reads of a sheet with text and pictures, and of one that is all scanned. */
export const MAX_OCR_CHARACTERS = { pictures: 5000, scan: 20_000 };
