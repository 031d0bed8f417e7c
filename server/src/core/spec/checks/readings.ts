import type { TextFix } from '../../finding';
import type { Timing } from '../../timing/timing';
import { withUnit } from '../figures';
import type { SpecMode } from '../modes';
import type { ParsedSpec } from '../parse';
import { columnChange, specFix } from '../spec-edits';
import { breaksLimit, timingReadings, type TimingReading } from '../timing-readings';
import { COLUMN_NAMES } from './context';

/** Blanking and total describe one period, so they change together. */
export function columnFix(
  spec: ParsedSpec,
  { path, value, axis, name, unit }: TimingReading,
  column: 'min' | 'typ' | 'max',
): TextFix[] {
  const round = column === 'min' ? Math.floor : column === 'max' ? Math.ceil : Math.round;
  const step = unit === 'MHz' ? 100 : 1;
  const rounded = round(Number((value * step).toFixed(6))) / step;
  const changes = columnChange(spec, path, column, rounded);
  if (axis?.active !== undefined && path.endsWith('.blanking'))
    changes.push(...columnChange(spec, `${axis.path}.total`, column, axis.active + rounded));
  return specFix(`Set the spec's ${COLUMN_NAMES[column]} ${name} to ${withUnit(rounded, unit)}`, changes);
}

export function readingText(mode: SpecMode, { name, value, unit, kind, axis }: TimingReading): string {
  const isShared = (kind === 'clock' ? mode.horizontal : axis)?.scale ?? 1;
  return `a ${name} of ${withUnit(value, unit, 2)}${isShared > 1 ? ' a channel' : ''}`;
}

/** "below the spec's minimum of 50 clocks" */
export function boundText({ figure, unit }: TimingReading, limit: 'min' | 'max'): string {
  return `${limit === 'min' ? 'below' : 'above'} the spec's ${COLUMN_NAMES[limit]} of ${withUnit(figure?.[limit] ?? 0, unit)}`;
}

/** The figures that a timing breaks. A total is left out where its blanking says the same. */
export function brokenReadings(mode: SpecMode, timing: Timing): TimingReading[] {
  const faults = timingReadings(mode, timing).filter(breaksLimit);
  return faults.filter(
    ({ path, axis }) => !path.endsWith('.total') || !faults.some((other) => other.path === `${axis?.path}.blanking`),
  );
}
