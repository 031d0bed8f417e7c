import { TEMPLATES, templateEdid } from '../../core/edits/templates';
import { STANDARD_STREAM } from '../io/files';
import { print } from '../io/output';
import { writeNewEdid } from './convert';

export async function newEdid(
  template: string | undefined,
  { output = STANDARD_STREAM }: { readonly output?: string },
): Promise<void> {
  if (template !== undefined) await writeNewEdid(templateEdid(template), output, []);
  else for (const { id, description } of TEMPLATES) print(id.padEnd(14) + description);
}
