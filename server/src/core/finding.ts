import type { Severity } from '../public/json';
import type { ByteRange } from './bytes';
import type { Effect } from './effects';
import type { TreeNode } from './layout';

export type { Severity };

/** A stretch of a file: UTF-16 units of a text, bytes of a binary. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Replaces a span. In a binary, each character of `text` stands for one byte. */
export interface Change extends Span {
  readonly text: string;
}

/** A change to an EDID's bytes. */
export interface Fix {
  readonly title: string;
  /** The display advertises the same afterwards. */
  readonly safe: boolean;
  /**
   * Changes a copy of the EDID that was checked, or returns other bytes. `applyFix` sets the checksums
   * afterwards. Offer a fix only where it will work.
   */
  apply(copy: Uint8Array): Uint8Array | undefined;
}

/** A change to the text that a finding lies in. It is never applied unasked. */
export interface TextFix {
  readonly title: string;
  readonly changes: readonly Change[];
}

/** Another place that has a part in a finding: in the same text, or in the EDID. */
export interface Related {
  readonly message: string;
  readonly span?: Span;
  readonly node?: TreeNode;
}

/** A fault and its place, whatever found it: a rule, a reader or a check of a panel spec. */
export interface Finding extends Partial<ByteRange> {
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  /** What a user would notice; see `effectOf`. */
  readonly effect?: Effect;
  /** Its place in the file. */
  readonly span?: Span;
  /** Its place in the EDID, which `offset` and `length` may narrow. */
  readonly node?: TreeNode;
  /** Its key in a panel spec. */
  readonly path?: string;
  readonly related: readonly Related[];
  /** One where there is one right answer, several where the user must choose. Made on demand. */
  fixes(): readonly (Fix | TextFix)[];
}

/** A finding on an EDID's bytes, wherever a file may hold them. */
export interface EdidFinding extends Finding {
  readonly node: TreeNode;
  readonly offset: number;
  readonly length: number;
  readonly related: readonly (Related & { readonly node: TreeNode })[];
  fixes(): readonly Fix[];
}

/** A finding on a file's own text. */
export interface FileFinding extends Finding {
  readonly span: Span;
}

export function fileFinding(
  code: string,
  severity: Severity,
  message: string,
  { start, end }: Span,
  fixes: readonly (Fix | TextFix)[] = [],
): FileFinding {
  return { code, severity, message, span: { start, end }, related: [], fixes: () => fixes };
}

export function isError({ severity }: Finding): boolean {
  return severity === 'error';
}

export function textFixes(finding: Finding): TextFix[] {
  return finding.fixes().filter((fix) => 'changes' in fix);
}

/** A spec's finding has these for the EDID that it links. */
export function byteFixes(finding: Finding): Fix[] {
  return finding.fixes().filter((fix) => 'apply' in fix);
}

/** The part of an EDID that a finding is on, or that a spec's figure disagrees with. */
export function nodeOf(finding: Finding): TreeNode | undefined {
  return finding.node ?? finding.related.find(({ node }) => node)?.node;
}
