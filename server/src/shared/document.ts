// The client opens and writes files itself, so that it can save while the server is down.
export { withRepeatsKept, withSoundChecksums } from '../core/checksums';
export { damageOf } from '../core/damage';
export {
  changeEdids,
  EdidDocument,
  exportEdid,
  holdsMore,
  saveAs,
  wholeBytes,
  type Exported,
  type Output,
  type Rewritten,
} from '../core/document';
export { tailOf } from '../core/document/tail';
export type { Dump } from '../core/formats/dump';
export { MAX_FILE_BYTES } from '../core/formats/read';
export { FORMS, formOfFileName } from '../core/formats/write';
export { withoutExtension } from '../core/formats/written/names';
