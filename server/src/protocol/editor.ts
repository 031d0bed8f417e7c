import type { ByteRange } from '../core/bytes';
import type { Effect } from '../core/effects';
import type { Edit, JobDescription, StructureOptions } from '../core/edits/edit';
import type { Severity } from '../core/finding';
import type { Control, FieldValue } from '../core/layout';
import type { FieldChange } from '../core/present/diff';
import type { ByteExplanation } from '../core/present/explain';
import type { ModeRow } from '../core/present/modes';
import type { Chromaticity } from '../core/structures/facts';
import type { Timing } from '../core/timing/timing';
import { JOB_CHOICES } from './commands';
import { LINUX_QUERIES } from './linux';
import { request } from './request';

/** The hex editor keeps the bytes, so each of its requests carries them. */
export interface OnBytes {
  readonly hex: string;
  /** The blocks that a Windows override leaves to the display. */
  readonly absentBlocks?: readonly number[];
}

/** A view may be behind the bytes. */
export interface Since {
  /** The bytes, as hex, in which the request's path was chosen. */
  readonly since?: string;
}

export interface FindingView extends ByteRange {
  readonly code: string;
  readonly severity: Severity;
  readonly effect?: Effect;
  readonly message: string;
  readonly path: string;
  readonly ranges: readonly ByteRange[];
  readonly related: readonly { readonly path: string; readonly message: string }[];
  /** The titles of its fixes. Absent where working them out was too dear: then ask for them. */
  readonly fixes?: readonly string[];
}

export interface Inspection {
  readonly title: string;
  readonly blocks: readonly string[];
  /** A letter for each byte: `a` to `e` for a colour, `u` for unused, `r` for raw. A capital starts a field. */
  readonly paint: string;
  /** The gravest first. */
  readonly findings: readonly FindingView[];
  /** Findings beyond those listed. */
  readonly unlisted: number;
}

export type FindingKey = Pick<FindingView, 'code' | 'path' | 'offset'>;

export interface FixChoice extends FindingKey {
  readonly title: string;
}

export interface Outcome {
  readonly notes: readonly string[];
  /** The path of the record that was added, if one was. */
  readonly added?: string;
}

export type Edited = OnBytes & Outcome;

export interface TreeRow extends ByteRange {
  readonly path: string;
  readonly name: string;
  readonly text: string;
  readonly depth: number;
  readonly isRecord: boolean;
  /** One of a list inside a data block. Its text says all, as its name is that of its neighbours. */
  readonly isEntry: boolean;
  readonly isUnused: boolean;
  /** For a search result: the record that it is in. */
  readonly within?: string;
}

/** A record, and what can be done to it and inside it. */
export interface Structure extends StructureOptions {
  readonly path: string;
  readonly name: string;
  readonly offset: number;
  /** Where it starts after a move up, and after a move down. */
  readonly movesTo: readonly [up: number, down: number];
}

export interface NodeDetails {
  readonly path: string;
  readonly name: string;
  readonly text: string;
  readonly help?: string;
  readonly standard?: string;
  readonly ranges: readonly ByteRange[];
  /** The EDID, then each record down to the node, or to the record that a field is in. */
  readonly structures: readonly Structure[];
  readonly field?: {
    readonly value: FieldValue;
    /** The value as it is typed. */
    readonly typed: string;
    readonly control: Control;
    /** What may be typed, in words. */
    readonly allowed?: string;
    readonly derivation?: string;
  };
}

/** A byte, a field path, or the record that starts at a byte so many levels down. */
export type Target = { readonly offset: number; readonly depth?: number } | { readonly path: string };

export interface Preview extends OnBytes {
  readonly changes: readonly FieldChange[];
  readonly notes: readonly string[];
}

export interface Overview {
  readonly summary: readonly { readonly label: string; readonly text: string }[];
  readonly modes: readonly ModeRow[];
  readonly gamut?: Omit<Chromaticity, 'source' | 'origin'> & { readonly path: string };
}

export interface Calculation {
  /** What to give "Add a mode" for this very timing. */
  readonly mode: string;
  readonly takesFormula: boolean;
  /** As the EDID would store it. */
  readonly timing: Timing;
  readonly modeline: string;
  /** The modeline as it was calculated, where the EDID cannot store just that. */
  readonly exact?: string;
  readonly facts: Overview['summary'];
  /** What adding it would do. */
  readonly notes: readonly string[];
}

export interface OfferedJob extends JobDescription {
  /** Its heading in a menu. */
  readonly group: string;
  /** It has something to work on in this EDID. */
  readonly applies: boolean;
}

/** A job that adds something which the EDID lacks. */
export interface JobOffer {
  readonly job: JobDescription;
  /** What it adds. */
  readonly about: string;
  readonly values: Readonly<Record<string, string>>;
}

export interface TextCursor {
  readonly text: string;
  /** The file is an EDID's own, and no host. */
  readonly dedicated: boolean;
  readonly cursor: number;
}

/** The paths of the fields that a text's cursor is on. */
export const FIELDS_AT_CURSOR = request<TextCursor, string[]>('editor/fieldsAtCursor');
export const INSPECT = request<OnBytes & { readonly ignored: readonly string[] }, Inspection>('editor/inspect');
export const EDIT = request<OnBytes & Since & { readonly edit: Edit }, Edited>('editor/edit');
export const FIX = request<OnBytes & { readonly fix: FixChoice }, Edited>('editor/fix');

/** What a view may ask about the bytes that it shows. None changes anything. */
export const QUERIES = {
  ...LINUX_QUERIES,
  /** The rows that show with the records at `open` unfolded, or else those that match `search`. */
  tree: request<OnBytes & { readonly open: readonly string[]; readonly search: string }, TreeRow[]>('editor/tree'),
  details: request<OnBytes & Since & { readonly target: Target }, NodeDetails | null>('editor/details'),
  explain: request<OnBytes & { readonly offset: number }, ByteExplanation | null>('editor/explain'),
  fixes: request<OnBytes & { readonly finding: FindingKey }, string[]>('editor/fixes'),
  jobs: request<OnBytes, readonly OfferedJob[]>('editor/jobs'),
  lacking: request<OnBytes & { readonly search: string }, JobOffer[]>('editor/lacking'),
  choices: JOB_CHOICES,
  preview: request<OnBytes & { readonly edit: Edit }, Preview>('editor/preview'),
  overview: request<OnBytes, Overview>('editor/overview'),
  calculate: request<OnBytes & { readonly text: string; readonly formula: string }, Calculation>('editor/calculate'),
};

export type QueryName = keyof typeof QUERIES;
type Signature<Name extends QueryName> = NonNullable<(typeof QUERIES)[Name]['types']>;
export type QueryParams<Name extends QueryName> = Omit<Parameters<Signature<Name>>[0], 'hex'>;
export type QueryResult<Name extends QueryName> = ReturnType<Signature<Name>>;
