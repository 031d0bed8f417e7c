import { UserError } from '../errors';
import { printable } from '../text';
import { cvtTiming } from './cvt';
import { allDmts, dmtById } from './dmt';
import { gtfTiming } from './gtf';
import { parseModeline } from './modeline';
import { ovtTiming } from './ovt';
import { withExactRate } from './retime';
import { refreshHz, type Timing } from './timing';
import { allVics, vicTiming } from './vic';

/** A mode as users name one: 1920x1080, 1920x1080@60 or 1920x1080i@50. */
export interface ModeName {
  readonly width: number;
  readonly height: number;
  readonly interlaced: boolean;
  readonly rateHz?: number;
  /** What follows it, such as a formula's name. */
  readonly rest: string;
}

type Formula = (width: number, height: number, rateHz: number, interlaced: boolean) => Timing | undefined;

const MODE_NAME = /^(\d+)\s*[x×]\s*(\d+)([ip])?(?:\s*(?:@|at\s)\s*(\d+(?:\.\d+)?)\s*(?:hz)?(i\b)?)?[\s:,/]*(.*)$/;
const LARGEST_SIDE = 65536;
const HIGHEST_RATE_HZ = 1024;
const EXAMPLES = '2560x1440@144, 2560x1440@144 rb2, vic 97, dmt 0x52 or a modeline';

const cvt =
  (reducedBlanking: 0 | 1 | 2 | 3): ((...mode: Parameters<Formula>) => Timing) =>
  (width, height, rateHz, interlaced) =>
    cvtTiming(width, height, rateHz, { reducedBlanking, interlaced });

const FORMULAS: Readonly<Record<string, Formula>> = {
  cvt: cvt(0),
  rb: cvt(1),
  rb1: cvt(1),
  rb2: cvt(2),
  rb3: cvt(3),
  gtf: (width, height, rateHz, interlaced) => gtfTiming(width, height, rateHz, { interlaced }),
  ovt: (width, height, rateHz) => ovtTiming(width, height, rateHz),
  exact: (width, height, rateHz, interlaced) =>
    withExactRate(cvt(interlaced ? 0 : 2)(width, height, rateHz, interlaced), rateHz),
};

export function parseModeName(text: string): ModeName | undefined {
  const match = MODE_NAME.exec(text.trim().toLowerCase());
  if (!match) return undefined;
  const [, width, height, scan, rate, scanAfterRate, rest] = match;
  const interlaced = (scan ?? scanAfterRate) === 'i';
  return { width: Number(width), height: Number(height), interlaced, rateHz: rate ? Number(rate) : undefined, rest };
}

/** A CTA-861 format at 24 or 30 Hz, or a multiple, also stands for 1000/1001 of that rate. */
export function slowerTwin(format: Timing): Timing | undefined {
  const rateHz = refreshHz(format);
  const hasTwin = Math.round(rateHz) % 6 === 0 && Math.abs(rateHz - Math.round(rateHz)) < 0.001;
  return hasTwin ? { ...format, clockKHz: Math.round(format.clockKHz / 1.001) } : undefined;
}

/** A timing that a standard lists for just this size and rate. Displays know those best. */
function listedTiming({ width, height, interlaced }: ModeName, rateHz: number): Timing | undefined {
  const dmts = [...allDmts()].sort((a, b) => a.timing.clockKHz - b.timing.clockKHz);
  const isNamed = (timing: Timing | undefined): boolean =>
    timing?.width === width && timing.height === height && timing.interlaced === interlaced;
  const slack = Number.isInteger(rateHz) ? 0.4 : 0.005;
  const formats = allVics().flatMap((vic) => vicTiming(vic) ?? []);
  const slower = Number.isInteger(rateHz) ? [] : formats.flatMap((format) => slowerTwin(format) ?? []);
  return [...formats, ...slower, ...dmts.map(({ timing }) => timing)].find(
    (timing) => isNamed(timing) && Math.abs(refreshHz(timing) - rateHz) < slack,
  );
}

export function requireSensible({ width, height }: ModeName, rateHz: number): void {
  if (
    Math.min(width, height) < 16 ||
    Math.max(width, height) > LARGEST_SIDE ||
    rateHz < 1 ||
    rateHz > HIGHEST_RATE_HZ
  ) {
    throw new UserError(`a mode has 16 to ${LARGEST_SIDE} pixels a side, and 1 to ${HIGHEST_RATE_HZ} Hz`);
  }
}

function timingOfName(name: ModeName): Timing {
  const { width, height, interlaced, rateHz, rest } = name;
  if (rateHz === undefined) throw new UserError(`${width}x${height} needs a refresh rate, as in ${width}x${height}@60`);
  requireSensible(name, rateHz);
  const key = rest.replace(/^cvt[-\s]*(?=rb)/, '').replace(/[-\sv](?=\d)/g, '');
  if (key && !Object.hasOwn(FORMULAS, key)) {
    throw new UserError(
      `"${printable(rest)}" is no timing formula; there are cvt, rb, rb2, rb3, gtf, ovt and exact, and for a mode that is added, native and vblank`,
    );
  }
  const timing = key
    ? FORMULAS[key](width, height, rateHz, interlaced)
    : (listedTiming(name, rateHz) ?? FORMULAS[interlaced ? 'cvt' : 'rb2'](width, height, rateHz, interlaced));
  const isSound =
    timing &&
    timing.clockKHz > 0 &&
    [timing.horizontal, timing.vertical].every((axis) => axis.front >= 0 && axis.back >= 0);
  if (!isSound || timing.interlaced !== interlaced) {
    throw new UserError(`${key || 'CVT'} has no timing for ${width}x${height}${interlaced ? 'i' : ''} at ${rateHz} Hz`);
  }
  return timing;
}

/**
 * The timing that a user's words stand for. Without a formula, WxH@HZ is CTA-861's or DMT's timing where
 * one of them lists it, and else CVT with reduced blanking 2.
 */
export function calculateTiming(text: string): Timing {
  const [, table, id] = /^(vic|dmt)[\s:]*(0x[0-9a-f]+|\d+)$/.exec(text.trim().toLowerCase()) ?? [];
  if (table) {
    const timing = table === 'vic' ? vicTiming(Number(id)) : dmtById(Number(id))?.timing;
    if (!timing) throw new UserError(`${table.toUpperCase()} ${id} is not defined`);
    return timing;
  }
  const pasted = parseModeline(text);
  if (pasted) return pasted;
  const name = parseModeName(text);
  if (!name) throw new UserError(`"${printable(text)}" is not a mode; write it like ${EXAMPLES}`);
  return timingOfName(name);
}
