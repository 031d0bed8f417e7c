export { EdidDocument, Unreadable, edidOf, wholeBytes, withoutGaps } from './document';
export { exportEdid, flawNotes, holdsMore, saveAs, type Exported, type ExportOptions } from './export';
export { changeEdid, changeEdids, type EditedEdids, type Output, type Rewritten } from './gate';
