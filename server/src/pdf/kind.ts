export type SheetKind = 'pdf' | 'png' | 'jpeg';

/** The standard lets other data come before a PDF's header. */
const HEADER_REACH = 1024;

/** What a file is by its content. Undefined for anything else, such as a datasheet's text. */
export function sheetKindOf(bytes: Uint8Array): SheetKind | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, HEADER_REACH));
  if (start.startsWith('\x89PNG\r\n')) return 'png';
  if (start.startsWith('\xff\xd8\xff')) return 'jpeg';
  return /%PDF-\d/.test(start) ? 'pdf' : undefined;
}
