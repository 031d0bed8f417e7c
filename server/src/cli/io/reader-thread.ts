// The other half of read-ahead.ts.
import { closeSync, openSync, readSync } from 'node:fs';
import { workerData, type MessagePort } from 'node:worker_threads';
import { tuneForLongRun } from './long-run';

export interface ReaderData {
  /** An empty one is passed over. */
  readonly paths: readonly string[];
  readonly port: MessagePort;
  readonly parcelsTaken: Int32Array;
}

/** The contents of some files in a row, from the one with the index `first`. One that was not read takes no bytes. */
export interface Parcel {
  readonly first: number;
  readonly ends: readonly number[];
  readonly bytes: Uint8Array;
}

const LARGEST_FILE = 1 << 14;
const PARCEL_SIZE = 1 << 17;
const MOST_PARCELS_WAITING = 64;

/** Gives where the content ends. That is `start` for a file that is large or fails, which the main thread deals with. */
function readInto(bytes: Uint8Array, start: number, path: string): number {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    for (let end = start; end < start + LARGEST_FILE;) {
      const size = readSync(descriptor, bytes, end, start + LARGEST_FILE - end, null);
      if (!size) return end;
      end += size;
    }
    return start;
  } catch {
    return start;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function readAll({ paths, port, parcelsTaken }: ReaderData): void {
  for (let first = 0, sent = 0; first < paths.length; sent++) {
    Atomics.wait(parcelsTaken, 0, sent - MOST_PARCELS_WAITING);
    const bytes = new Uint8Array(PARCEL_SIZE);
    const ends: number[] = [];
    for (let end = 0; first + ends.length < paths.length && end + LARGEST_FILE <= PARCEL_SIZE; ends.push(end)) {
      const path = paths[first + ends.length];
      if (path) end = readInto(bytes, end, path);
    }
    const parcel: Parcel = { first, ends, bytes };
    port.postMessage(parcel, [bytes.buffer]);
    first += ends.length;
  }
}

// Not sooner: with other flags, V8 turns down the compiled code that Node starts a thread from.
tuneForLongRun();
readAll(workerData);
