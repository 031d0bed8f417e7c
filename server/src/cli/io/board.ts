import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { withHeaders, type BoardFile } from '../../core/board/read';
import { UserError } from '../../core/errors';
import { decodeText } from '../../core/formats/encoding';
import { readContent } from './files';

function textAt(path: string): string {
  const text = statSync(path).isFile() ? decodeText(readContent(path))?.text : undefined;
  if (text === undefined) throw new UserError('it is not a text file');
  return text;
}

/** A header that cannot be read is missed only where a macro of it is, and that has a place to show. */
export function boardFile(path: string, text = textAt(path)): BoardFile {
  return withHeaders(text, (name) => {
    try {
      return textAt(resolve(dirname(path), name));
    } catch {
      return undefined;
    }
  });
}
