import { EdidDocument, edidOf } from '../../core/document';
import { fieldsAt } from '../../core/layout';
import type { TextCursor } from '../../protocol/editor';

export function fieldsAtCursor({ text, dedicated, cursor }: TextCursor): string[] {
  return new EdidDocument(text, { dedicated }).dumps.flatMap((dump) => {
    const offset = dump.offsetAt(cursor) ?? dump.offsetAt(cursor - 1);
    const fields = offset === undefined ? [] : fieldsAt(edidOf(dump).root, offset);
    // YAML gives each field of a byte its own line.
    const onLine = fields.filter((field) => {
      const span = dump.spanOfNode?.(field);
      return span && cursor >= span.start && cursor <= span.end;
    });
    return (onLine.length ? onLine : fields).map(({ path }) => path);
  });
}
