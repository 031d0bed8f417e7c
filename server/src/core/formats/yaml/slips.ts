import type { FileFinding } from '../../finding';
import { yamlProblem } from './problems';

/** A comment, a quoted text, or a key that touches its value. */
const GLUED_KEY = /#.*|"(?:[^"\\\n]|\\.){0,400}"|\b(?=[a-z])(?<=^[ \t\ufeff-]*|[{,] *)(\w+):(?=\S)/gim;

/** YAML reads `gamma:2.4` as one word, and then trips over something else. */
export function gluedKeys(text: string, most: number): FileFinding[] {
  const found: FileFinding[] = [];
  for (const { 1: key, index: start } of text.matchAll(GLUED_KEY)) {
    if (!key) continue;
    const end = start + key.length + 1;
    const problem = yamlProblem('yaml/syntax', `YAML needs a space after "${key.slice(0, 60)}:".`, { start, end });
    const fix = { title: 'Add the space', changes: [{ start: end, end, text: ' ' }] };
    if (found.push({ ...problem, fixes: () => [fix] }) === most) break;
  }
  return found;
}
