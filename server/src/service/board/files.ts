import { TextDocument } from 'vscode-languageserver-textdocument';
import { readBoard, withHeaders, type Board, type BoardFile } from '../../core/board/read';
import { decodeText } from '../../core/formats/encoding';
import type { Workspace } from '../language';
import { uriBeside } from '../uris';

/** A text as the user sees it, open or not. Undefined for a binary too. */
export async function textAt(uri: string, workspace: Workspace): Promise<TextDocument | undefined> {
  const content = await workspace.read(uri);
  if (!(content instanceof Uint8Array)) return content;
  const text = decodeText(content)?.text;
  return text === undefined ? undefined : TextDocument.create(uri, '', 0, text);
}

/** Each round fetches the headers that those of the last one include. */
export async function boardFileOf(document: TextDocument, workspace: Workspace): Promise<BoardFile> {
  const [text, fetched] = [document.getText(), new Map<string, string | undefined>()];
  for (;;) {
    const wanted: string[] = [];
    const file = withHeaders(text, (path) => (fetched.has(path) ? fetched.get(path) : void wanted.push(path)));
    if (!wanted.length) return file;
    for (const path of wanted) fetched.set(path, (await textAt(uriBeside(document.uri, path), workspace))?.getText());
  }
}

let last: Board | undefined;

/** Every keystroke in a spec asks for its board several times, and a driver may have thousands of lines. */
export function boardOf(file: BoardFile): Board {
  const { text, headers } = file;
  const isSame = (known: Board): boolean =>
    known.text === text &&
    known.headers.size === headers.size &&
    [...headers].every(([path, header]) => known.headers.get(path) === header);
  return (last = last && isSame(last) ? last : readBoard(file));
}
