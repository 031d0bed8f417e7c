// Where a spec's figures come from, kept as comments in the spec itself. So it stays `panel_spec: 1` for every reader,
// and undo, an unsaved tab, a rename and git can never part a figure from its source. docs/review.md has the format.
import type { Box } from '../datasheet';
import type { Change } from '../finding';
import { applyChanges } from '../formats/changes';
import { parseSpec } from '../spec';
import { decimal, printable } from '../text';
import { entriesOf } from './entries';

const FLAGS = ['ocr', 'picked', 'gone', 'confirmed', 'dismissed'] as const;
const REMARKS = ['how', 'doubt', 'revised'] as const;

export type FigureSource = {
  readonly page?: number;
  readonly box?: Box;
  /** The value that the import gave, by which an edit is told from a revision. Absent where it gave none. */
  readonly read?: string;
} & Readonly<Partial<Record<(typeof FLAGS)[number], boolean> & Record<(typeof REMARKS)[number], string>>>;

export interface Sources {
  /** The path counts from the spec's folder. */
  readonly sheet: { readonly path: string; readonly digest: string };
  /** Digests of the EDID that was imported, and of the text that it was written as. */
  readonly edid?: { readonly bytes: string; readonly text: string };
  readonly figures: ReadonlyMap<string, FigureSource>;
}

export const SOURCES_START = '#region Sources in the datasheet, for the review and for its next revision';
const SOURCES_END = '#endregion Sources';
const OWN_LINE = new RegExp(String.raw`^[ \t]*(?:#@ .*|${SOURCES_START}|${SOURCES_END})[ \t]*(?:\r\n?|\n|$)`, 'gm');
const QUOTED = String.raw`"(?:[^"\\]|\\["\\])*"`;
const SIZE = String.raw`\d{1,6}(?:\.\d+)?`;
const SHEET = new RegExp(String.raw`^#@ sheet (${QUOTED}) sha256 (\w+)$`);
const EDID = /^#@ edid-table bytes (\w+) text (\w+)$/;
const FIGURE = new RegExp(
  String.raw`^#@ (?<key>[\w.#+-]+)(?: page (?<page>[1-9]\d{0,3})(?: box (?<box>${SIZE}(?:,${SIZE}){3}))?)?` +
    FLAGS.map((name) => `(?<${name}> ${name})?`).join('') +
    REMARKS.map((name) => `(?: ${name} (?<${name}>${QUOTED}))?`).join('') +
    '(?: read (?<read>.+))?$',
);

const quoted = (text: string): string => `"${printable(text).replace(/["\\]/g, '\\$&')}"`;
const unquoted = (text: string): string => text.slice(1, -1).replace(/\\(.)/g, '$1');

export const lineEndOf = (text: string): string => /\r\n?|\n/.exec(text)?.[0] ?? '\n';

function sourceOf(parts: Partial<Record<string, string>>): FigureSource {
  const [left, top, right, bottom] = parts.box?.split(',').map(Number) ?? [];
  return {
    page: parts.page ? Number(parts.page) : undefined,
    box: left < right && top < bottom ? { left, top, right, bottom } : undefined,
    ...Object.fromEntries(FLAGS.map((name) => [name, Boolean(parts[name])])),
    ...Object.fromEntries(REMARKS.map((name) => [name, parts[name] && unquoted(parts[name])])),
    read: parts.read,
  };
}

/** Undefined where the spec names no sheet. A figure whose line is garbled counts as the user's own. */
export function readSources(text: string): Sources | undefined {
  let sheet: Sources['sheet'] | undefined;
  let edid: Sources['edid'];
  const figures = new Map<string, FigureSource>();
  for (const line of text.match(OWN_LINE) ?? []) {
    const [named, table, figure] = [SHEET, EDID, FIGURE].map((form) => form.exec(line.trim()));
    if (named) sheet = { path: unquoted(named[1]), digest: named[2] };
    else if (table) edid = { bytes: table[1], text: table[2] };
    else if (figure?.groups) figures.set(figure.groups.key, sourceOf(figure.groups));
  }
  return sheet && { sheet, edid, figures };
}

function figureLine([key, source]: readonly [string, FigureSource]): string {
  const { page, box, read } = source;
  const sides = box && [box.left, box.top, box.right, box.bottom].map((side) => decimal(Math.max(0, side), 1));
  return [
    `#@ ${key}`,
    page && `page ${page}`,
    page && sides && `box ${sides.join()}`,
    ...FLAGS.filter((name) => source[name]),
    ...REMARKS.map((name) => source[name] && `${name} ${quoted(source[name])}`),
    read && `read ${read}`,
  ]
    .filter(Boolean)
    .join(' ');
}

function linesOf({ sheet, edid, figures }: Sources): string[] {
  const leftOutFirst = [...figures].sort(([, a], [, b]) => Number(Boolean(a.read)) - Number(Boolean(b.read)));
  return [
    SOURCES_START,
    `#@ sheet ${quoted(sheet.path)} sha256 ${sheet.digest}`,
    ...(edid ? [`#@ edid-table bytes ${edid.bytes} text ${edid.text}`] : []),
    ...leftOutFirst.map(figureLine),
    SOURCES_END,
  ];
}

/** The comment behind a figure, as the import words it. */
function commentOf({ page, picked, ocr, confirmed, how }: FigureSource = {}): string {
  const place = page && `page ${page}${picked ? ', picked' : ocr && !confirmed ? ', OCR' : ''}`;
  return [place, how].filter(Boolean).join(': ');
}

/** Brings the comments behind the figures up to date, and keeps whatever the user has added to them. */
function commentChanges(text: string, before: Sources | undefined, after: Sources): Change[] {
  return [...entriesOf(parseSpec(text)).values()].flatMap(({ key, place }): Change[] => {
    const [old, comment] = [before, after].map((sources) => commentOf(sources?.figures.get(key)));
    const at = place.value.end;
    if (old === comment || place.block) return [];
    const behind = /.*/.exec(text.slice(at))?.[0] ?? '';
    if (!behind.trim()) return comment ? [{ start: at, end: at, text: ` # ${comment}` }] : [];
    const [, lead, typed] = /^([ \t]+# )(.*)/.exec(behind) ?? [];
    if (!old || !lead || !typed.startsWith(old) || /\w/.test(typed.charAt(old.length))) return [];
    const end = at + lead.length + old.length;
    return [{ start: comment || typed !== old ? end - old.length : at, end, text: comment }];
  });
}

/** The spec with these sources in place of those that it has. */
export function withSources(text: string, sources: Sources): string {
  const lineEnd = lineEndOf(text);
  const block = linesOf(sources).join(lineEnd) + lineEnd;
  const own = [...text.matchAll(OWN_LINE)].map(({ 0: line, index: start }, at) => ({
    start,
    end: start + line.length,
    text: at ? '' : block,
  }));
  const gap = /[\r\n]$/.test(text) ? lineEnd : lineEnd + lineEnd;
  const changed = applyChanges(text, [...commentChanges(text, readSources(text), sources), ...own]);
  return own.length ? changed : changed + gap + block;
}
