import { join } from 'node:path';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { FoundFile } from './files';
import type { Parcel, ReaderData } from './reader-thread';

/** Gives the content of the file at an index, if that has been read by now. Ask in the order of the files. */
export type ReadAhead = (index: number) => Uint8Array | undefined;

/** Has another thread read the small files that were found in folders, so that this one never waits for the disk. */
export function startReadingAhead(files: readonly FoundFile[], script = join(__dirname, 'cli-reader.js')): ReadAhead {
  const { port1, port2: port } = new MessageChannel();
  const parcelsTaken = new Int32Array(new SharedArrayBuffer(4));
  // A file that the user named may be a pipe, which can be read only once.
  const paths = files.map(({ path, withinFolder }) => (withinFolder === undefined ? '' : path));
  const workerData: ReaderData = { paths, port, parcelsTaken };
  // Should the thread fail, the files are read as if there were none.
  new Worker(script, { workerData, transferList: [port], execArgv: [], env: {}, stdout: true, stderr: true })
    .on('error', () => undefined)
    .unref();

  let parcel: Parcel | undefined;
  return (index) => {
    while (!parcel || index >= parcel.first + parcel.ends.length) {
      parcel = receiveMessageOnPort(port1)?.message;
      if (!parcel) return undefined;
      Atomics.add(parcelsTaken, 0, 1);
      Atomics.notify(parcelsTaken, 0);
    }
    const { first, ends, bytes } = parcel;
    const start = index > first ? ends[index - first - 1] : 0;
    return ends[index - first] > start ? bytes.subarray(start, ends[index - first]) : undefined;
  };
}
