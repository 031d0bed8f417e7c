import { request } from './request';

export const EDID_LANGUAGE = 'edid';

/** A `host` is any other file. It is looked into, but stays its own language's to colour, outline and format. */
export type DocumentKind = 'dump' | 'spec' | 'edidYaml' | 'host';

export function kindOf(uri: string, languageId: string): DocumentKind {
  const path = uri.replace(/[?#].*/, '');
  if (/\.panel\.ya?ml$/i.test(path)) return 'spec';
  if (/\.edid\.ya?ml$/i.test(path)) return 'edidYaml';
  return languageId === EDID_LANGUAGE || /\.edid(\.hex|\.txt)?$/i.test(path) ? 'dump' : 'host';
}

/** What the VS Code client tells the server as it starts. Other editors need not send anything. */
export interface ClientOptions {
  /** It answers READ_FILE, and reports changes to the files that it has read. */
  readonly readsFiles?: boolean;
  /** The URI of docs/rules.md, which findings link to. */
  readonly rulesPage?: string;
  /** What a click on a code lens runs, with the file's URI and the EDID's index. */
  readonly lensCommand?: string;
  /** The commands of its own that a quick fix may run. */
  readonly fixCommands?: readonly string[];
}

/** From server to client: a file's bytes as base64, or null if it cannot be read. */
export const READ_FILE = request<{ uri: string }, string | null>('readFile');

/** A notification: the unsaved bytes of a binary file as base64, or null once the file on disk counts again. */
export const UNSAVED_BYTES = request<{ uri: string; base64: string | null }, undefined>('unsavedBytes');

/** A linked file beyond this size is not fetched. */
export const MAX_LINKED_FILE_BYTES = 32 * 1024 * 1024;

export function toBase64(bytes: Uint8Array): string {
  const CHUNK = 0x2000;
  let binary = '';
  for (let at = 0; at < bytes.length; at += CHUNK) binary += String.fromCharCode(...bytes.subarray(at, at + CHUNK));
  return btoa(binary);
}

export function fromBase64(text: string): Uint8Array {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}
