import { blankingTotal, refreshHz, type Timing } from '../timing/timing';
import { brokenLimit } from './figures';
import type { Figure } from './format/shapes';
import { wholeFrames } from './interlace';
import { DIRECTIONS, typicalRate, type SpecAxis, type SpecMode } from './modes';

/** One figure of a spec's mode, with the value that a timing has for it. */
export interface TimingReading {
  readonly path: string;
  readonly kind: 'clock' | 'frame-rate' | 'blanking';
  readonly name: string;
  readonly figure: Figure | undefined;
  /** In the spec's units, so per channel. */
  readonly value: number;
  readonly unit: string;
  /** What rounding accounts for. */
  readonly slack: number;
  /** The field of a timing's record that holds most of it. */
  readonly field: string;
  readonly axis?: SpecAxis;
}

function axisReadings(axis: SpecAxis, timing: Timing): TimingReading[] {
  const { front, sync, back, border } = timing[axis.direction];
  const blanking = blankingTotal(timing[axis.direction]);
  const active = axis.direction === 'horizontal' ? timing.width : timing.height;
  const rows = [
    ['blanking', blanking, 'Blank'],
    ['total', active + blanking, 'Blank'],
    ['front_porch', front + border, 'Front'],
    ['sync', sync, 'Sync'],
    ['back_porch', back + border, 'Blank'],
  ] as const;
  return rows.map(([key, size, field]) => ({
    path: `${axis.path}.${key}`,
    kind: 'blanking',
    name: `${axis.direction} ${key.replace('_', ' ')}`,
    figure: axis.figures[key],
    value: size / axis.scale,
    unit: axis.unit,
    slack: 0,
    field: axis.direction[0] + field,
    axis,
  }));
}

export function timingReadings(mode: SpecMode, sent: Timing): TimingReading[] {
  const { path, figures, horizontal, vertical } = mode;
  const timing = figures.interlaced ? wholeFrames(sent) : sent;
  const clock = timing.clockKHz / 1000 / horizontal.scale;
  return [
    {
      path: `${path}.clock_mhz`,
      kind: 'clock',
      name: 'clock',
      figure: figures.clock_mhz,
      value: clock,
      unit: 'MHz',
      slack: 0.005,
      field: 'pixelClock',
    },
    {
      path: `${path}.frame_rate_hz`,
      kind: 'frame-rate',
      name: 'frame rate',
      figure: figures.frame_rate_hz,
      value: refreshHz(timing),
      unit: 'Hz',
      slack: 0.5,
      field: 'pixelClock',
    },
    ...axisReadings(horizontal, timing),
    ...axisReadings(vertical, timing),
  ];
}

export function breaksLimit({ figure, value, slack }: TimingReading): 'min' | 'max' | undefined {
  return brokenLimit(figure, value, slack);
}

/** Whether the value is not the typical one, to the digits that datasheets print: 69.3 MHz and 60 Hz, or more. */
export function isOffTypical({ figure, value, kind }: TimingReading): boolean {
  const typ = figure?.typ ?? value;
  const step = { clock: 0.1, 'frame-rate': 1, blanking: 0 }[kind];
  const hasMoreDigits = Math.abs(typ / step - Math.round(typ / step)) > 1e-6;
  return Math.abs(value - typ) > step / (hasMoreDigits ? 20 : 2) + 1e-9;
}

/** The further mode that has a timing's frame rate, or else the main one. */
export function modeOfTiming([main, ...further]: readonly SpecMode[], timing: Timing): SpecMode {
  const rate = refreshHz(wholeFrames(timing));
  const distance = (mode: SpecMode): number => Math.abs((typicalRate(mode) ?? Infinity) - rate);
  const covers = (mode: SpecMode): boolean => {
    const { min, max } = mode.figures.frame_rate_hz ?? {};
    return distance(mode) <= 1 || (min !== undefined && max !== undefined && rate >= min && rate <= max);
  };
  // Modes may share a rate and differ in blanking, so among equals the one that fits wins.
  const faults = (mode: SpecMode): number => timingReadings(mode, timing).filter(breaksLimit).length;
  const offTypical = (mode: SpecMode): number => {
    const figures = timingReadings(mode, timing).filter(
      ({ figure, value, slack }) => Math.abs((figure?.typ ?? value) - value) > slack,
    );
    const flipped = DIRECTIONS.filter(
      (direction) => mode[direction].figures.polarity === (timing[direction].positiveSync ? 'negative' : 'positive'),
    );
    return figures.length + flipped.length;
  };
  const candidates = further.filter((mode) => covers(mode) && (mode.figures.interlaced ?? false) === timing.interlaced);
  if (!candidates.length) return main;
  if (distance(main) <= 1) candidates.unshift(main);
  return candidates.sort((a, b) => faults(a) - faults(b) || offTypical(a) - offTypical(b))[0];
}
