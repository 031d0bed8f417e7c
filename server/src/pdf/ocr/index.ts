import { heightOf, widthOf, type Page } from '../../core/datasheet/page/page';
import { regionsWorthReading } from '../../core/datasheet/wanted';
import type { SheetDocument } from '../document';
import { MAX_OCR_CHARACTERS } from '../limits';
import { grayOf, slantOf } from './gray';
import { RegionReader, type ReadScrap } from './read-region';
import { Recognizer } from './recognizer';

/** Pixels to the point. */
const SCALE = 3;
const SLANT_SCALE = 1.2;

/** The pages with the words of their pictured tables, as far as those may hold what the sheet's own text lacks. */
export async function withOcr(
  sheet: SheetDocument,
  textPages: readonly Page[],
  folder: string,
  onPage: (page: number) => void,
): Promise<Page[]> {
  const pages = [...textPages];
  let recognizer: Promise<Recognizer> | undefined;
  let [current, characters] = [0, 0];
  const readScrap: ReadScrap = async (gray, scrap) => {
    onPage(current);
    characters += 2 + (2 * widthOf(scrap.box)) / heightOf(scrap.box);
    if (characters > MAX_OCR_CHARACTERS) return { text: '', confidence: 0 };
    return (await (recognizer ??= Recognizer.load(folder))).read(gray, scrap);
  };
  let regions = regionsWorthReading(pages);
  for (let region = regions[0]; region && characters <= MAX_OCR_CHARACTERS; region = regions[0]) {
    const { box, wanted, isWhole } = region;
    const page = pages[region.page - 1];
    onPage((current = page.number));
    const { gray, slant } = sheet.withPage(page.number, (open) => {
      const slant = page.words.length || page.unread.length > 1 ? 0 : slantOf(grayOf(open, box, SLANT_SCALE));
      return { gray: grayOf(open, box, SCALE, slant), slant };
    });
    const read = await new RegionReader(gray, page, readScrap).pageWith(wanted, isWhole);
    pages[page.number - 1] = { ...read, slant, unread: page.unread.filter((each) => each !== box) };
    // What is still wanted changes only with new words.
    regions = read.words.length > page.words.length ? regionsWorthReading(pages) : regions.slice(1);
  }
  return pages;
}
