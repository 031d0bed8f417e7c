import { fileFinding, type FileFinding, type Fix, type Span, type TextFix } from '../finding';
import { severityOf, type SpecCode } from './rules';

export function specFinding(
  code: SpecCode,
  path: string,
  span: Span,
  message: string,
  fixes?: readonly (Fix | TextFix)[],
): FileFinding {
  return { ...fileFinding(code, severityOf(code), message, span, fixes), path };
}
