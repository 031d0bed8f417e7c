import { BLOCK_SIZE } from '../../bytes';
import { addsUp, headerMatches } from '../../damage';
import { type FileFinding, isError, type Span } from '../../finding';
import { textOfUnits } from '../changes';
import type { Dump, Reading } from '../dump';
import { findExtents, hasKnownVersion, whyNoEdid } from '../extent';
import { START, problem } from '../problems';
import { type Run, RunDump, lazyRun } from '../run';
import { HEX_DUMP, SOURCE_FORMS } from './describe';
import { searchSides } from './diff';
import { type Grid, bytesOfRows } from './grid';
import { GridRun } from './grid-run';
import { bareHexBytes, bareHexStarts, plainCandidate, readPlain, splitAtHeaders } from './plain';
import { type Ranked, bestFirst, isProven, rank } from './ranking';
import { type Findings, type Found } from './search';
import { Source, withPlainSpaces } from './source';

/** Forms whose files are there for their bytes alone. */
const OWN_FORMS = new Set([HEX_DUMP, 'base64', 'Intel HEX', 'S-record', 'memory file']);

/** On such a line a second header starts another listing, and is not a read that wrapped around. */
const BLOCK_ON_A_LINE = /^.{256}/m;

const TEXT_DESCRIPTOR = /\0{3}[\xfc\xfe\xff]\0[ -~]{3}/;
/** A word before the bytes on their line, as code and prose have. */
const AFTER_WORD = /[g-wyz].*$/i;

/** Reads any text but YAML. */
export function readDumps(text: string, dedicated: boolean): Reading {
  const quick = readBareHex(text);
  if (quick) return toReading({ found: [quick], failures: [] }, dedicated, false);

  const source = new Source(withPlainSpaces(text));
  const { findings, isPlain } = choose(source, dedicated);
  return toReading(findings, dedicated, !isPlain && isHost(source, findings.found));
}

/** The ways to read the first EDID of a text, best first, each with its merits. */
export function rankingOf(text: string, dedicated = false): readonly Ranked[] {
  return choose(new Source(withPlainSpaces(text)), dedicated).findings.ranking ?? [];
}

/** The syntax of an `.edid` file is ranked with the candidates that the search has for its first find. */
function choose(source: Source, dedicated: boolean): { findings: Findings; isPlain: boolean } {
  const grid = readPlain(source, false) ?? (dedicated ? readPlain(source, true) : undefined);
  if (!grid?.rows.length) return { findings: searchSides(source), isPlain: false };
  const listings = splitAtHeaders(source, grid);
  const plain = rank(plainCandidate(source, grid, listings[0]));
  const searched: Findings = plain.some(isProven) ? { found: [], failures: [] } : searchSides(source);
  const ranking = [...plain, ...(searched.ranking ?? [])].sort(bestFirst);
  // With no EDID anywhere, what was typed is shown, unless the search can say better what is wrong.
  const failure = searched.failures.at(0);
  const isPlain = searched.found.length
    ? searched.ranking !== undefined && ranking[0] === plain[0]
    : !failure || (dedicated && failure.code !== 'dump/bad-record');
  return { findings: { ...(isPlain ? plainFindings(source, listings, dedicated) : searched), ranking }, isPlain };
}

function isSurelyEdid(bytes: Uint8Array): boolean {
  return headerMatches(bytes) === 8 && hasKnownVersion(bytes);
}

function hasSecondHeader(bytes: Uint8Array): boolean {
  for (let at = BLOCK_SIZE; at < bytes.length; at += BLOCK_SIZE) if (headerMatches(bytes, at) === 8) return true;
  return false;
}

/** One listing of hex pairs and nothing else. The places of its bytes are found only if someone asks. */
function readBareHex(text: string): Found | undefined {
  const bytes = bareHexBytes(text);
  if (!bytes || bytes.length % BLOCK_SIZE || !isSurelyEdid(bytes)) return undefined;
  if (hasSecondHeader(bytes) && BLOCK_ON_A_LINE.test(text)) return undefined;
  const run = lazyRun({ form: HEX_DUMP, bytes, problems: [] }, () => {
    const source = new Source(text);
    return new GridRun(source, readPlain(source, false) ?? { rows: [], problems: [] }, HEX_DUMP);
  });
  let starts: Int32Array | undefined;
  run.spanOf = run.literalOf = (index) => {
    const start = (starts ??= bareHexStarts(text, bytes.length))[index];
    return { start, end: start + 2 };
  };
  return { run, extents: findExtents(bytes, true) };
}

function plainFindings(source: Source, listings: readonly Grid[], dedicated: boolean): Findings {
  const findings: Findings = { found: [], failures: [] };
  for (const part of listings) {
    const bytes = bytesOfRows(part.rows);
    const extents = findExtents(bytes);
    const why = extents.length ? undefined : whyNoEdid(bytes, part.rows[0].words[0], 'hex dump');
    if (why?.code === 'dump/failed-read') part.problems.push(why);
    const run = new GridRun(source, part, HEX_DUMP);
    if (why && !dedicated) findings.failures.push(why);
    else findings.found.push({ run, extents: why ? findExtents(run.bytes, true) : extents });
  }
  return findings;
}

