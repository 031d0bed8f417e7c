import type { RecordType } from '../layout';
import type { StatesFacts } from './facts';

/** Gives all types one shape, which keeps the walks over a tree fast. */
export function recordType(type: StatesFacts): RecordType {
  const { key, name, standard, help, repeats = false, fields, layout, flat = !layout, summary } = type;
  const { facts, linkFacts } = type;
  const shaped = { key, name, standard, help, repeats, fields, layout, flat, summary, facts, linkFacts };
  return shaped;
}
