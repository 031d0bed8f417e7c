import { useLayoutEffect, useState } from 'preact/hooks';
import type { Inspection, Outcome } from '../../../../server/src/protocol/editor';
import type { Clip } from '../../../../server/src/protocol/values';
import { copyOf, fromHex, toHex, type ByteRange } from '../../../../server/src/shared';
import type { DocumentState, ToView } from '../../editor/messages';
import { change, listen, post } from './host';

/** What the extension has told this view. */
export interface Model {
  readonly state?: DocumentState;
  readonly bytes: Uint8Array;
  readonly saved: Uint8Array;
  readonly inspection?: Inspection;
  /** The bytes that the inspection is about, as hex. */
  readonly inspected?: string;
  /** Goes up each time the server has looked at the bytes: the moment to ask it again. */
  readonly revision: number;
  readonly clip?: Clip;
}

const NO_BYTES = new Uint8Array();

function updated(model: Model, message: ToView): Model {
  switch (message.type) {
    case 'document': {
      const { state } = message;
      return { ...model, state, bytes: fromHex(state.hex) ?? NO_BYTES, saved: fromHex(state.savedHex) ?? NO_BYTES };
    }
    case 'inspection':
      return { ...model, inspection: message.inspection, inspected: message.hex, revision: model.revision + 1 };
    case 'clip':
      return { ...model, clip: message.clip };
    case 'reveal':
    case 'why':
    case 'answer':
      return model;
  }
}

/** The model, and a way to type over its bytes that shows at once. */
export function useModel(): [Model, (offset: number, typed: Uint8Array) => Promise<Outcome>] {
  const [model, setModel] = useState<Model>({ bytes: NO_BYTES, saved: NO_BYTES, revision: 0 });
  useLayoutEffect(() => {
    const stop = listen((message) => setModel((last) => updated(last, message)));
    post({ type: 'ready' });
    return stop;
  }, []);
  const write = (offset: number, typed: Uint8Array): Promise<Outcome> => {
    setModel((last) => {
      const bytes = copyOf(last.bytes);
      if (offset + typed.length <= bytes.length) bytes.set(typed, offset);
      return { ...last, bytes };
    });
    return change({ type: 'write', offset, hex: toHex(typed) });
  };
  return [model, write];
}

export function covers(ranges: readonly ByteRange[], offset: number): boolean {
  return ranges.some((range) => offset >= range.offset && offset < range.offset + range.length);
}
