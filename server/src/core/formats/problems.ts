import { fileFinding, type FileFinding, type Span, type TextFix } from '../finding';
import type { RuleDescription } from '../rules/rule';

const RULES = {
  'dump/no-edid': {
    severity: 'error',
    title: 'The file holds no EDID',
    reason: 'Nothing in it reads as an EDID base block, in any form that is known.',
  },
  'dump/unreadable': {
    severity: 'error',
    title: 'The file cannot be read',
    reason: 'It is absent, locked or too large, so nothing in it was checked.',
  },
  'dump/failed-read': {
    severity: 'error',
    title: 'The bytes come from a failed read',
    reason: 'One value or a short pattern fills the dump. The display did not answer, or its EEPROM is blank.',
  },
  'dump/cut-short': {
    severity: 'error',
    title: 'The EDID is cut short',
    reason: 'An EDID has at least 128 bytes. Part of it was lost when it was read or copied.',
  },
  'dump/too-large': {
    severity: 'error',
    title: 'The file or its offsets pass a limit',
    reason: 'An EDID has at most 256 blocks. Cut out the part of the file that holds it.',
  },
  'dump/stray-character': {
    severity: 'error',
    title: 'A character among the bytes is not part of a number',
    reason: 'The byte that it stands in is unknown, and those after it may be out of place.',
    fix: 'Replaces a look-alike, such as the letter O, with its digit, or removes a stray mark. Check the result.',
  },
  'dump/odd-digits': {
    severity: 'error',
    title: 'A byte has only one hex digit',
    reason: 'Each byte takes two digits, so one is missing or extra.',
    fix: 'Puts a 0 before a lone digit. Check the result.',
  },
  'dump/offset-mismatch': {
    severity: 'error',
    title: 'An offset disagrees with the bytes before it',
    reason: 'A row or a byte is missing or doubled, which puts every later byte in the wrong place.',
  },
  'dump/uneven-length': {
    severity: 'error',
    title: 'Bytes are missing or extra within a dump',
    reason:
      'The bytes do not make whole blocks, and the first block does not add up. Later bytes are likely out of place.',
  },
  'dump/bad-record': {
    severity: 'error',
    title: 'An Intel HEX or S-record line is damaged',
    reason: 'Its length or its own checksum is wrong. A programmer rejects the file, and its bytes cannot be trusted.',
    fix: 'Sets the record checksum, which is right only if the data was changed on purpose.',
  },
  'dump/columns-disagree': {
    severity: 'warning',
    title: 'Two columns of a table give different values for one byte',
    reason: 'One of them is a typing mistake. The message says which one was read.',
    fix: 'Writes the value that was read into the other column. The EDID stays the same.',
  },
  'dump/assumed': {
    severity: 'info',
    title: 'The bytes could be read in more than one way',
    reason:
      'The message says what was assumed: a byte order, a damaged header, a side of a diff, a branch of an #ifdef or a count of rows.',
  },
  'dump/ignored-blocks': {
    severity: 'info',
    title: 'Blank or repeated blocks follow the EDID',
    reason: 'They come from reading more of an EEPROM than the EDID fills. They stay in the file and are not checked.',
  },
  'dump/other-data': {
    severity: 'info',
    title: 'Other data follows the EDID',
    reason:
      'It is no block of the EDID: calibration, a serial number or firmware. It is never changed, and the EDID cannot ' +
      'grow over it. Linux rejects such a file as an override.',
  },
  'dump/partial-override': {
    severity: 'info',
    title: 'A Windows override lists only some blocks',
    reason:
      'Windows reads the others from the display. The listed ones are decoded and their fields can be set; what needs ' +
      'the whole EDID is refused.',
  },
} as const satisfies Record<string, Omit<RuleDescription, 'code'>>;

export const DUMP_RULES: RuleDescription[] = Object.entries(RULES).map(([code, rule]) => ({ code, ...rule }));

export const START: Span = { start: 0, end: 0 };

export function problem(code: keyof typeof RULES, message: string, span: Span, fix?: TextFix): FileFinding {
  return fileFinding(code, RULES[code].severity, message, span, fix && [fix]);
}
