import type { SheetCell } from '../datasheet';
import { tidy } from '../datasheet/draft';
import { middleX, middleY, overlapX, overlapY } from '../datasheet/page/page';
import { numberOf, unitOf } from '../datasheet/units';
import { inEnglish } from '../datasheet/wording/glossary';
import { columnNamed, HEADS } from '../datasheet/wording/layout';
import { figureText, typedNumber, typedValue } from '../spec/format/notation';
import { COLUMNS, expectation, type Key } from '../spec/format/shapes';
import { yamlText } from '../spec/spec-lines';
import { definitionOf } from './entries';

/** Other words for a choice. */
const CHOICE_WORDS: Readonly<Partial<Record<string, RegExp>>> = {
  positive: /\bhigh\b/,
  negative: /\blow\b/,
  rgb: /\bttl\b/,
  dsi: /\bmipi\b/,
};

const textOf = ({ text }: SheetCell): string => text.normalize('NFKC').trim();

function headingOf(cell: SheetCell): string | undefined {
  const text = inEnglish(textOf(cell));
  return columnNamed(text) ?? (HEADS.unit.test(text) ? 'unit' : undefined);
}

/** From a printed unit to a key's. NaN where they measure different things. */
function factorOf(printed: string, unit = ''): number {
  const [from, to] = [printed, unit.normalize('NFKC')].map(unitOf);
  if (from && to) return from.dimension === to.dimension ? from.size / to.size : NaN;
  return typedNumber(`1 ${printed.replace(/[[\]()]/g, '')}`, unit) ?? (from && unit ? NaN : 1);
}

/** The numbers of the cell's whole row, where the table has headings that say which is which. */
function rowOf(cell: SheetCell, page: readonly SheetCell[]): { numbers: [string, number][]; unit: string } | undefined {
  const row = page.filter(({ box }) => middleY(cell.box) > box.top && middleY(cell.box) < box.bottom);
  const above = page.filter((other) => other.box.bottom <= middleY(cell.box)).sort((a, b) => b.box.top - a.box.top);
  const nearest = above.find((other) => (headingOf(other) ?? 'unit') !== 'unit');
  if (!nearest) return undefined;
  const under = (name: string): string => {
    const heading = above.find((other) => overlapY(other.box, nearest.box) > 0 && headingOf(other) === name);
    if (!heading) return '';
    const off = (other: SheetCell): number => Math.abs(middleX(other.box) - middleX(heading.box));
    const found = row.filter((other) => overlapX(other.box, heading.box) > 0).sort((a, b) => off(a) - off(b));
    return found.map(textOf).at(0) ?? '';
  };
  const numbers = COLUMNS.flatMap((column): [string, number][] => {
    const number = numberOf(under(column).replace(/^\((.*)\)$/, '$1'));
    return number === undefined ? [] : [[column, number]];
  });
  return numbers.length ? { numbers, unit: under('unit') } : undefined;
}

function withoutGroups(text: string): string {
  return text.replace(/(?<=^[1-9]\d{0,2}),(?=\d{3}\b)/, '');
}

function choiceIn(text: string, choices: Iterable<string | number>): string | undefined {
  const words = text.toLowerCase().replace(/[ _]/g, '-');
  const named = [...choices]
    .map(String)
    .filter(
      (choice) => new RegExp(`(?<![a-z\\d.])${choice}(?![\\d.])`).test(words) || CHOICE_WORDS[choice]?.test(words),
    );
  return named.length === 1 ? named[0] : undefined;
}

function fromText(definition: Key, text: string): string | undefined {
  const { shape } = definition;
  if (shape.kind === 'text') return yamlText(text);
  if (shape.kind === 'choice') return choiceIn(text, [...shape.choices.keys()]);
  const numbers = text.replace(/[x×*] ?3 ?\(?RGB\)?/i, '').match(/\d+(\.\d+)?/g) ?? [];
  const pair = shape.kind === 'pair' && numbers.length === 2 ? `[${numbers.join(', ')}]` : undefined;
  return typedValue(definition, withoutGroups(text))?.proper ?? pair;
}

/** What a cell seems to say for a key, for the user to check. Empty where nothing in it fits. */
export function proposalFor(key: string, cell: SheetCell, cells: readonly SheetCell[]): string {
  const definition = definitionOf(key);
  if (!definition) return '';
  const page = cells.filter((other) => other.page === cell.page);
  const row = definition.shape.kind === 'figure' ? rowOf(cell, page) : undefined;
  if (!row) return fromText(definition, textOf(cell)) ?? '';
  const factor = factorOf(row.unit, definition.unit);
  if (Number.isNaN(factor)) return '';
  return figureText(Object.fromEntries(row.numbers.map(([column, number]) => [column, tidy(number * factor)])));
}

/** What a key means and takes. */
export function promptFor(key: string): string {
  const definition = definitionOf(key);
  return definition
    ? `${definition.help} Takes ${expectation(definition)}${definition.unit ? `, in ${definition.unit}` : ''}.`
    : '';
}
