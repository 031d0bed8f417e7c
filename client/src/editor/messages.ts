import type { FixChoice, Inspection, QueryName } from '../../../server/src/protocol/editor';
import type { Clip, Edit } from '../../../server/src/protocol/values';

export type NoticeAction =
  'overwrite' | 'revert' | 'saveAs' | 'saveText' | 'retry' | 'openText' | 'restore' | 'discard';

/** Something about the file or the server that the user should know for as long as it lasts. */
export interface Notice {
  readonly severity: 'error' | 'warning' | 'info';
  readonly message: string;
  readonly actions: readonly NoticeAction[];
}

/** All that a view shows without the server. */
export interface DocumentState {
  readonly hex: string;
  readonly savedHex: string;
  /** What each EDID of the file is called. */
  readonly dumps: readonly string[];
  readonly index: number;
  readonly notices: readonly Notice[];
}

export type ToView =
  | { readonly type: 'document'; readonly state: DocumentState }
  | { readonly type: 'inspection'; readonly hex: string; readonly inspection: Inspection }
  | { readonly type: 'clip'; readonly clip: Clip }
  | { readonly type: 'reveal'; readonly offset: number }
  | { readonly type: 'why'; readonly topic: string }
  | { readonly type: 'answer'; readonly id: number; readonly result?: unknown; readonly error?: string };

export interface Queried<Result> {
  readonly result: Result;
  /** The bytes that were asked about, as hex. */
  readonly about: string;
}

/** A message that is answered: a query with Queried, and those that change bytes with an Outcome. */
export type Call =
  | { readonly type: 'query'; readonly name: QueryName; readonly params: object }
  | { readonly type: 'write'; readonly offset: number; readonly hex: string }
  | { readonly type: 'edit'; readonly edit: Edit; readonly label: string; readonly since?: string }
  | { readonly type: 'mend'; readonly topic: string; readonly foundIn?: string }
  | { readonly type: 'fix'; readonly fix: FixChoice; readonly foundIn?: string };

/** A value in the inspector's box that is not stored yet. */
export interface Typing {
  readonly path: string;
  readonly name: string;
  readonly value: string;
}

export type FromView =
  | { readonly type: 'call'; readonly id: number; readonly call: Call }
  | { readonly type: 'ready' }
  | { readonly type: 'saveKey' }
  | { readonly type: 'typing'; readonly typing: Typing | undefined }
  | { readonly type: 'runJob'; readonly job: string }
  | { readonly type: 'choose'; readonly index: number }
  | { readonly type: 'copy'; readonly clip: Clip }
  | { readonly type: 'act'; readonly action: NoticeAction };
