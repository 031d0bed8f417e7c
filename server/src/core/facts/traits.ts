import type { Field } from '../layout/field';
import type { Stated } from './facts';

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

/** The facts that describe a display but that no rule compares, so a check does not gather them. */
export class Traits {
  identity: Identity | undefined = undefined;
  readonly chromaticities: Chromaticity[] = [];
  readonly names: StatedText[] = [];
  /** Serial strings and numbers, container ids and whatever else tells one unit from another. */
  readonly serials: StatedText[] = [];
  readonly audioFormats: AudioFormat[] = [];
  readonly hdmiLinks: HdmiLink[] = [];
}
