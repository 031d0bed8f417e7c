import type { FileFinding } from '../finding';
import { checkSpec } from './check';
import type { ParsedSpec } from './parse';

/** The keys that say what picture is sent, and how. */
const PICTURE = /^(display|interface|timing)\b/;

/** Where a spec contradicts itself in a way that changes what is made from it. */
export function specContradictions(spec: ParsedSpec): FileFinding[] {
  return checkSpec(spec).filter(({ severity, path = '' }) => severity !== 'info' && PICTURE.test(path));
}
