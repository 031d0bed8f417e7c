import type { ImportedDatasheet } from '../core/datasheet';
import type { Severity } from '../core/finding';
import type { Derived } from '../core/spec/derived';
import type { Figure } from '../core/spec/format/shapes';
import type { PinKind } from '../core/spec/pins';
import type { Point } from '../core/structures/facts';
import type { Difference, TimingSource } from '../core/spec/timing-source';
import type { Timing } from '../core/timing/timing';
import { request } from './request';

/** A part of the preview, with the line of the spec (from 0) that it is about. */
export interface Section {
  readonly line: number | undefined;
  readonly facts: readonly Derived[];
}

export interface PreviewTiming {
  readonly label: string;
  readonly timing: Timing;
  readonly notes: readonly string[];
}

export interface PreviewColour {
  readonly name: string;
  readonly typical?: Point;
  /** The corners of the tolerance box. */
  readonly limits?: readonly [Point, Point];
  readonly edid?: Point;
  readonly isOutside: boolean;
}

export interface PreviewStep {
  readonly name: string;
  readonly figure: Figure;
  readonly meaning?: string;
}

export interface PreviewPin {
  readonly pin: number;
  readonly name: string;
  readonly description: string;
  readonly kind: PinKind;
  readonly line: number | undefined;
  readonly hasFinding: boolean;
}

export interface Preview {
  readonly title: string;
  readonly summary: string;
  /** The YAML cannot be read, so only the findings say anything. */
  readonly isBroken: boolean;
  readonly findings: readonly { readonly severity: Severity; readonly message: string; readonly line: number }[];
  readonly timing: Section & { readonly modes: readonly PreviewTiming[] };
  readonly gamut: Section & { readonly colours: readonly PreviewColour[] };
  readonly sequence: Section & { readonly isEdp: boolean; readonly steps: readonly PreviewStep[] };
  readonly connector: Section & { readonly pins: readonly PreviewPin[] };
}

export const SPEC_PREVIEW = request<{ uri: string }, Preview>('spec/preview');

export interface FromEither {
  /** Whose timing to take. By default, a linked EDID's. */
  readonly from?: TimingSource;
}

export interface Differing {
  /** Between the spec's timing and its EDID's, where the result has one of them. */
  readonly differences: readonly Difference[];
}

export const SPEC_BUILD = request<
  FromEither & { uri: string },
  Differing & { base64: string; model: string; notes: readonly string[] }
>('spec/build');

/** Of a spec with its linked EDID, or of an EDID alone. */
export const SPEC_EXPORT = request<
  FromEither & { target: string } & ({ uri: string } | { base64: string }),
  Differing & { text: string }
>('spec/export');

export const SPEC_DRAFT = request<{ base64: string; edidPath?: string }, string>('spec/draft');

export const IMPORT_DATASHEET = request<{ text: string }, ImportedDatasheet>('spec/import');

/** The client's command that a quick fix runs to change a binary EDID, which a text edit cannot. It takes a BinaryFix. */
export const FIX_BINARY_COMMAND = 'edid.spec.fixBinaryEdid';

export interface BinaryFix {
  readonly uri: string;
  readonly title: string;
  /** The EDID as base64. */
  readonly before: string;
  readonly after: string;
}
