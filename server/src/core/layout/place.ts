/** Neighbouring bits of one byte. `at` counts from the start of the record. */
export interface BitRun {
  readonly at: number;
  readonly low: number;
  readonly width: number;
}

/** The bits that make one number, the most significant run first. At most 48 of them. */
export type Place = readonly BitRun[];

/** Bits `high` to `low` of a byte, as the standards number them. */
export function bits(at: number, high: number, low: number): Place {
  return [{ at, low, width: high - low + 1 }];
}

export function bit(at: number, position: number): Place {
  return bits(at, position, position);
}

export function byte(at: number): Place {
  return bits(at, 7, 0);
}

export function bigEndian(at: number, length: number): Place {
  const runs: BitRun[] = [];
  for (let index = 0; index < length; index++) runs.push({ at: at + index, low: 0, width: 8 });
  return runs;
}

export function littleEndian(at: number, length: number): Place {
  return [...bigEndian(at, length)].reverse();
}

/** One number from several places, the most significant first. */
export function joined(...places: readonly Place[]): Place {
  return ([] as Place).concat(...places);
}

export function maskOf(run: BitRun): number {
  return ((1 << run.width) - 1) << run.low;
}

export function readPlace(place: Place, bytes: Uint8Array, start: number): number {
  let stored = 0;
  for (let index = 0; index < place.length; index++) {
    const { at, low, width } = place[index];
    stored = stored * (1 << width) + ((bytes[start + at] >> low) & ((1 << width) - 1));
  }
  return stored;
}

export function writePlace(place: Place, bytes: Uint8Array, start: number, stored: number): void {
  let rest = stored;
  for (let index = place.length - 1; index >= 0; index--) {
    const run = place[index];
    const size = 1 << run.width;
    bytes[start + run.at] = (bytes[start + run.at] & ~maskOf(run)) | ((rest % size) << run.low);
    rest = Math.floor(rest / size);
  }
}
