import { BLOCK_SIZE } from '../bytes';
import type { FileFinding, Change } from '../finding';
import { textOfUnits } from './changes';
import type { Reading } from './dump';
import { findExtents, startsWithBaseBlock, whyNoEdid } from './extent';
import { START, problem } from './problems';
import { type Run, RunDump } from './run';

const IMPORT_OR_COPY = 'If it shows a datasheet, import it: "edid import" does. Otherwise copy the bytes as text.';

const OTHER_FILES: readonly (readonly [start: string, kind: string, advice: string])[] = [
  ['\x89PNG', 'a PNG image', IMPORT_OR_COPY],
  ['\xff\xd8\xff', 'a JPEG image', IMPORT_OR_COPY],
  ['GIF8', 'a GIF image', 'Copy the bytes as text instead.'],
  ['%PDF', 'a PDF document', IMPORT_OR_COPY],
  ['PK\x03\x04', 'a ZIP archive or an Office document', 'Unpack it, or save it as text or CSV.'],
  ['\xd0\xcf\x11\xe0', 'an Office document', 'Save it as text or CSV.'],
  ['\x1f\x8b', 'compressed with gzip', 'Unpack it first.'],
  ['\xfd7zXZ', 'compressed with xz', 'Unpack it first.'],
  ['\x28\xb5\x2f\xfd', 'compressed with zstd', 'Unpack it first.'],
];

/** ELF, PE, Mach-O in both byte orders, a universal binary or Java class, an archive, WebAssembly, a device tree. */
const COMPILED_FILES = [
  '\x7fELF',
  'MZ',
  '\xce\xfa\xed\xfe',
  '\xcf\xfa\xed\xfe',
  '\xfe\xed\xfa',
  '\xca\xfe\xba\xbe',
  '!<arch>',
  '\0asm',
  '\xd0\x0d\xfe\xed',
];
/** A COFF object starts with its machine: x86, x86-64 or ARM64. */
const COFF_MACHINES = ['\x4c\x01', '\x64\x86', '\x64\xaa'];

/** Zeros after an array in a program are another variable, and the code keeps the array's old length. */
function whyNoGrowth(content: Uint8Array): string | undefined {
  const start = textOfUnits(content.subarray(0, 8));
  if (![...COMPILED_FILES, ...COFF_MACHINES].some((magic) => start.startsWith(magic))) return undefined;
  return 'The EDID cannot grow inside a compiled file, where blank bytes may be in use. Change its source and build it again.';
}

/** Says so where the file is of a kind that cannot be looked into. */
export function otherKindOfFile(content: Uint8Array): FileFinding | undefined {
  const start = textOfUnits(content.subarray(0, 8));
  const other = OTHER_FILES.find(([magic]) => start.startsWith(magic));
  return (
    other && problem('dump/no-edid', `The file is ${other[1]}, and no EDID can be read from it. ${other[2]}`, START)
  );
}

/** A raw EDID, an EEPROM's contents or a firmware image. */
export function readBinary(content: Uint8Array, dedicated: boolean): Reading {
  const bytes = withoutLineEnd(content);
  const extents = findExtents(bytes, dedicated || startsWithBaseBlock(bytes)).filter(
    ({ start, end }) => dedicated || end - start >= BLOCK_SIZE,
  );
  const isHost = extents.some((extent) => extent.embedded);
  const run: Run = {
    form: isHost ? 'binary image' : 'binary',
    bytes,
    problems: [],
    noGrowth: isHost ? whyNoGrowth(content) : undefined,
    spanOf: (index) => ({ start: index, end: index + 1 }),
    rewrite: (next) => byteChanges(bytes, next),
  };
  const dumps = extents.map((extent) => new RunDump(run, extent, []));
  const problems = dumps.length ? [] : [otherKindOfFile(content) ?? whyNoEdid(bytes, START, 'binary file')];
  return { dumps, problems, isHost };
}

/** A shell or a text editor may have put a line end after the last block. */
function withoutLineEnd(content: Uint8Array): Uint8Array {
  const extra = content.length > BLOCK_SIZE ? content.length % BLOCK_SIZE : 0;
  const isLineEnd = content.at(-1) === 0x0a && (extra === 1 || (extra === 2 && content.at(-2) === 0x0d));
  return isLineEnd && startsWithBaseBlock(content) ? content.subarray(0, -extra) : content;
}

function byteChanges(old: Uint8Array, next: Uint8Array): Change[] {
  const changes: Change[] = [];
  const shared = Math.min(old.length, next.length);
  for (let at = 0; at < shared; at++) {
    const start = at;
    while (at < shared && old[at] !== next[at]) at++;
    if (at > start) changes.push({ start, end: at, text: textOfUnits(next.subarray(start, at)) });
  }
  if (old.length !== next.length)
    changes.push({ start: shared, end: old.length, text: textOfUnits(next.subarray(shared)) });
  return changes;
}
