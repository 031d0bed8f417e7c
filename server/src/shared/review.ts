// The review works on the editor's own text, so that a confirmation can never meet a newer version than it was made for.
export type { Box, ImportedSheet, PageSize, SheetCell } from '../core/datasheet';
export * from '../core/review';
export { sheetKindOf } from '../pdf/kind';
