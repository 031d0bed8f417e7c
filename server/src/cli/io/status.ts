import type { LineAndColumn } from '../../core/lines';
import { printable } from '../../core/text';
import { causeOf } from '../../disk/causes';
import { say } from './output';

export const EXIT_FOUND = 1;
export const EXIT_FAILED = 2;

/** The worst outcome so far is the exit status. */
export function raiseExitStatus(status: number): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), status);
}

type FailureListener = (place: string, error: unknown, at?: LineAndColumn) => void;

let listener: FailureListener | undefined;

/** For a report that must hold the failures too. */
export function onFailure(listen: FailureListener): void {
  listener = listen;
}

/** Names what failed, and lets the run go on. */
export function fail(place: string, error: unknown, at?: LineAndColumn): void {
  say(printable(`${place}${at ? `:${at.line}:${at.column}` : ''}: ${causeOf(error)}`));
  listener?.(place, error, at);
  raiseExitStatus(EXIT_FAILED);
}
