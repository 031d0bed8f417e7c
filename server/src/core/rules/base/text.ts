import { hex } from '../../bytes';
import type { Fix } from '../../finding';
import type { Field, RecordNode } from '../../layout';
import { DELL_PART_NUMBERS, DELL_PARTS, SPWG_PART_NUMBERS, SPWG_PARTS } from '../../structures/base/laptop-descriptors';
import {
  FREE_TEXT,
  LINE_FEED,
  PRODUCT_NAME,
  PRODUCT_SERIAL,
  SPACE,
  TEXT,
} from '../../structures/base/text-descriptors';
import { DESCRIPTOR_SIZE } from '../../structures/base/version';
import { patchFix } from '../fixes';
import type { Report, Rule } from '../rule';
import { dummyFix, safetyOfClearing } from './support';

const TEXT_TYPES = [PRODUCT_NAME, PRODUCT_SERIAL, FREE_TEXT, SPWG_PART_NUMBERS, DELL_PART_NUMBERS];
const DELL_NOTE =
  'The byte is the revision number of a Dell panel, which a source that expects text misreads. Leave it as it is.';

/** Dell's descriptor is tagged as text, so to most sources all of it is text. */
const startOf = (node: RecordNode): number =>
  (node.type === SPWG_PART_NUMBERS ? SPWG_PARTS.manufacturerPart : TEXT.text).start;

function fieldAt(node: RecordNode, at: number): Field {
  if (node.type === SPWG_PART_NUMBERS) return SPWG_PARTS.manufacturerPart;
  if (node.type !== DELL_PART_NUMBERS) return TEXT.text;
  return at === DELL_PARTS.revision.start ? DELL_PARTS.revision : DELL_PARTS.manufacturerPart;
}

/** Where the text stops: at a line feed, at one of the bytes that are misused for one, or at the end. */
function endOf(node: RecordNode): number {
  let at = startOf(node);
  for (; at < DESCRIPTOR_SIZE; at++) {
    const code = node.byte(at);
    if (code === LINE_FEED || code === 0 || code === 0xff) break;
  }
  return at;
}

/** Ends the text at `at`, less any spaces before that. */
function endFix(node: RecordNode, end: number, title: string): Fix {
  let at = end;
  while (at > startOf(node) && node.byte(at - 1) === SPACE) at--;
  const rest = { offset: node.offset + at, length: DESCRIPTOR_SIZE - at };
  return patchFix(title, safetyOfClearing(node.bytes, rest), (copy) => {
    copy.fill(SPACE, rest.offset, rest.offset + rest.length)[rest.offset] = LINE_FEED;
  });
}

interface Fault {
  /** The byte that causes it, and the bytes to mark. */
  readonly cause: number;
  readonly from?: number;
  readonly to?: number;
  readonly what: string;
  readonly advice: string;
  readonly fix?: () => Fix;
}

function reportFault(
  node: RecordNode,
  report: Report,
  { cause, from = cause, to = from + 1, what, advice, fix }: Fault,
): void {
  const described = fieldAt(node, cause);
  const isDells = described === DELL_PARTS.revision;
  report(node.at(described), `${what} ${isDells ? DELL_NOTE : advice}`, {
    range: isDells ? undefined : { offset: node.offset + from, length: to - from },
    fixes: fix && !isDells ? () => [fix()] : undefined,
  });
}

