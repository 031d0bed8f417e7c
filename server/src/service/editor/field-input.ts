import { largestStored, type Control, type FieldNode } from '../../core/layout';
import { decimal, listed, plural } from '../../core/text';

const FEWEST_DIGITS = 4;
const MOST_DIGITS = 12;

/** What a box that edits the field starts with: no more digits than it takes to store the same again. */
export function typedValue({ field, value, text, stored }: FieldNode): string {
  if (typeof value !== 'number' || !field.place) return String(value);
  if (/^0x[0-9a-f]+$/i.test(text)) return text;
  const { codec } = field;
  const control = codec.control(largestStored(field));
  if (Number.isInteger(value) || control.kind !== 'number') return String(value);
  for (let digits = FEWEST_DIGITS; digits < MOST_DIGITS; digits++) {
    const short = Number(value.toPrecision(digits));
    const isInRange = short >= control.min && short <= control.max;
    if (isInRange && codec.encode(short, largestStored(field)) === stored) return String(short);
  }
  return String(value);
}

/** What may be typed. A list or a check box speaks for itself. */
export function allowedBy(control: Control): string | undefined {
  if (control.kind === 'hex') return plural(control.length, 'hex pair');
  if (control.kind === 'text' && control.maxLength) return `Up to ${plural(control.maxLength, 'character')}`;
  if (control.kind !== 'number') return undefined;
  const { min, max, step, unit, choices = [] } = control;
  const figure = (value: number): string => decimal(value, step || value < 10 ? 4 : 1);
  const steps = step && step !== 1 ? `(steps of ${figure(step)})` : undefined;
  const range = [`${figure(min)} to ${figure(max)}`, unit, steps].filter(Boolean).join(' ');
  return listed([range, ...choices.map(({ label }) => `"${label}"`)], 'or');
}
