import type { FieldValue } from './json';

/** A copied descriptor, data block, list entry or extension block. Plain data, so it can cross to another file. */
export interface Clip {
  /** The kind of container that it came from and can go into. */
  readonly family: string;
  readonly name: string;
  readonly hex: string;
}

/** One action of a user, as plain data. A `parent` of "" is the EDID itself. */
export type Edit =
  | { readonly op: 'set'; readonly path: string; readonly value: FieldValue }
  | { readonly op: 'remove'; readonly path: string }
  | { readonly op: 'move'; readonly path: string; readonly by: -1 | 1 }
  | { readonly op: 'add'; readonly parent: string; readonly kind: string }
  | { readonly op: 'paste'; readonly parent: string; readonly clip: Clip }
  | { readonly op: 'job'; readonly job: string; readonly values: Readonly<Record<string, string>> };

export interface EditResult {
  /** With the checksums of the changed blocks set. */
  readonly bytes: Uint8Array;
  /** What the user should know: a value that was rounded, a block that was added, a link that is too slow. */
  readonly notes: readonly string[];
}

/** Checksums are always set. These add to that. */
export interface RepairOptions {
  /** Codes whose fix is applied, safe or not. A code that ends in * stands for all that start with it. */
  readonly rules?: readonly string[];
  /** Every safe fix. */
  readonly all?: boolean;
  /** With `all`: also the fixes that change what the display advertises. */
  readonly unsafe?: boolean;
  /** For findings named in `rules`: which of several fixes to take, from 1. */
  readonly choice?: number;
  readonly ignored?: readonly string[];
}

export interface AppliedFix {
  readonly code: string;
  readonly title: string;
}
