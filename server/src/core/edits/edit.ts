import type { Clip } from '../../public/edits';

export type { Clip, Edit, EditResult } from '../../public/edits';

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
