import type { Field, RecordNode, RecordType, TreeNode } from '../layout';
import type { Timing } from '../timing/timing';

export type ModeKind =
  | 'established' // a bit of established timings I, II or III
  | 'standard' // a two-byte standard timing
  | 'cvt-code' // a three-byte CVT code
  | 'detailed' // an 18-byte detailed timing, in any block
  | 'vic' // a short video descriptor, or a VIC listed in DisplayID
  | 'hdmi-vic'
  | 'video-format' // CTA-861 RID and frame rate
  | 'dmt' // a DMT id, by code or by bit
  | 'displayid-detailed' // DisplayID types I, II, VI and VII, in either standard
  | 'formula'; // DisplayID types III, V, IX and X, in either standard

export interface Mode {
  readonly timing: Timing;
  readonly kind: ModeKind;
  /** The smallest node that lists it: a record of its own, or one flag. */
  readonly source: TreeNode;
  /** "VIC 16", "DMT 0x52", "Detailed timing" */
  readonly label: string;
  vic?: number;
  sizeMm?: readonly [number, number];
  preferred?: boolean;
  native?: boolean;
  ycbcr420?: 'also' | 'only';
}

/** Where a fact is stated. */
export interface Stated {
  readonly source: RecordNode;
}

export interface RangeLimits extends Stated {
  readonly origin: 'base' | 'displayid';
  readonly verticalHz: readonly [number, number];
  readonly horizontalKHz: readonly [number, number];
  readonly maxClockMHz: number;
}

/** Stated even where an end is 0. Its fields, where given, take Hz. */
export interface VrrRange extends Stated {
  readonly origin: 'hdmi-forum' | 'freesync' | 'adaptive-sync' | 'displayid-range' | 'nvidia';
  readonly minHz: number;
  readonly maxHz: number;
  readonly minField?: Field;
  readonly maxField?: Field;
}

export const VRR_NAMES: Readonly<Record<VrrRange['origin'], string>> = {
  'hdmi-forum': 'HDMI VRR',
  freesync: 'FreeSync',
  'adaptive-sync': 'Adaptive-Sync',
  'displayid-range': "DisplayID's range",
  nvidia: 'G-SYNC',
};

/** Of the whole screen. A timing's own image size is on its mode. */
export interface ScreenSize extends Stated {
  readonly origin: 'base' | 'displayid' | 'native-resolution';
  readonly widthMm: number;
  readonly heightMm: number;
  /** The step that it is stored in. */
  readonly stepMm: number;
  readonly widthField: Field;
  readonly heightField: Field;
}

/** One luminance figure. Its field takes cd/m². */
export interface Luminance extends Stated {
  readonly origin: 'cta' | 'displayid' | 'freesync' | 'dolby-vision' | 'hdr10-plus';
  readonly of: 'max' | 'frame-average' | 'min';
  readonly nits: number;
  readonly field: Field;
}

export interface StatedText extends Stated {
  readonly text: string;
  readonly field: Field;
}

export type Point = readonly [x: number, y: number];

export interface Chromaticity extends Stated {
  readonly origin: 'base' | 'displayid';
  readonly red: Point;
  readonly green: Point;
  readonly blue: Point;
  readonly white: Point;
}

export interface AudioFormat extends Stated {
  readonly name: string;
  /** 0 where the format states none. */
  readonly channels: number;
}

/** An HDMI block's limits; 0 where it states none. */
export interface HdmiLink extends Stated {
  readonly origin: 'hdmi' | 'hdmi-forum';
  readonly maxTmdsMHz: number;
  readonly maxFrlGbps: number;
  readonly dsc: boolean;
  readonly physicalAddress?: string;
}

/** What the base block says the display is. */
export interface Identity extends Stated {
  readonly manufacturer: string;
  readonly productCode: number;
  readonly version: string;
  readonly year: number;
  readonly digital: boolean;
  /** "DisplayPort", "HDMI-a"… where EDID 1.4 states one. */
  readonly connector: string | undefined;
  readonly bitsPerColor: number | undefined;
  readonly gamma: number | undefined;
}

/** How a type of record tells what it states. */
export interface StatesFacts extends RecordType {
  /** Adds what this record states about the display. Called in the order of the bytes. */
  facts?(node: RecordNode, facts: Facts): void;
  /** Called once all records have stated theirs, for a record that points at others. */
  linkFacts?(node: RecordNode, facts: Facts): void;
}

const hooksOf = (record: RecordNode): StatesFacts => record.type;

/** What an EDID says about its display. Most facts have several copies, each kept with its source. */
export class Facts {
  identity: Identity | undefined = undefined;
  readonly chromaticities: Chromaticity[] = [];
  readonly names: StatedText[] = [];
  /** Serial strings and numbers, container ids and whatever else tells one unit from another. */
  readonly serials: StatedText[] = [];
  readonly audioFormats: AudioFormat[] = [];
  readonly hdmiLinks: HdmiLink[] = [];
  readonly modes: Mode[] = [];
  /** All but the VICs and established timings, which come from tables and are the most by far. */
  readonly computedModes: Mode[] = [];
  /** The modes that give their own figures, in any standard's form. Only these have an image size. */
  readonly detailedModes: Mode[] = [];
  /** The modes that are listed by their VIC. */
  readonly vicModes: Mode[] = [];
  readonly rangeLimits: RangeLimits[] = [];
  readonly vrrRanges: VrrRange[] = [];
  readonly sizes: ScreenSize[] = [];
  readonly luminances: Luminance[] = [];
  /** "HDR10", "HLG", "HDR10+", "Dolby Vision" */
  readonly hdrFormats: string[] = [];
  private bySource: Map<TreeNode | undefined, Mode> | undefined = undefined;

  /** Gathers them from all records of an EDID, in the order of the bytes. */
  constructor(records: readonly RecordNode[]) {
    for (const record of records) hooksOf(record).facts?.(record, this);
    for (const record of records) hooksOf(record).linkFacts?.(record, this);
  }

  /** Gives the mode, for its other properties to be set. All modes have one shape, which keeps loops over them fast. */
  addMode(timing: Timing, kind: ModeKind, source: TreeNode, label: string): Mode {
    const unset = undefined;
    const mode = {
      timing,
      kind,
      source,
      label,
      vic: unset,
      sizeMm: unset,
      preferred: unset,
      native: unset,
      ycbcr420: unset,
    };
    this.modes.push(mode);
    if (kind === 'vic') this.vicModes.push(mode);
    else if (kind !== 'established') this.computedModes.push(mode);
    if (kind === 'detailed' || kind === 'displayid-detailed') this.detailedModes.push(mode);
    return mode;
  }

  /** The last mode that a node lists. */
  modeFrom(source: TreeNode | undefined): Mode | undefined {
    if (!this.bySource) {
      this.bySource = new Map();
      for (const mode of this.modes) this.bySource.set(mode.source, mode);
    }
    return this.bySource.get(source);
  }
}
