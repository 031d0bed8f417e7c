import type { ClockChoice, ClockRequest, ShownRefit } from '../../../server/src/protocol/board';
import type { Preview } from '../../../server/src/protocol/spec';

/** The choices for a request, or why there are none. */
export type RefitAnswer = { readonly request: ClockRequest } & (ShownRefit | { readonly error: string });

export type ToPreview = { readonly uri: string } & (
  { readonly preview: Preview; readonly refit?: RefitAnswer } | { readonly error: string }
);

export type FromPreview =
  | { readonly type: 'ready' }
  | { readonly type: 'reveal'; readonly line: number }
  | { readonly type: 'refit'; readonly request: ClockRequest | undefined }
  | { readonly type: 'apply'; readonly request: ClockRequest; readonly choice: ClockChoice };
