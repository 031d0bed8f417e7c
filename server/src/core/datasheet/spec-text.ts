import { printable } from '../text';
import { COLUMNS, type Draft, type FigureValue, type Range } from './draft';
import type { Pin } from './pins';
import { placeName, type Place } from './place';

/** The order of keys at every level. Others follow as they were found. */
const ORDER = (
  'manufacturer model edid display resolution active_area_mm diagonal_mm pixel_pitch_mm interface type lanes channels timing ' +
  'frame_rate_hz clock_mhz horizontal vertical total active blanking front_porch sync back_porch optical ' +
  'mechanical power backlight environment absolute_ratings connector power_sequence scheme'
).split(' ');

interface Branch {
  readonly entries: Map<string, Branch>;
  lines?: string[];
}

function scalar(text: string): string {
  const isPlain = /^[A-Za-z][\w.+-]*( [\w.+-]+)*$/.test(text) && !/^(true|false|null|yes|no|on|off|y|n)$/i.test(text);
  return isPlain ? text : JSON.stringify(printable(text));
}

function valueText(value: FigureValue): string {
  if (typeof value === 'string') return scalar(value);
  if (typeof value !== 'object') return String(value);
  if (Array.isArray(value)) return `[${value.join(', ')}]`;
  const range = value as Range;
  return `{ ${COLUMNS.flatMap((column) => (column in range ? `${column}: ${range[column]}` : [])).join(', ')} }`;
}

const noted = (place: Place): string => placeName(place) + (place.confidence === undefined ? '' : ', OCR');

function pinLine(pin: Pin): string {
  const { number, name, description } = pin;
  const described = description && `, description: ${scalar(description)}`;
  return `  - { pin: ${number}, name: ${scalar(name)}${described} } # ${noted(pin)}`;
}

function linesOf(branch: Branch): string[] {
  const rank = (key: string): number => (ORDER.includes(key) ? ORDER.indexOf(key) : ORDER.length);
  return [...branch.entries]
    .sort(([a], [b]) => rank(a) - rank(b))
    .flatMap(([key, inner]) => inner.lines ?? [`${key}:`, ...linesOf(inner).map((line) => `  ${line}`)]);
}

export function specTextOf(draft: Draft, pins: readonly Pin[]): string {
  const root: Branch = { entries: new Map() };
  const branchAt = (path: string): Branch =>
    path.split('.').reduce((branch, key) => {
      const inner = branch.entries.get(key) ?? { entries: new Map() };
      branch.entries.set(key, inner);
      return inner;
    }, root);
  for (const [path, { value, place, how }] of draft.figures) {
    const source = [place && noted(place), how].filter(Boolean).join(': ');
    branchAt(path).lines = [`${path.split('.').at(-1)}: ${valueText(value)}${source && ` # ${source}`}`];
  }
  if (pins.length) branchAt('connector.pins').lines = ['pins:', ...pins.map(pinLine)];
  const doubts = draft.doubts.map(({ key, place, why }) => `#   ${key}${place ? ` (${noted(place)})` : ''}: ${why}`);
  return [
    'panel_spec: 1',
    '# A draft from a datasheet. Compare each figure with the place that it names.',
    ...linesOf(root),
    ...(doubts.length ? ['', '# Left out, being in doubt:', ...doubts] : []),
    '',
  ].join('\n');
}
