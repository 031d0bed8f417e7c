import type { Change, FileFinding, Span } from '../finding';
import type { TreeNode } from '../layout';

/** A word may hold its bytes in reverse, so within this many bytes their spans need not be in order. */
export const WIDEST_WORD = 32;

/** One EDID as a file holds it. */
export interface Dump {
  /** What it is written as, for people: "C array", "Intel HEX". */
  readonly form: string;
  /** What the file calls it, if anything: a connector or a variable. Untrusted. */
  readonly label?: string;
  /** The EDID alone, without the padding or repeats that follow it. Its last block may be short. */
  readonly bytes: Uint8Array;
  /** The blank and repeated blocks that follow it. */
  readonly spare?: Uint8Array;
  /** The blocks that a Windows override leaves to the display. Before a later block, `bytes` has zeros for them. */
  readonly absentBlocks?: readonly number[];
  /** From its first byte to its last. */
  readonly span: Span;
  readonly problems: readonly FileFinding[];
  /** False while it is half typed or unreadable in part. Then nothing may change its bytes unasked. */
  readonly sound: boolean;
  /** The characters that hold a byte. Bytes may share them, as in base64 or a repeated row. */
  spanOf(offset: number): Span;
  /** For a form that writes fields, not bytes: the characters that hold one. */
  spanOfNode?(node: TreeNode): Span;
  /** The byte that the character at `position` belongs to. */
  offsetAt(position: number): number | undefined;
  /**
   * The smallest changes, in the file's own style, after which it holds `bytes`, which may have more or
   * fewer blocks. Throws a UserError where the file cannot take them. For the gate alone, which reads the result back.
   */
  rewrite(bytes: Uint8Array): Change[];
}

export interface Reading {
  readonly dumps: readonly Dump[];
  /** Problems outside any dump. Where there is no dump, the first says why. */
  readonly problems: readonly FileFinding[];
  /** The file is there for something else and merely holds an EDID: source code, a log, a firmware image. */
  readonly isHost: boolean;
}

/** A whole file, read from its bytes. */
export interface FileReading extends Reading {
  /** The decoded text that spans count in; absent for a binary. */
  readonly text?: string;
  /** The file's bytes after some changes, in its own encoding, with all else as it was. */
  withChanges(changes: readonly Change[]): Uint8Array;
}
