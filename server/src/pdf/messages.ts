import type { RenderRequest } from './render';

export interface Progress {
  /** Such as "Reading a picture on page 9". */
  readonly message: string;
  /** From 0 to 1. */
  readonly share: number;
}

export interface WorkerStart {
  readonly bytes: Uint8Array;
}

export type Task = { readonly do: 'import' } | { readonly do: 'pages' } | ({ readonly do: 'render' } & RenderRequest);

export type Reply =
  | { readonly progress: Progress }
  | { readonly result: unknown }
  | { readonly error: string; readonly isUserError: boolean };
