import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Range } from 'vscode-languageserver-types';
import { BLOCK_SIZE, type ByteRange } from '../../core/bytes';
import { EdidDocument } from '../../core/document';
import { Edid } from '../../core/edid';
import { UserError } from '../../core/errors';
import type { Dump } from '../../core/formats/dump';
import { parseSpec, type ParsedSpec } from '../../core/spec';
import { textAt } from '../board/files';
import { analyze, PlacedEdid } from '../dump/analysis';
import type { Workspace } from '../language';
import { uriBeside } from '../uris';

const BYTES_PER_ROW = 16;

export interface FoundEdid {
  readonly uri: string;
  readonly bytes: Uint8Array;
  readonly edid: Edid;
  readonly file: EdidDocument;
  readonly dump: Dump;
  /** Absent for a binary file. */
  readonly text: TextDocument | undefined;
  rangeOf(bytes: ByteRange): Range;
}

export type Linked = FoundEdid | { readonly missing: string; readonly isAbsent?: boolean } | undefined;

const parsed = new WeakMap<TextDocument, { version: number; spec: ParsedSpec }>();

/** Parses each version of a document once. */
export function specOf(document: TextDocument): ParsedSpec {
  const known = parsed.get(document);
  if (known?.version === document.version) return known.spec;
  const spec = parseSpec(document.getText());
  parsed.set(document, { version: document.version, spec });
  return spec;
}

export async function documentAt(uri: string, workspace: Workspace): Promise<TextDocument> {
  const document = await textAt(uri, workspace);
  if (!document) throw new UserError('The panel spec cannot be read.');
  return document;
}

/** A binary's lines and columns are the rows and columns of the hex editor. */
function cellRange({ offset }: ByteRange): Range {
  const [line, character] = [Math.floor(offset / BYTES_PER_ROW), offset % BYTES_PER_ROW];
  return { start: { line, character }, end: { line, character: character + 1 } };
}

function readSaved(uri: string, content: Uint8Array): { text: TextDocument | undefined; file: EdidDocument } {
  const file = new EdidDocument(content);
  const { text } = file;
  if (text === undefined) return { text, file };
  // An editor counts positions without the byte order mark.
  const document = TextDocument.create(uri, '', 0, text.replace(/^\uFEFF/, ''));
  return { text: document, file: text.startsWith('\uFEFF') ? analyze(document).reading : file };
}

/** A spec may name any file, so why one is no EDID is told without a word of its content. */
export async function linkedEdid(document: TextDocument, workspace: Workspace): Promise<Linked> {
  const { edidPath } = specOf(document);
  if (!edidPath) return undefined;
  const uri = uriBeside(document.uri, edidPath);
  const content = await workspace.read(uri);
  if (!content) return { missing: 'there is no such file, or it cannot be read', isAbsent: true };
  const { text, file } =
    content instanceof Uint8Array ? readSaved(uri, content) : { text: content, file: analyze(content).reading };
  const dump = file.dumps.at(0);
  if (!dump || dump.bytes.length < BLOCK_SIZE) return { missing: 'it holds no whole EDID' };
  if (!dump.sound) return { missing: 'its EDID is half typed or unreadable in part' };
  const placed = text && new PlacedEdid(dump, text);
  return {
    uri: text?.uri ?? uri,
    bytes: dump.bytes,
    edid: new Edid(dump.bytes),
    file,
    dump,
    text,
    rangeOf: (bytes) => placed?.rangeOf(bytes) ?? cellRange(bytes),
  };
}

export function found(linked: Linked): FoundEdid | undefined {
  return linked && 'bytes' in linked ? linked : undefined;
}
