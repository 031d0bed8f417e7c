import type { NumberField, RecordNode } from '../../layout';
import type { Facts, Luminance } from '../facts';

/** States a luminance, unless the record lacks the field or leaves it blank. */
export function stateLuminance(
  facts: Facts,
  source: RecordNode,
  origin: Luminance['origin'],
  of: Luminance['of'],
  field: NumberField,
): void {
  const nits = source.number(field);
  if (nits > 0) facts.luminances.push({ origin, of, nits, field, source });
}

export function stateHdrFormat(facts: Facts, name: string): void {
  if (!facts.hdrFormats.includes(name)) facts.hdrFormats.push(name);
}
