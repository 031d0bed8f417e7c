import { fileFinding, type FileFinding, type Span } from '../../finding';
import type { RuleDescription } from '../../rules/rule';

const RULES = {
  'yaml/syntax': {
    severity: 'error',
    title: 'The file is not valid YAML',
    reason: 'Nothing can be built until it parses. Look for a wrong indent, an open quote or a key given twice.',
    fix: 'Adds a space that is missing after a colon.',
  },
  'yaml/too-large': {
    severity: 'error',
    title: 'The YAML is too large, nested too deeply, or has an alias',
    reason: 'An EDID needs none of these, and each can make a small file take any amount of time and memory.',
  },
  'yaml/version': {
    severity: 'error',
    title: 'The file does not start with "edid_yaml: 1"',
    reason: 'That key marks the file as an EDID and gives the version of the format.',
  },
  'yaml/unknown-key': {
    severity: 'error',
    title: 'A key names nothing in its place',
    reason: 'It is misspelt, or its field is there only when another field has a certain value.',
    fix: 'Replaces it with the nearest key, where one is near. Check the result.',
  },
  'yaml/bad-value': {
    severity: 'error',
    title: 'A value cannot be stored in its field',
    reason: 'It has the wrong shape, is out of range, or is none of the choices.',
  },
  'yaml/no-room': {
    severity: 'error',
    title: 'The content does not fit',
    reason: 'A block has 128 bytes, a CTA-861 data block at most 32, and a stated length or count is kept as it is.',
  },
  'yaml/missing-key': {
    severity: 'warning',
    title: 'A field is left out',
    reason:
      'Its bits are stored as 0, which may mean something else than was intended. Only flags have a natural default.',
  },
  'yaml/rounded': {
    severity: 'info',
    title: 'A value is stored as the nearest one that its field holds',
    reason: 'The field counts in steps, so the EDID says something a little different from the file.',
  },
} as const satisfies Record<string, Omit<RuleDescription, 'code'>>;

export type YamlCode = keyof typeof RULES;

export const YAML_RULES: readonly RuleDescription[] = Object.entries(RULES).map(([code, rule]) => ({ code, ...rule }));

export function yamlProblem(code: YamlCode, message: string, span: Span = { start: 0, end: 0 }): FileFinding {
  return fileFinding(code, RULES[code].severity, message, span);
}
