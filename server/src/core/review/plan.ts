import { sameBytes, toHex } from '../bytes';
import type { ImportedDatasheet } from '../datasheet';
import { Edid } from '../edid';
import { ifPossible } from '../errors';
import { decodeText } from '../formats/encoding';
import { readFile } from '../formats/read';
import { diffEdids, type FieldChange } from '../present/diff';
import { yamlText } from '../spec/spec-lines';
import { importedSources, revised, type FigureChange } from './revision';
import { soundSpec } from './set-entry';
import { readSources, withSources, type Sources } from './sources';

const DIGEST_BYTES = 8;
/** The sources list these too, and stay true when one is filled in. */
const LEFT_OUT = /\n# Left out, being in doubt:\n(#.*\n)*/;

/** Enough of SHA-256 to tell one revision of a file from another. */
export async function digestOf(content: Uint8Array): Promise<string> {
  const digest = await crypto.subtle.digest('SHA-256', content as Uint8Array<ArrayBuffer>);
  return toHex(new Uint8Array(digest, 0, DIGEST_BYTES));
}

const encoded = (text: string): Uint8Array => new TextEncoder().encode(text);
const textDigest = (text: string): Promise<string> => digestOf(encoded(text.replaceAll('\r\n', '\n')));
const edidIn = (content: Uint8Array): Uint8Array | undefined => ifPossible(() => readFile(content))?.dumps.at(0)?.bytes;

async function edidDigests(text: string | undefined): Promise<Sources['edid']> {
  if (text === undefined) return undefined;
  return { bytes: await digestOf(edidIn(encoded(text)) ?? encoded(text)), text: await textDigest(text) };
}

/** Drafts for which no model was found share one name, which does not make one a revision of another. */
export function namesModel({ figures }: ImportedDatasheet): boolean {
  return figures.some(({ key, page }) => key === 'model' && page);
}

/** The draft of a first import, with its sources. */
export async function draftWithSources(imported: ImportedDatasheet, sheet: Sources['sheet']): Promise<string> {
  const sources = { sheet, edid: await edidDigests(imported.edidText), figures: importedSources(imported) };
  return withSources(imported.specText.replace(LEFT_OUT, ''), sources);
}

/** Reads a file by its path from the spec's folder. Undefined where there is none. */
export type ReadBeside = (path: string) => Promise<Uint8Array | undefined>;

interface EdidUpdate {
  /** Its path counts from the spec's folder. `replaces` is what it held when it was read. */
  readonly edidFile?: { readonly path: string; readonly text: string; readonly replaces?: Uint8Array };
  /** From the linked EDID to the new revision's. */
  readonly edidChanges: readonly FieldChange[];
  readonly notes: readonly string[];
}

export interface Update extends EdidUpdate {
  readonly specText: string;
  readonly changes: readonly FigureChange[];
}

/** A name for the EDID beside the spec: one that is free, or that has this very text already. */
async function spareFile(model: string, text: string, read: ReadBeside): Promise<{ path: string; isThere: boolean }> {
  for (let count = 1; ; count++) {
    const path = `${model}${count > 1 ? `-${count}` : ''}.edid`;
    const content = await read(path);
    if (!content || sameBytes(content, encoded(text))) return { path, isThere: Boolean(content) };
  }
}

/** The linked file is replaced only while it is just as the last import wrote it. */
async function edidUpdate(
  { model, edidText: text }: ImportedDatasheet,
  link: string | undefined,
  old: Sources['edid'],
  read: ReadBeside,
): Promise<EdidUpdate & { readonly spare?: string }> {
  const nothing = { edidChanges: [], notes: [] };
  if (text === undefined) return old && link ? { ...nothing, notes: [`No EDID table was found this time, so ${link} stays.`] } : nothing;
  const content = link === undefined ? undefined : await read(link);
  const [own, fresh] = [content && edidIn(content), edidIn(encoded(text))];
  const isUnchanged = (await edidDigests(text))?.bytes === old?.bytes;
  if ((isUnchanged && (content || !link)) || (own && fresh && sameBytes(own, fresh))) return nothing;
  const edidChanges = own && fresh ? diffEdids(new Edid(own), new Edid(fresh)) : [];
  if (link && content && (await textDigest(decodeText(content)?.text ?? '')) === old?.text)
    return { edidFile: { path: link, text, replaces: content }, edidChanges, notes: [] };
  const { path, isThere } = await spareFile(model, text, read);
  const why = content ? `${link} is not as it was imported, so it stays` : `The spec goes on linking ${link}`;
  const notes = link && link !== path ? [`${why}. The new revision's EDID goes to ${path}.`] : [];
  return { edidFile: isThere ? undefined : { path, text }, edidChanges, notes, spare: path };
}

/** What a new revision makes of a spec and its EDID. In a spec without sources, every figure is the user's. */
export async function planUpdate(
  text: string,
  imported: ImportedDatasheet,
  sheet: Sources['sheet'],
  read: ReadBeside,
): Promise<Update> {
  const link = soundSpec(text).edidPath;
  const old = readSources(text);
  const { spare, ...edid } = await edidUpdate(imported, link, old?.edid, read);
  const fresh = importedSources(imported);
  // A file's name is no figure of the sheet, and a link that is there stays.
  const table = fresh.get('edid');
  const linked = old?.figures.get('edid')?.read ?? (table && !link && spare ? yamlText(spare) : undefined);
  if (linked) fresh.set('edid', { ...table, read: linked });
  else fresh.delete('edid');
  // Nor is the name that a draft gets for want of one.
  if (!namesModel(imported)) fresh.set('model', { read: old?.figures.get('model')?.read });
  const result = revised(text, old?.figures ?? new Map(), fresh, old?.sheet.digest === sheet.digest);
  const digests = (await edidDigests(imported.edidText)) ?? old?.edid;
  const isAsWritten = !edid.edidFile && digests?.bytes === old?.edid?.bytes;
  const sources = { sheet, edid: isAsWritten ? old?.edid : digests, figures: result.figures };
  return { ...edid, changes: result.changes, specText: withSources(result.text, sources) };
}
