import { allDmts } from '../timing/dmt';
import type { Timing } from '../timing/timing';
import { allVics, vicAspect, vicTiming } from '../timing/vic';
import { unsigned } from './bits';
import { hasReducedBlanking, rasterKey, wholeHz, type Signal } from './signal';

// The standards' tables, as Linux has them.

const DMT_CHANGES: Readonly<Partial<Record<number, (timing: Timing) => Timing>>> = {
  0x43: (timing) => ({ ...timing, vertical: { ...timing.vertical, back: timing.vertical.back + 1 } }),
  0x52: (timing) => ({
    ...timing,
    horizontal: { ...timing.horizontal, positiveSync: false },
    vertical: { ...timing.vertical, positiveSync: false },
  }),
};

let dmts: readonly Timing[] | undefined;

/** From the narrowest to the widest, which decides between two of one size and rate. */
export function linuxDmts(): readonly Timing[] {
  return (dmts ??= allDmts()
    .map(({ id, timing }) => DMT_CHANGES[id]?.(timing) ?? timing)
    .sort((a, b) => a.width - b.width || a.height - b.height));
}

export function findDmt(width: number, height: number, hz: number, reduced: boolean): Timing | undefined {
  return linuxDmts().find(
    (dmt) => dmt.width === width && dmt.height === height && wholeHz(dmt) === hz && hasReducedBlanking(dmt) === reduced,
  );
}

/** A CTA-861 format with both its clocks: the table's, and that of the rate that is 1000/1001 apart, if it has one. */
export interface Format extends Signal {
  readonly vic: number;
  readonly clocks: readonly number[];
}

function formatOf(vic: number, sent: Timing): Format {
  const doubled = sent.width === 1440 && (sent.interlaced || sent.height < 480);
  const { front, sync, back } = sent.horizontal;
  const horizontal = { ...sent.horizontal, front: front / 2, sync: sync / 2, back: back / 2 };
  const timing = doubled ? { ...sent, width: sent.width / 2, clockKHz: sent.clockKHz / 2, horizontal } : sent;
  // The table has the slower rate for the formats of NTSC.
  const [times, by] = [240, 480].includes(timing.height) ? [1001, 1000] : [1000, 1001];
  const other = unsigned(timing.clockKHz * times) / by;
  const clocks = wholeHz(timing) % 6 ? [timing.clockKHz] : [timing.clockKHz, Math.round(other)];
  return { vic, timing, doubled, aspect: vicAspect(vic), clocks };
}

/** The formats of 240 and 288 lines may have a front porch that is longer by this much. */
const SPARE_LINES: Readonly<Partial<Record<number, number>>> = { 240: 1, 288: 2 };

let formats: { byVic: Map<number, Format>; byRaster: Map<string, Format[]> } | undefined;

function allFormats(): NonNullable<typeof formats> {
  if (formats) return formats;
  formats = { byVic: new Map(), byRaster: new Map() };
  for (const vic of allVics()) {
    const format = formatOf(vic, vicTiming(vic) as Timing);
    const { timing } = format;
    formats.byVic.set(vic, format);
    for (let spare = 0; spare <= (SPARE_LINES[timing.height] ?? 0); spare++) {
      const vertical = { ...timing.vertical, front: timing.vertical.front + spare };
      const key = rasterKey({ ...format, timing: { ...timing, vertical } });
      formats.byRaster.set(key, [...(formats.byRaster.get(key) ?? []), format]);
    }
  }
  return formats;
}

export function formatByVic(vic: number): Format | undefined {
  return allFormats().byVic.get(vic);
}

/** The first format with a signal's raster and shape, and a clock that passes. */
export function formatLike(signal: Signal, passes: (clockKHz: number) => boolean): Format | undefined {
  const alike = allFormats().byRaster.get(rasterKey(signal));
  return alike?.find(({ aspect, clocks }) => (signal.aspect ?? aspect) === aspect && clocks.some(passes));
}
