import { linesOf } from '../../core/datasheet/page/lines';
import {
  heightOf,
  holdsMiddle,
  middleX,
  overlapX,
  widthOf,
  type Box,
  type Page,
  type PageWord,
} from '../../core/datasheet/page/page';
import { columnsWorthReading, type Topic } from '../../core/datasheet/wanted';
import type { Scrap } from './find-text';
import { inPoints, type Gray } from './gray';
import type { Recognized } from './recognizer';
import { surveyOf, type PicturedCell, type PicturedTable } from './survey';

export type ReadScrap = (gray: Gray, scrap: Scrap) => Promise<Recognized>;

const HEAD_ROWS = 3;
/** In points: how far above a table its title may stand, and how wide a title and a column's name are at most. */
const TITLE_REACH = 110;
const WIDEST_TITLE = 380;
const WIDEST_NAME = 130;
const FEWEST_COLUMNS = 3;
const SMALLEST_TYPE = 6;

/** Reads those parts of a picture that may hold a wanted figure. */
export class RegionReader {
  private readonly read = new Map<Scrap, PageWord>();
  private readonly rules: Box[] = [];

  constructor(
    private readonly gray: Gray,
    private readonly page: Page,
    private readonly readScrap: ReadScrap,
  ) {}

  /** The page with what was found on it. `isWhole`: all of the picture is wanted. */
  async pageWith(wanted: ReadonlySet<Topic>, isWhole: boolean): Promise<Page> {
    const { rules, tables, loose } = surveyOf(this.gray, this.page);
    for (const table of tables) {
      const cells = isWhole ? table.cells : await this.cellsWorthReading(table, wanted);
      if (!cells.length) continue;
      await this.textOf(cells.flatMap(({ scraps }) => scraps));
      await this.textOf(this.titlesOf(table.box, loose));
      this.rules.push(
        ...rules.filter(
          (rule) =>
            overlapX(rule, table.box) > -2 && rule.bottom > table.box.top - 2 && rule.top < table.box.bottom + 2,
        ),
      );
    }
    if (isWhole) await this.textOf(loose);
    else await this.readUnruled(loose, wanted);
    const words = [...this.read.values()].filter(({ text }) => text);
    return { ...this.page, words: [...this.page.words, ...words], rules: [...this.page.rules, ...this.rules] };
  }

  private boxOf({ box }: Scrap): Box {
    return inPoints(this.gray, box);
  }

  private async textOf(scraps: readonly Scrap[]): Promise<string> {
    for (const scrap of scraps) {
      if (this.read.has(scrap)) continue;
      const box = this.boxOf(scrap);
      const pad = Math.max(SMALLEST_TYPE - heightOf(box), heightOf(box) / 4) / 2;
      const { text, confidence } = scrap.isDash ? { text: '-', confidence: 1 } : await this.readScrap(this.gray, scrap);
      this.read.set(scrap, { text, confidence, box: { ...box, top: box.top - pad, bottom: box.bottom + pad } });
    }
    return scraps.map((scrap) => this.read.get(scrap)?.text).join(' ');
  }

  private titlesOf(table: Box, loose: readonly Scrap[]): Scrap[] {
    return loose.filter((scrap) => {
      const box = this.boxOf(scrap);
      return (
        box.bottom <= table.top &&
        box.top > table.top - TITLE_REACH &&
        widthOf(box) < WIDEST_TITLE &&
        box.left < middleX(table)
      );
    });
  }

  /** The first rows tell what a table is about, and which of its columns are only remarks. */
  private async cellsWorthReading({ cells }: PicturedTable, wanted: ReadonlySet<Topic>): Promise<PicturedCell[]> {
    if (cells.filter(({ scraps }) => scraps.length).length < FEWEST_COLUMNS) return [];
    const tops = [...new Set(cells.map(({ frame }) => frame.top))].sort((a, b) => a - b);
    const head: { text: string; box: Box }[][] = [];
    for (const top of tops.slice(0, HEAD_ROWS)) {
      const row: { text: string; box: Box }[] = [];
      for (const { frame, scraps } of cells.filter((cell) => cell.frame.top === top)) {
        const known = this.page.words.filter(({ box }) => holdsMiddle(frame, box)).map(({ text }) => text);
        const names = scraps.slice(0, 2).filter((scrap) => widthOf(this.boxOf(scrap)) < WIDEST_NAME);
        row.push({ text: [...known, await this.textOf(names)].join(' ').trim(), box: frame });
      }
      head.push(row);
      const isWorth = columnsWorthReading(head, wanted);
      if (isWorth) return cells.filter(({ frame }) => isWorth(frame));
    }
    return [];
  }

  /** A table without rules shows as lines of several short scraps. */
  private async readUnruled(loose: readonly Scrap[], wanted: ReadonlySet<Topic>): Promise<void> {
    const scraps = new Map(loose.map((scrap) => [this.boxOf(scrap), scrap]));
    const lines = linesOf([...scraps.keys()].map((box) => ({ text: '', box })));
    const scrapsOf = (boxes: readonly PageWord[]): Scrap[] => boxes.flatMap(({ box }) => scraps.get(box) ?? []);
    const isRow = (at: number): boolean => lines[at]?.words.length >= FEWEST_COLUMNS;
    for (let at = 0; at < lines.length; at++) {
      if (![0, 1, 2].every((step) => isRow(at + step))) continue;
      const row = [];
      for (const word of lines[at].words.filter(({ box }) => widthOf(box) < WIDEST_NAME)) {
        row.push({ box: word.box, text: await this.textOf(scrapsOf([word])) });
      }
      const isWorth = columnsWorthReading([row], wanted);
      if (isWorth) await this.textOf(this.titlesOf(lines[at].box, loose));
      for (; isRow(at) || isRow(at + 1); at++) {
        if (isWorth) await this.textOf(scrapsOf(lines[at].words.filter(({ box }) => isWorth(box))));
      }
    }
  }
}
