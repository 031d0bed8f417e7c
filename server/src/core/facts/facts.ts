import type { Field } from '../layout/field';
import type { RecordNode, TreeNode } from '../layout/record-node';
import type { Timing } from '../timing/timing';
import { Traits } from './traits';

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

/** What an EDID says about its display. Most facts have several copies, each kept with its source. */
export class Facts {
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
  private knownTraits: Traits | undefined = undefined;

  /** Gathers them from all records of an EDID, in the order of the bytes. */
  constructor(private readonly records: readonly RecordNode[]) {
    for (let at = 0; at < records.length; at++) records[at].type.facts?.(records[at], this);
    for (let at = 0; at < records.length; at++) records[at].type.linkFacts?.(records[at], this);
  }

  get traits(): Traits {
    if (this.knownTraits) return this.knownTraits;
    const traits = new Traits();
    for (const record of this.records) record.type.traits?.(record, traits);
    return (this.knownTraits = traits);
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
