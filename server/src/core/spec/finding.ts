import { fileFinding, type FileFinding, type Fix, type Span, type TextFix } from '../finding';
import { severityOf, type SpecCode } from './rules';

/** The board file's side of a mismatch. Its span and its fixes count in that file. */
export interface BoardSide {
  readonly span: Span;
  /** What the board says there. */
  readonly says: string;
  fixes(): readonly TextFix[];
}

export interface SpecFinding extends FileFinding {
  readonly board?: BoardSide;
}

export function specFinding(
  code: SpecCode,
  path: string,
  span: Span,
  message: string,
  fixes?: readonly (Fix | TextFix)[],
): FileFinding {
  return { ...fileFinding(code, severityOf(code), message, span, fixes), path };
}
