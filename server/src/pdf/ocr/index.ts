import { readPages } from '../../core/datasheet';
import { heightOf, widthOf, type Page } from '../../core/datasheet/page/page';
import type { Reading } from '../../core/datasheet/reading';
import { regionsWorthReading, type Region } from '../../core/datasheet/wanted';
import type { SheetDocument } from '../document';
import { MAX_OCR_CHARACTERS } from '../limits';
import { grayOf, slantOf } from './gray';
import { RegionReader, type ReadScrap } from './read-region';
import { Recognizer } from './recognizer';

/** Pixels to the point. */
const SCALE = 3;
const SLANT_SCALE = 1.2;
/** Finding the tables of this many square points takes as long as reading a character. */
const AREA_OF_A_CHARACTER = 10_000;

export interface OcrResult {
  readonly pages: readonly Page[];
  /** The page at which the limit was reached, if it was. */
  readonly stoppedAt?: number;
}

function limitOf(pages: readonly Page[]): number {
  const unread = pages.filter(({ unread, width, height }) =>
    unread.some((box) => widthOf(box) * heightOf(box) > width * height * 0.7),
  );
  return unread.length > pages.length * 0.7 ? MAX_OCR_CHARACTERS.scan : MAX_OCR_CHARACTERS.pictures;
}

/** The pages with the words of their pictured tables, as far as those may hold what the sheet's own text lacks. */
export async function withOcr(
  sheet: SheetDocument,
  textPages: readonly Page[],
  firstRegions: readonly Region[],
  folder: string,
  onProgress: (page: number, share: number) => void,
): Promise<OcrResult> {
  const pages = [...textPages];
  let recognizer: Promise<Recognizer> | undefined;
  let reading: Reading | undefined;
  let allowance = limitOf(pages);
  for (let [regions, done] = [firstRegions, 0]; regions.length; done++) {
    const [{ page: number, box, wanted, isWhole }] = regions;
    const page = pages[number - 1];
    const report = (): void => onProgress(number, done / Math.max(firstRegions.length, done + regions.length));
    const readScrap: ReadScrap = async (gray, scrap) => {
      report();
      allowance -= 2 + (2 * widthOf(scrap.box)) / heightOf(scrap.box);
      if (allowance < 0) return { text: '', confidence: 0 };
      return (await (recognizer ??= Recognizer.load(folder))).read(gray, scrap);
    };
    report();
    allowance -= (widthOf(box) * heightOf(box)) / AREA_OF_A_CHARACTER;
    const { gray, slant } = sheet.withPage(number, (open) => {
      const slant = page.words.length || page.unread.length > 1 ? 0 : slantOf(grayOf(open, box, SLANT_SCALE));
      return { gray: grayOf(open, box, SCALE, slant), slant };
    });
    const read = await new RegionReader(gray, page, readScrap).pageWith(wanted, isWhole);
    // A table that was read in part could have its figures under the wrong names.
    if (allowance < 0) return { pages, stoppedAt: number };
    pages[number - 1] = { ...read, slant, unread: page.unread.filter((each) => each !== box) };
    if (read.words.length > page.words.length || !reading) reading = readPages(pages);
    regions = regionsWorthReading(pages, reading);
  }
  return { pages };
}
