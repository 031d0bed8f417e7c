import type { TextEdit } from 'vscode-languageserver-types';
import type { ClockRequest } from '../core/spec/clock-source';
import type { BoardDraft } from '../core/spec/draft-board';
import type { ClockChoice, Refit } from '../core/spec/refit';
import { request } from './request';

export type { ClockChoice, ClockRequest };

export interface ListedTiming {
  readonly name: string;
  /** Its mode, or why it cannot be read. */
  readonly summary: string;
  readonly aliases: readonly string[];
  /** From 0. */
  readonly lines: readonly [first: number, last: number];
}

/** The timings of a device tree, a driver or a file of modelines. There is at least one. */
export const BOARD_TIMINGS = request<{ uri: string }, ListedTiming[]>('board/timings');

export const BOARD_DRAFT = request<{ uri: string; name: string; boardPath?: string }, BoardDraft>('board/draft');

export interface ShownRefit extends Refit {
  /** The index of the choice that the spec has already, or -1. */
  readonly applied: number;
}

export const CLOCK_REFIT = request<{ uri: string; request: ClockRequest }, ShownRefit>('spec/refit');

/** The edits that give the spec a choice, for that version of its text. */
export const CLOCK_EDITS = request<
  { uri: string; request: ClockRequest; choice: ClockChoice },
  { version: number; edits: TextEdit[] }
>('spec/refitEdits');
