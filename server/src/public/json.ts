// What `--json` prints and the library returns. Keys may be added, never changed.

export type Severity = 'error' | 'warning' | 'info';
export type FieldValue = number | string | boolean;
type Pair = readonly [number, number];
type Point = readonly [x: number, y: number];

/** The main facts of an EDID. One that it does not state is null. */
export interface Summary {
  readonly manufacturer: string | null;
  readonly company: string | null;
  readonly productCode: number | null;
  readonly version: string | null;
  readonly name: string | null;
  readonly sizeCm: Pair | null;
  readonly gamma: number | null;
  readonly chromaticity: {
    readonly red: Point;
    readonly green: Point;
    readonly blue: Point;
    readonly white: Point;
  } | null;
  readonly rangeLimits: {
    readonly verticalHz: Pair;
    readonly horizontalKHz: Pair;
    readonly maxClockMHz: number;
  } | null;
  readonly physicalAddress: string | null;
  readonly maxTmdsMHz: number | null;
  readonly vrrHz: Pair | null;
  readonly freeSyncHz: Pair | null;
  readonly hdrMaxNits: number | null;
  readonly audioChannels: number | null;
}

export interface PorchesJson {
  readonly front: number;
  readonly sync: number;
  readonly back: number;
}

export interface ModeJson {
  readonly width: number;
  readonly height: number;
  readonly interlaced: boolean;
  readonly refreshHz: number;
  readonly clockKHz: number;
  readonly horizontal: PorchesJson;
  readonly vertical: PorchesJson;
  readonly ycbcr420: 'also' | 'only' | null;
  readonly preferred: boolean;
  /** Where it is listed. */
  readonly path: string;
}

export interface FieldJson {
  readonly path: string;
  readonly name: string;
  readonly offset: number;
  readonly length: number;
  readonly value: FieldValue;
  readonly text: string;
  readonly raw: boolean;
}

export interface DecodedJson {
  readonly hex: string;
  readonly summary: Summary;
  readonly modes: readonly ModeJson[];
  readonly fields?: readonly FieldJson[];
  /** The blocks that a Windows override leaves to the display. Before a later block, `hex` has zeros for them. */
  readonly absentBlocks?: readonly number[];
}

/** What a user would notice of a finding; `conformance` where that is nothing. Later releases may add more. */
export type Effect =
  'not-read' | 'input' | 'modes' | 'sound' | 'vrr' | 'hdr' | 'colors' | 'picture' | 'scaling' | 'name' | 'conformance';

export interface FindingJson {
  readonly code: string;
  readonly severity: Severity;
  readonly effect: Effect;
  readonly message: string;
  readonly path?: string;
  readonly offset?: number;
  readonly length?: number;
  readonly line?: number;
  readonly column?: number;
  readonly related?: readonly { message: string; path: string; offset: number; length: number }[];
}

export interface ChangeSide {
  readonly offset: number;
  readonly length: number;
  readonly path: string;
  /** A field's value, or a record's summary. */
  readonly text: string;
  /** The mode, or other entry of a list, that the field is a part of. */
  readonly entry?: string;
}

/** One difference between two EDIDs. An added or removed record counts once, not field by field. */
export interface FieldChange {
  readonly kind: 'changed' | 'added' | 'removed' | 'moved';
  /** Its path in the second EDID, or in the first where it was removed. */
  readonly path: string;
  readonly name: string;
  /** The names of the records around it. */
  readonly trail: readonly string[];
  /** It merely follows from other changes: a checksum, a length, a count or padding. */
  readonly derived: boolean;
  readonly before?: ChangeSide;
  readonly after?: ChangeSide;
}
