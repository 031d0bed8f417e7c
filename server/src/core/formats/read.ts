import { otherKindOfFile, readBinary } from './binary';
import { applyBinaryChanges, applyChanges } from './changes';
import type { FileReading, Reading } from './dump';
import { decodeText } from './encoding';
import { MAX_FILE_BYTES } from './limits';
import { readPartialOverrides } from './overrides';
import { START, problem } from './problems';
import { isBinaryEdid } from './sniff';
import { noEdidIn, readDumps } from './text';
import { readEdidYaml } from './yaml';
import { isEdidYaml } from './yaml/sniff';

export { MAX_FILE_BYTES };

export interface ReadOptions {
  /** The file is known to be an EDID, as one open in its editor is, so it gives a dump even when half typed. */
  readonly dedicated?: boolean;
}

/**
 * Reads a file of any form. Unless it is `dedicated`, every dump is sound and has a whole block; an EDID that is
 * damaged or cut short gives an error among the reading's own problems instead.
 */
export function readFile(content: Uint8Array, options: ReadOptions = {}): FileReading {
  const asBinary = ({ dumps, problems, isHost }: Reading): FileReading => ({
    dumps,
    problems,
    isHost,
    withChanges: (changes) => applyBinaryChanges(content, changes),
  });
  if (content.length > MAX_FILE_BYTES) return asBinary(tooLarge());
  const decoded = isBinaryEdid(content) || otherKindOfFile(content) ? undefined : decodeText(content);
  if (!decoded) return asBinary(readBinary(content, options.dedicated ?? false));
  const { text, encode } = decoded;
  const reading = readText(text, options);
  // A binary may open with text, as an HTTP reply or an archive does.
  if (!reading.dumps.length && content.includes(0xff)) {
    const binary = readBinary(content, false);
    if (binary.dumps.length) return asBinary(binary);
  }
  const { dumps, problems, isHost } = reading;
  return { dumps, problems, isHost, text, withChanges: (changes) => encode(applyChanges(text, changes)) };
}

export function readText(text: string, { dedicated = false }: ReadOptions = {}): Reading {
  if (text.length > MAX_FILE_BYTES) return tooLarge();
  if (isEdidYaml(text)) return readEdidYaml(text);
  const reading = readBesideOverrides(text, dedicated);
  return reading.dumps.length || reading.problems.length ? reading : { ...reading, problems: [noEdidIn(text)] };
}

function readBesideOverrides(text: string, dedicated: boolean): Reading {
  const partial = readPartialOverrides(text);
  if (!partial.length) return readDumps(text, dedicated);
  const blanks = partial.map(({ span }) => ({ ...span, text: ' '.repeat(span.end - span.start) }));
  const { dumps, problems } = readDumps(applyChanges(text, blanks), false);
  return {
    dumps: [...dumps, ...partial].sort((a, b) => a.span.start - b.span.start),
    problems: problems.filter(({ code }) => code !== 'dump/no-edid'),
    isHost: true,
  };
}

function tooLarge(): Reading {
  const message = `The file is larger than ${MAX_FILE_BYTES / 2 ** 20} MB, which is the most that is read. Cut out the part that holds the EDID.`;
  return { dumps: [], problems: [problem('dump/too-large', message, START)], isHost: true };
}
