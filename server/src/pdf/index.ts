// All that other code imports of this folder. PDFium and OCR are in the worker's bundle, which loads at the first task.
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { ImportedSheet, PageSize } from '../core/datasheet';
import { UserError } from '../core/errors';
import { LONGEST_STEP_MS, MAX_SHEET_BYTES } from './limits';
import type { Progress, Reply, Task, WorkerStart } from './messages';
import type { RenderRequest } from './render';

export { sheetKindOf } from './kind';
export { MAX_SHEET_BYTES } from './limits';
export type { Progress, RenderRequest };

export interface Watch {
  readonly onProgress?: (progress: Progress) => void;
  /** Stops the work at once, which then fails with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** A datasheet as a PDF, a PNG or a JPEG. Bad input fails with a UserError that is worded to follow the file's name. */
export class Sheet {
  private worker: Worker | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  /** `dist`: the folder of the built bundles. */
  constructor(
    private readonly bytes: Uint8Array,
    private readonly dist: string = __dirname,
  ) {}

  import(watch: Watch = {}): Promise<ImportedSheet> {
    return this.ask({ do: 'import' }, watch);
  }

  pages(): Promise<PageSize[]> {
    return this.ask({ do: 'pages' }, {});
  }

  /** A page, or a box of it, as a PNG. */
  render(request: RenderRequest): Promise<Uint8Array> {
    return this.ask({ do: 'render', ...request }, {});
  }

  /** Frees the worker and its memory, and fails the task that it is at. A later task starts another. */
  close(): void {
    void this.worker?.terminate();
    this.worker = undefined;
  }

  private ask<Result>(task: Task, watch: Watch): Promise<Result> {
    const answer = this.queue.then(() => this.run(task, watch));
    this.queue = answer.catch(() => undefined);
    return answer as Promise<Result>;
  }

  private run(task: Task, { onProgress, signal }: Watch): Promise<unknown> {
    signal?.throwIfAborted();
    if (this.bytes.length > MAX_SHEET_BYTES) {
      throw new UserError(`it is larger than the limit of ${MAX_SHEET_BYTES / 2 ** 20} MB`);
    }
    const workerData: WorkerStart = { bytes: this.bytes };
    const worker = (this.worker ??= new Worker(join(this.dist, 'pdf', 'worker.js'), { workerData }));
    return new Promise((resolve, reject) => {
      const settle = (how: (value: unknown) => void, value: unknown): void => {
        clearTimeout(patience);
        signal?.removeEventListener('abort', onAbort);
        worker.off('message', onReply).off('error', giveUp).off('exit', onExit).unref();
        how(value);
      };
      const giveUp = (cause: unknown): void => {
        if (this.worker === worker) this.close();
        settle(reject, cause);
      };
      const onAbort = (): void => giveUp(signal?.reason);
      const onExit = (): void => giveUp(new UserError('it was closed while it was being read'));
      const onReply = (reply: Reply): void => {
        if ('result' in reply) settle(resolve, reply.result);
        else if ('error' in reply)
          giveUp(new UserError(reply.isUserError ? reply.error : `it cannot be read: ${reply.error}`));
        else {
          patience.refresh();
          onProgress?.(reply.progress);
        }
      };
      const tooSlow = `one of its pages takes over ${LONGEST_STEP_MS / 1000} s to read`;
      const patience = setTimeout(() => giveUp(new UserError(tooSlow)), LONGEST_STEP_MS);
      signal?.addEventListener('abort', onAbort);
      worker.on('message', onReply).on('error', giveUp).on('exit', onExit).postMessage(task);
    });
  }
}
