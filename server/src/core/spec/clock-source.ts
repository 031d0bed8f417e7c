import { UserError } from '../errors';
import { printable } from '../text';
import { typedNumber } from './format/notation';

const MOST_DIVIDER = 4096;
const USUAL_DIVIDERS = '1-256';
const MOST_MHZ = 20_000;
const MOST_HZ = 1000;

/** What a board can make, and the rate that is wanted, as the user typed them. */
export interface ClockRequest {
  /** The pixel clock, or with `dividers` the clock that they divide. */
  readonly clock: string;
  /** Such as `2-16` or `2,4,8`. Empty for the usual ones. */
  readonly dividers?: string;
  readonly rate?: string;
}

export interface BoardClock {
  /** Of the whole panel, to the hertz. */
  readonly clockMHz: number;
  readonly divider?: number;
}

function frequency(typed: string, name: string, unit: string, most: number): number {
  const value = typedNumber(typed, unit) ?? NaN;
  if (value > 0 && value <= most) return value;
  const advice = value > most ? ` A bare number is in ${unit}; write another unit after it.` : '';
  throw new UserError(`The ${name} must be a number of ${unit} up to ${most}, not "${printable(typed)}".${advice}`);
}

function dividersOf(typed: string): number[] {
  const dividers = (typed.trim() || USUAL_DIVIDERS).split(',').flatMap((part) => {
    const [, from, to = from] = /^\s*(\d+)\s*(?:(?:-|~|\.\.)\s*(\d+)\s*)?$/.exec(part) ?? [];
    const [first, last] = [Number(from), Number(to)];
    if (first >= 1 && first <= last && last <= MOST_DIVIDER)
      return Array.from({ length: last - first + 1 }, (_, step) => first + step);
    throw new UserError(
      `The dividers must be whole numbers from 1 to ${MOST_DIVIDER}, such as 2-16 or 2,4,8, not "${printable(part)}".`,
    );
  });
  return [...new Set(dividers)];
}

export function boardClocks({ clock, dividers }: ClockRequest): BoardClock[] {
  const given = frequency(clock, 'clock', 'MHz', MOST_MHZ);
  return (dividers === undefined ? [undefined] : dividersOf(dividers)).map((divider) => ({
    clockMHz: Number((given / (divider ?? 1)).toFixed(6)),
    divider,
  }));
}

export function wantedRate({ rate }: ClockRequest): number | undefined {
  return rate?.trim() ? frequency(rate, 'frame rate', 'Hz', MOST_HZ) : undefined;
}
