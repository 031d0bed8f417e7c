import type { VNode } from 'preact';
import { hex, type ByteRange } from '../../../../server/src/shared';

export type OnReveal = (offset: number) => void;

export function BytesLink({ bytes, onReveal }: { bytes: ByteRange; onReveal: OnReveal }): VNode {
  const { offset, length } = bytes;
  return (
    <button type="button" class="link bytes-link" title="Show these bytes" onClick={() => onReveal(offset)}>
      {length > 1 ? `bytes ${hex(offset)}–${hex(offset + length - 1)}` : `byte ${hex(offset)}`}
    </button>
  );
}
