import { ifPossible, UserError } from '../errors';
import type { Change } from '../finding';
import { applyChanges } from '../formats/changes';
import { clamped } from './figures';
import type { Panel } from './format/keys';
import type { Figure } from './format/shapes';
import { DIRECTIONS, PORCHES, specModes } from './modes';
import { parseSpec, type ParsedSpec } from './parse';
import { RATE_SLACK_HZ, type ClockChoice } from './refit';
import { typicalChange } from './spec-edits';

interface Typical {
  readonly path: string;
  readonly figure: Figure | undefined;
  readonly typ: number;
}

/** The figures that a choice gives another typical value. Only the clock is added where the spec lacks it. */
function typicalsOf(panel: Panel, choice: ClockChoice): Typical[] {
  const [mode] = specModes(panel);
  const { clock_mhz: clock, frame_rate_hz: rate } = mode.figures;
  const ofAxes = DIRECTIONS.flatMap((direction) => {
    const { total, blanking, porches = [] } = choice[direction];
    const keys = ['total', 'blanking', ...PORCHES] as const;
    return [total, blanking, ...porches].map((typ, at) => ({
      path: `timing.${direction}.${keys[at]}`,
      figure: mode[direction].figures[keys[at]],
      typ,
    }));
  });
  const ofRate = {
    path: 'timing.frame_rate_hz',
    figure: rate,
    typ: clamped(rate, Number(choice.frameRateHz.toFixed(2))),
  };
  return [
    { path: 'timing.clock_mhz', figure: clock, typ: Number((choice.clockMHz / mode.horizontal.scale).toFixed(7)) },
    // A datasheet's 60 Hz stays for 59.98.
    ...(Math.abs(ofRate.typ - (rate?.typ ?? NaN)) > RATE_SLACK_HZ ? [ofRate] : []),
    ...ofAxes.filter(({ figure }) => figure),
  ].filter(({ figure, typ }) => figure?.typ !== typ);
}

/** Every value of a spec, by its path. */
function valuesOf(value: unknown, path = ''): [string, unknown][] {
  if (typeof value !== 'object' || !value) return [[path.slice(1), value]];
  return Object.entries(value).flatMap(([key, inner]) => valuesOf(inner, `${path}.${key}`));
}

/** Makes a choice the spec's typical timing, and keeps its limits. There are no changes where it is that already. */
export function choiceChanges(spec: ParsedSpec, choice: ClockChoice): Change[] {
  const typicals = typicalsOf(spec.panel, choice);
  const changes = typicals.flatMap(({ path, typ }) => typicalChange(spec, path, typ));
  const wanted = new Map([...valuesOf(spec.panel), ...typicals.map(({ path, typ }) => [`${path}.typ`, typ] as const)]);
  const after = valuesOf(ifPossible(() => parseSpec(applyChanges(spec.text, changes)).panel));
  if (after.length === wanted.size && after.every(([path, value]) => wanted.get(path) === value)) return changes;
  throw new UserError('An alias shares a figure of the timing with another key, which would change too. Write it out.');
}