export const TEXT_RULES: readonly Rule[] = [
  {
    code: 'text/empty',
    severity: 'warning',
    effect: 'conformance',
    title: 'A string descriptor is empty',
    reason: 'A descriptor with nothing to say should be a dummy. An empty name shows as a blank in display settings.',
    fix: 'Replaces it with a dummy, unless it is the name (safe if nothing follows the line feed).',
    on: TEXT_TYPES,
    check(node, report) {
      const start = startOf(node);
      if (node.byte(start) !== LINE_FEED) return;
      const removable = node.type === FREE_TEXT || node.type === PRODUCT_SERIAL;
      const rest = { offset: node.offset + start, length: DESCRIPTOR_SIZE - start };
      reportFault(node, report, {
        cause: start,
        what: 'The string is empty, so systems show a blank.',
        advice: removable ? 'Fill it in, or make it a dummy descriptor.' : 'Fill it in.',
        fix: removable ? () => dummyFix(node, safetyOfClearing(node.bytes, rest)) : undefined,
      });
    },
  },
  {
    code: 'text/trailing-spaces',
    severity: 'warning',
    effect: 'conformance',
    title: 'A string ends with spaces',
    reason:
      'Text ends with a line feed, and spaces come after that. Spaces before it become part of the name or serial number.',
    fix: 'Moves the line feed to the end of the text (safe).',
    on: TEXT_TYPES,
    check(node, report) {
      const end = endOf(node);
      if (end === startOf(node) || node.byte(end - 1) !== SPACE) return;
      const isEnded = end < DESCRIPTOR_SIZE;
      if (isEnded && node.byte(end) !== LINE_FEED) return;
      reportFault(node, report, {
        cause: end - 1,
        what: isEnded
          ? 'A space comes before the line feed, so it counts as part of the text.'
          : 'The text is padded with spaces but has no line feed, so they count as part of it.',
        advice: 'A line feed should follow its last character.',
        fix: () => endFix(node, end, 'End the text at its last character'),
      });
    },
  },
  {
    code: 'text/terminator',
    severity: 'warning',
    effect: 'conformance',
    title: 'A string ends with 0x00 or 0xFF',
    reason:
      'Text ends with a line feed and then spaces. A source that waits for the line feed takes these bytes as characters.',
    fix: 'Writes the right ending (safe if nothing but filler follows).',
    on: TEXT_TYPES,
    check(node, report) {
      const end = endOf(node);
      if (end === DESCRIPTOR_SIZE || node.byte(end) === LINE_FEED) return;
      reportFault(node, report, {
        cause: end,
        what: `The text has ${node.byte(end) ? 'an erased byte (FF)' : 'a NUL'}, where some sources stop and others do not.`,
        advice: 'It should end with a line feed, then spaces.',
        fix: () => endFix(node, end, 'End the text with a line feed and spaces'),
      });
    },
  },
  {
    code: 'text/padding',
    severity: 'warning',
    effect: 'conformance',
    title: 'Something other than spaces follows the end of a string',
    reason: 'After the line feed every byte must be a space. Sources do not show what is there.',
    fix: 'Fills the rest with spaces (safe if it is mere filler).',
    on: TEXT_TYPES,
    check(node, report) {
      const end = endOf(node);
      if (node.byte(end) !== LINE_FEED) return;
      let from = end + 1;
      while (from < DESCRIPTOR_SIZE && node.byte(from) === SPACE) from++;
      if (from === DESCRIPTOR_SIZE) return;
      reportFault(node, report, {
        cause: end,
        from,
        to: DESCRIPTOR_SIZE,
        what: 'The text goes on after its line feed, where sources stop reading.',
        advice: 'Only spaces should follow.',
        fix: () => endFix(node, end, 'Fill the rest with spaces'),
      });
    },
  },
  {
    code: 'text/non-ascii',
    severity: 'info',
    effect: 'conformance',
    title: 'A string has a character that is not printable ASCII',
    reason: 'The standard means code page 437, which hardly any system uses, so each shows such a byte in its own way.',
    on: TEXT_TYPES,
    check(node, report) {
      const end = endOf(node);
      for (let at = startOf(node); at < end; at++) {
        const code = node.byte(at);
        if (code >= SPACE && code < 0x7f) continue;
        const what = `The text has the byte ${hex(code)}, which each system shows differently.`;
        return reportFault(node, report, { cause: at, what, advice: 'Keep to printable ASCII.' });
      }
    },
  },
];
