import type { FieldValue } from '../layout';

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

/** What can be done to a record, and inside it. */
export interface StructureOptions {
  readonly canRemove: boolean;
  readonly canMoveUp: boolean;
  readonly canMoveDown: boolean;
  readonly clip?: Clip;
  readonly addable: readonly { readonly kind: string; readonly label: string }[];
  /** The clip families that can be pasted into it. */
  readonly accepts: readonly string[];
  readonly freeBytes?: number;
}

export interface JobInput {
  readonly key: string;
  readonly label: string;
  readonly example: string;
  readonly optional?: boolean;
  readonly choices?: readonly string[];
  /** It is another EDID, in hex. */
  readonly isEdid?: boolean;
}

/** An answer to a job's question that an EDID suggests. */
export interface JobChoice {
  readonly value: string;
  readonly label: string;
  readonly description?: string;
}

/** A job as a menu or a form shows it. */
export interface JobDescription {
  readonly id: string;
  readonly title: string;
  readonly description: string;
  readonly inputs: readonly JobInput[];
}
