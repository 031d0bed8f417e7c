import type { SheetCell } from '../datasheet';
import { middleX, middleY, overlapX, overlapY } from '../datasheet/page/page';
import { unitOf } from '../datasheet/units';
import { figureText, typedNumber, typedValue } from '../spec/format/notation';
import { COLUMNS, expectation, type Figure, type Key } from '../spec/format/shapes';
import { yamlText } from '../spec/spec-lines';
import { definitionOf } from './entries';

const HEADINGS = { min: /^min|最小/i, typ: /^typ|典型|标准|標準/i, max: /^max|最大/i, unit: /^unit|单位|單位|単位/i };
const NUMBER = /^[-+]?[\d.,]+$/;

/** Other words for a choice. */
const CHOICE_WORDS: Readonly<Partial<Record<string, RegExp>>> = {
  positive: /\bhigh\b/,
  negative: /\blow\b/,
  rgb: /\bttl\b/,
  dsi: /\bmipi\b/,
};

const textOf = ({ text }: SheetCell): string => text.normalize('NFKC').trim();

/** The figure of the cell's whole row, where the table has headings that say which number is which. */
function rowFigure(cell: SheetCell, page: readonly SheetCell[], unit: string | undefined): Figure | undefined {
  const isLevel = (a: SheetCell, b: SheetCell): boolean => middleY(a.box) > b.box.top && middleY(a.box) < b.box.bottom;
  const row = page.filter((other) => isLevel(cell, other));
  const above = page.filter((other) => other.box.bottom <= middleY(cell.box)).sort((a, b) => b.box.top - a.box.top);
  const isHeading = (other: SheetCell, word: RegExp): boolean => textOf(other).length < 10 && word.test(textOf(other));
  const nearest = above.find((other) => COLUMNS.some((column) => isHeading(other, HEADINGS[column])));
  if (!nearest) return undefined;
  const under = (word: RegExp): string | undefined => {
    const heading = above.find((other) => isHeading(other, word) && overlapY(other.box, nearest.box) > 0);
    const found = heading && row.filter((other) => overlapX(other.box, heading.box) > 0);
    const off = (other: SheetCell): number => Math.abs(middleX(other.box) - middleX((heading ?? other).box));
    return found?.sort((a, b) => off(a) - off(b)).map(textOf)[0];
  };
  const printedUnit = under(HEADINGS.unit)?.replace(/[[\]()]/g, '') ?? '';
  const columns = COLUMNS.flatMap((column) => {
    const digits = withoutGroups(under(HEADINGS[column]) ?? '').replace(/^\((.*)\)$/, '$1');
    const value = NUMBER.test(digits) ? typedNumber(digits + (unit && isUnit(printedUnit) ? printedUnit : ''), unit) : undefined;
    return value === undefined ? [] : [[column, value] as const];
  });
  return columns.length ? Object.fromEntries(columns) : undefined;
}

/** Makers have many names for a clock or a line, and only a unit of measure can change a number. */
function isUnit(word: string): boolean {
  return !['count', undefined].includes(unitOf(word)?.dimension);
}

function withoutGroups(text: string): string {
  return text.replace(/(?<=^[1-9]\d{0,2}),(?=\d{3}\b)/, '');
}

function choiceIn(text: string, choices: Iterable<string | number>): string | undefined {
  const words = text.toLowerCase().replace(/[ _]/g, '-');
  const named = [...choices].map(String).filter((choice) => new RegExp(`(?<![a-z\\d.])${choice}(?![\\d.])`).test(words) || CHOICE_WORDS[choice]?.test(words));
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
  const row = definition.shape.kind === 'figure' ? rowFigure(cell, page, definition.unit) : undefined;
  return row ? figureText(row) : (fromText(definition, textOf(cell)) ?? '');
}

/** What a key means and takes. */
export function promptFor(key: string): string {
  const definition = definitionOf(key);
  return definition ? `${definition.help} Takes ${expectation(definition)}${definition.unit ? `, in ${definition.unit}` : ''}.` : '';
}
