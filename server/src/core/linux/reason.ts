import type { ByteRange } from '../bytes';
import type { TreeNode } from '../layout';

/** Each names one way in which Linux comes to pass over some bytes, and never changes. */
export type ReasonCode =
  | 'header'
  | 'checksum'
  | 'version'
  | 'missing-block'
  | 'extension-count'
  | 'extra-bytes'
  | 'displayid-checksum'
  | 'displayid-length'
  | 'cta-revision'
  | 'cta-offset'
  | 'data-block-length'
  | 'analog-input'
  | 'old-revision'
  | 'unread-kind'
  | 'stereo'
  | 'too-small'
  | 'no-sync'
  | 'impossible-timing'
  | 'filler'
  | 'not-continuous'
  | 'timing-support';

/** Why Linux does not use something, on the bytes that make it so. */
export interface Reason extends ByteRange {
  readonly code: ReasonCode;
  readonly message: string;
  /** The field or record, where those bytes are one. */
  readonly node?: TreeNode;
}

export function reason(code: ReasonCode, where: ByteRange | TreeNode, message: string): Reason {
  return { code, message, offset: where.offset, length: where.length, node: 'kind' in where ? where : undefined };
}

export function byteAt(offset: number): ByteRange {
  return { offset, length: 1 };
}

export function contains(outer: ByteRange, { offset }: ByteRange): boolean {
  return offset >= outer.offset && offset < outer.offset + outer.length;
}
