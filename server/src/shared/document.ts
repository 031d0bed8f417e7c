// The client opens and writes files itself, so that it can save while the server is down.
export { withChecksums } from '../core/checksums';
export type { Span } from '../core/finding';
export type { Dump, FileReading, Reading } from '../core/formats/dump';
export { MAX_FILE_BYTES, readFile, readText } from '../core/formats/read';
export { FORMS, formOfFileName, installAdvice, writeForm } from '../core/formats/write';
export { withoutExtension } from '../core/formats/written/names';
export { withSoundChecksums } from '../core/checksums';
export { damageOf } from '../core/damage';
export * from '../core/document';
