import type { TextFix, Change } from '../finding';
import { decimal } from '../text';
import { refreshHz, type Blanking, type Timing } from '../timing/timing';
import { figureText } from './format/notation';
import type { Column } from './format/shapes';
import type { ParsedSpec } from './parse';

export function valueChange(spec: ParsedSpec, path: string, text: string | number): Change[] {
  const place = spec.places.get(path);
  return place ? [{ ...place.value, text: typeof text === 'number' ? decimal(text, 4) : text }] : [];
}

function isBare({ places }: ParsedSpec, path: string): boolean {
  return !places.has(`${path}.min`) && !places.has(`${path}.max`) && !places.get(path)?.typed;
}

const lineEndOf = (text: string): string => (text.includes('\r\n') ? '\r\n' : '\n');

/** Changes a column that the figure has; a bare number is its typical one. */
export function columnChange(spec: ParsedSpec, path: string, column: Column, value: number): Change[] {
  if (spec.places.has(`${path}.${column}`)) return valueChange(spec, `${path}.${column}`, value);
  return column === 'typ' && isBare(spec, path) ? valueChange(spec, path, value) : [];
}

/** Adds a key to a mapping, before the first of `next` that it has, or else before its first key. */
function keyAddition(
  { places, text }: ParsedSpec,
  path: string,
  entry: string,
  next: readonly string[] = [],
): Change[] {
  const keys = [...places].filter(([inner]) => inner.startsWith(`${path}.`));
  const before = (keys.find(([inner]) => next.includes(inner.slice(path.length + 1))) ?? keys.at(0))?.[1].key.start;
  if (before === undefined) return [];
  const indent = ' '.repeat(before - text.lastIndexOf('\n', before) - 1);
  const gap = places.get(path)?.block ? lineEndOf(text) + indent : ', ';
  return [{ start: before, end: before, text: entry + gap }];
}

/** Sets a figure's typical value, and adds the column or the key where it has none. */
export function typicalChange(spec: ParsedSpec, path: string, value: number): Change[] {
  const [place, text] = [spec.places.get(path), decimal(value, 7)];
  const dot = path.lastIndexOf('.');
  if (!place) return keyAddition(spec, path.slice(0, dot), `${path.slice(dot + 1)}: ${text}`);
  if (place.typed) return valueChange(spec, path, figureText({ ...place.typed, typ: value }));
  if (spec.places.has(`${path}.typ`)) return valueChange(spec, `${path}.typ`, text);
  return isBare(spec, path) ? valueChange(spec, path, text) : keyAddition(spec, path, `typ: ${text}`, ['max']);
}

export function pairChange(spec: ParsedSpec, path: string, pair: readonly number[]): Change[] {
  return pair.flatMap((value, index) => valueChange(spec, `${path}[${index}]`, value));
}

/** A list of one fix, or of none where there is nothing to change. */
export function specFix(title: string, changes: readonly Change[]): TextFix[] {
  return changes.length ? [{ title, changes }] : [];
}

/** A timing as the keys of a mode, per channel. Undefined where it does not divide among the channels. */
export function modeLines(timing: Timing, scale: number): string[] | undefined {
  const axis = (active: number, { front, sync, back, border, positiveSync }: Blanking, divisor: number): string[] => {
    const blanking = front + sync + back + 2 * border;
    const sizes = {
      total: active + blanking,
      active,
      blanking,
      front_porch: front + border,
      sync,
      back_porch: back + border,
    };
    const lines = Object.entries(sizes)
      .filter(([, size]) => size >= 0)
      .map(([key, size]) => `  ${key}: ${size / divisor}`);
    return [...lines, `  polarity: ${positiveSync ? 'positive' : 'negative'}`];
  };
  const lines = [
    'horizontal:',
    ...axis(timing.width, timing.horizontal, scale),
    'vertical:',
    ...axis(timing.height, timing.vertical, 1),
  ];
  if (timing.interlaced || !timing.width || !timing.height || lines.some((line) => line.includes('.')))
    return undefined;
  return [
    `frame_rate_hz: ${decimal(refreshHz(timing), 2)}`,
    `clock_mhz: ${decimal(timing.clockKHz / 1000 / scale, 4)}`,
    ...lines,
  ];
}

export function listEntry(lines: readonly string[]): string[] {
  return lines.map((line, index) => (index ? '  ' : '- ') + line);
}

/** Appends to `timing.modes`, in the file's own indentation and line ends. */
export function addModeChange(spec: ParsedSpec, timing: Timing, scale: number): Change[] {
  const modes = spec.places.get('timing.modes');
  const parent = modes ?? spec.places.get('timing');
  const lines = modeLines(timing, scale);
  if (!lines || !parent?.block) return [];
  const { text } = spec;
  const { start, end } = parent.value;
  const indent = ' '.repeat(start - text.lastIndexOf('\n', start) - 1);
  const added = modes ? listEntry(lines) : ['modes:', ...listEntry(lines).map((line) => `  ${line}`)];
  const at = end + text.slice(end).search(/[\r\n]|$/);
  return [{ start: at, end: at, text: added.map((line) => lineEndOf(text) + indent + line).join('') }];
}
