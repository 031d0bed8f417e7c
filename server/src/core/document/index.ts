export { EdidDocument, Unreadable, edidOf, wholeBytes } from './document';
export { exportEdid, holdsMore, saveAs, type Exported, type ExportOptions } from './export';
export { changeEdid, changeEdids, type EditedEdids, type Output, type Rewritten } from './gate';
