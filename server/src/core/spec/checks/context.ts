import type { Fix, Span, TextFix } from '../../finding';
import type { TreeNode } from '../../layout';
import type { BoardSide } from '../finding';
import type { Panel } from '../format/keys';
import type { ParsedSpec } from '../parse';
import type { SpecCode } from '../rules';

/** The EDID's side of a mismatch. */
export interface EdidSide {
  readonly node: TreeNode;
  /** What the EDID says there. */
  readonly says: string;
  readonly fixes: readonly Fix[];
}

export interface Extras {
  /** A place within the key's value. */
  readonly span?: Span;
  /** What to say of other keys, by their paths. */
  readonly related?: Readonly<Record<string, string>>;
  readonly fixes?: readonly TextFix[];
  readonly edid?: EdidSide;
  readonly board?: BoardSide;
}

export interface Context {
  readonly spec: ParsedSpec;
  readonly panel: Panel;
  report(code: SpecCode, path: string, message: string, extras?: Extras): void;
}

export const COLUMN_NAMES = { min: 'minimum', typ: 'typical', max: 'maximum' } as const;
