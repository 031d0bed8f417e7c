import { BLOCK_SIZE, sameBytes } from '../bytes';
import { addsUp, damageAt, headerMatches } from '../damage';
import { UserError } from '../errors';
import { declaredLength } from '../extension-count';
import type { Dump } from '../formats/dump';
import { isBlank } from '../formats/extent';
import { readFile } from '../formats/read';
import { formOfFileName, installAdvice, writeForm } from '../formats/write';
import { extensionOf, fileStem } from '../formats/written/names';
import { wholeBytes, type EdidDocument } from './document';
import { changeEdids, type EditedEdids, type Output } from './gate';

export interface Exported extends Output {
  /** How to install it, where the form is an override and a driver would take the EDID. */
  readonly advice?: string;
}

export interface ExportOptions {
  /** The file that it is for, which also names it where the form does, as in C. */
  readonly fileName?: string;
  /** Its name in the file, in place of the file's. */
  readonly name?: string;
  readonly csv?: boolean;
  /** Where it is taken from. */
  readonly from?: { readonly document: EdidDocument; readonly dump: Dump };
}

/** Why a driver would not take these bytes. */
function flawOf(bytes: Uint8Array): string | undefined {
  for (let start = 0; start + BLOCK_SIZE <= bytes.length; start += BLOCK_SIZE) {
    if (addsUp(bytes, start)) continue;
    const mend = 'Set it first, as "edid fix" does.';
    return damageAt(bytes, start)?.message ?? `The checksum of block ${start / BLOCK_SIZE} is wrong. ${mend}`;
  }
  if (headerMatches(bytes) < 8) return 'Its header is wrong.';
  const declared = declaredLength(bytes);
  return declared === bytes.length ? undefined : `It declares ${declared} bytes and has ${bytes.length}.`;
}

/** What to say where an EDID that a driver would not take is written. Of a partial override that cannot be told. */
export function flawNotes(bytes: Uint8Array, dump?: Dump): string[] {
  const flaw = dump?.absentBlocks?.length ? undefined : flawOf(bytes);
  return flaw ? [`Do not install this EDID: drivers reject it. ${flaw}`] : [];
}

/** Whether the file holds anything but one EDID. */
export function holdsMore({ isHost, dumps, problems }: EdidDocument): boolean {
  return isHost || dumps.length > 1 || problems.length > 0 || dumps.some(({ spare }) => spare?.length);
}

/** The one way to write an EDID as a file of its own. */
export function exportEdid(bytes: Uint8Array, form: string, options: ExportOptions = {}): Exported {
  const { fileName = '', name = fileStem(fileName), csv = extensionOf(fileName) === '.csv', from } = options;
  if (from) wholeBytes(from.dump);
  const content = writeForm(form, bytes, { name, csv });
  const flaws = flawNotes(bytes);
  if (!flaws.length && form !== 'bin' && !readFile(content).dumps.some((dump) => sameBytes(dump.bytes, bytes))) {
    throw new UserError(`the EDID would not read back from the form ${form}; write it in another`);
  }
  const notes = [
    ...(from && holdsMore(from.document)
      ? ['It holds the EDID alone, without the rest of the file that it came from.']
      : []),
    ...flaws,
  ];
  return { content, notes, advice: flaws.length ? undefined : installAdvice(form, bytes, fileName) };
}

/** The extensions that a form goes by, beyond those that it is written with. */
const NAMES_OF_FORMS: Readonly<Record<string, RegExp>> = {
  'Intel HEX': /\.(hex|ihex|ihx|mcs)$/,
  'S-record': /\.(srec|s19|s28|s37|mot|hex)$/,
  'device tree': /\.dts[io]?$/,
  'C array': /\.(c|h|cpp|hpp|inc)$/,
};
/** Names that promise text, in no form that is written. */
const OTHER_TEXT = /\.(log|json|xml|html|ini|cfg|conf|py|rs|go|js|ts|java|v|sv|vhdl?|s|asm|sh|ps1)$/;

/** The form that a new name asks for, unless it suits the whole file as it is. */
function formAskedFor({ text, dumps, isHost }: EdidDocument, oldName: string, newName: string): string | undefined {
  const [extension, form] = [extensionOf(newName), formOfFileName(newName)];
  const [oldExtension, oldForm] = [extensionOf(oldName), formOfFileName(oldName)];
  if (text === undefined) {
    if (OTHER_TEXT.test(extension) && extension !== oldExtension)
      throw new UserError(`a ${extension} file holds text, but in no form that is written. Name it .bin, .txt or .c`);
    if (extension === oldExtension || extension === '.edid') return undefined;
    return form === 'bin' && (!isHost || oldForm === 'bin') ? undefined : form;
  }
  if (form === 'bin') return form;
  const suits = dumps.every((dump) => NAMES_OF_FORMS[dump.form]?.test(extension));
  const isSameFamily = form === oldForm && form !== 'table';
  return suits || isSameFamily || ['.edid', '.txt', oldExtension].includes(extension) ? undefined : form;
}

/**
 * The file under another name: all of it where the name suits its form, and else its EDID in the form that the name
 * asks for. `edited` holds the EDIDs that are meant, changed or not. `how` says how the user picks one.
 */
export function saveAs(
  document: EdidDocument,
  edited: EditedEdids,
  oldName: string,
  newName: string,
  how = 'pick it with --index',
): Exported {
  const [[dump, bytes]] = edited;
  const isLoneBinary = document.text === undefined && !document.isHost && document.dumps.length === 1;
  const spare = isLoneBinary && formOfFileName(newName) === 'bin' ? dump.spare : undefined;
  // An echo is no part of the EEPROM, as blank blocks may be, and Linux rejects a file that has one.
  const hasEcho = spare?.some((_, at) => at % BLOCK_SIZE === 0 && !isBlank(spare.subarray(at, at + BLOCK_SIZE)));
  const form = hasEcho ? 'bin' : formAskedFor(document, oldName, newName);
  if (!form) {
    const { content, notes } = changeEdids(document, edited);
    const padded =
      'Its blank blocks were kept, with which Linux rejects it as an override. "edid convert --to bin" drops them.';
    const flaws = new Set([...edited].flatMap(([each, written]) => flawNotes(written, each)));
    return { content, notes: [...notes, ...(spare?.length ? [padded] : []), ...flaws] };
  }
  if ([...edited.values()].some((other) => !sameBytes(other, bytes))) {
    throw new UserError(`it holds ${edited.size} EDIDs and ${newName} takes one; ${how}`);
  }
  return exportEdid(bytes, form, { fileName: newName, from: { document, dump } });
}