function isHost(source: Source, found: readonly Found[]): boolean {
  if (found.length !== 1) return true;
  const [{ run, extents }] = found;
  if (!OWN_FORMS.has(run.form) || extents[0].embedded) return true;
  if (run.bytes.length < BLOCK_SIZE && AFTER_WORD.test(source.before(run.spanOf(0).start, 80))) return true;
  return run.form === HEX_DUMP || run.form === 'base64'
    ? run.spanOf(0).start + source.text.length - run.spanOf(run.bytes.length - 1).end > 160
    : false;
}

/** Outside the editor, a dump that is damaged or under one block is refused, and only its problem is given. */
function toReading({ found, failures }: Findings, dedicated: boolean, host: boolean): Reading {
  const dumps: Dump[] = [];
  const problems: FileFinding[] = [];
  const fragments: Dump[] = [];
  const lookalikes: FileFinding[] = [];
  for (const { run, extents } of found) {
    extents.forEach((extent, index) => {
      const from = index && run.problems.length ? run.spanOf(extent.start).start : 0;
      const to =
        index + 1 < extents.length && run.problems.length ? run.spanOf(extents[index + 1].start).start : Infinity;
      const own = run.problems.filter(({ span }) => span.start >= from && span.start < to);
      const length = extent.end - extent.start;
      if (!dedicated && length >= BLOCK_SIZE && isOtherTable(run, extent.start))
        return void lookalikes.push(headerAlone(run.spanOf(extent.start)));
      if (!dedicated && length > BLOCK_SIZE && length % BLOCK_SIZE && !addsUp(run.bytes, extent.start)) {
        const message = `These ${length} bytes do not make whole blocks, and the first 128 do not add up. Some were lost or doubled in copying.`;
        own.push(problem('dump/uneven-length', message, run.spanOf(extent.start)));
      }
      const dump = new RunDump(run, extent, own, dedicated && length % BLOCK_SIZE !== 0);
      if (length < BLOCK_SIZE && !(dedicated && !host)) fragments.push(dump);
      else if (dump.sound || dedicated) dumps.push(dump);
      else problems.push(...own.filter(isError).slice(0, 1));
    });
  }
  // A header alone, as source code has it, is worth a word only where nothing else was found.
  for (const fragment of fragments.sort((a, b) => b.bytes.length - a.bytes.length)) {
    const isOnlyFind = !dumps.length && !problems.length;
    if (dedicated && isOnlyFind) dumps.push(fragment);
    else if (isOnlyFind || fragment.bytes.length >= BLOCK_SIZE / 4) {
      problems.push(whyTooShort(fragment, host));
    }
  }
  const all = [...problems, ...lookalikes, ...failures];
  const faults = all.filter(({ code }) => code !== 'dump/no-edid');
  return {
    dumps,
    problems: dumps.length || faults.length ? faults : all,
    isHost: host || found.some(({ extents }) => extents[0]?.embedded),
  };
}

/** Code holds the header to look for it, and has numbers that resemble it. Only with a version is it an EDID's start. */
function whyTooShort({ bytes, span, problems }: Dump, host: boolean): FileFinding {
  if (!host || isSurelyEdid(bytes)) return problems.find(isError) ?? whyNoEdid(bytes, span, 'dump');
  const fault = headerMatches(bytes) === 8 && bytes.length >= BLOCK_SIZE / 2 && problems.find(isError);
  return fault || headerAlone(span);
}

function headerAlone(span: Span): FileFinding {
  return problem('dump/no-edid', 'These bytes look like the header of an EDID, but no EDID follows it.', span);
}

/** A glyph or a mask may open a table with the header. An EDID also has its version, its sum or a text descriptor. */
function isOtherTable({ form, bytes, problems }: Run, start: number): boolean {
  if (!SOURCE_FORMS.test(form) || hasKnownVersion(bytes, start) || addsUp(bytes, start)) return false;
  const hasUnknownBytes = problems.some((found) => isError(found) && found.code !== 'dump/uneven-length');
  return !hasUnknownBytes && !TEXT_DESCRIPTOR.test(textOfUnits(bytes.subarray(start, start + BLOCK_SIZE)));
}

export function noEdidIn(text: string): FileFinding {
  if (!/\S/.test(text)) return problem('dump/no-edid', 'The file is empty.', START);
  const mention = /\bEDID\b/i.exec(text);
  if (!mention)
    return problem(
      'dump/no-edid',
      'There is no EDID in this text: no bytes start with the header 00 FF FF FF FF FF FF 00.',
      START,
    );
  const message = 'The text mentions an EDID but holds none of its bytes. On Linux, they are in /sys/class/drm/*/edid.';
  return problem('dump/no-edid', message, { start: mention.index, end: mention.index + 4 });
}
