import { COLUMNS, type Column, type Draft, type Range } from './draft';
import { placeName } from './place';
import { measure, type Quantity } from './quantities';
import { statesFigures, type Row } from './rows';
import { statements } from './statements';
import { unitOf } from './units';

/** "250 typ. (5 points) 212 min." or "Max. 2.8": each number with the column that a word beside it names. */
function qualified(text: string): Range | undefined {
  const bare = text
    .replace(/ ?: ?1\b|cd\/m\^?2|\b\d+ ?points?|@(?= ?(?:typ|min|max))|\([^()]*[=:][^()]*\)/gi, ' ')
    .replace(/\(([\d.]+)\)/g, '$1')
    .replace(/\bcent(er|re)\b/gi, ' ');
  const after = [...bare.matchAll(/(?<![\d.]|\d,)(\d+(?:\.\d+)?) ?(?:[a-z]{1,5} ?)?[(, ]*\b(min|typ|max)/gi)];
  const before = [...bare.matchAll(/\b(min|typ|max)[a-z]*[.:) ]*(\d+(?:\.\d+)?)(?! ?point)/gi)];
  const startsWithWord = before.length > 0 && before[0].index <= bare.search(/\d/);
  const pairs = startsWithWord
    ? before.map((match) => [match[1], match[2]])
    : after.map((match) => [match[2], match[1]]);
  const range: Range = {};
  for (const [name, digits] of pairs) {
    const column = name.toLowerCase() as Column;
    if (column in range) return undefined;
    range[column] = Number(digits);
  }
  return pairs.length ? range : undefined;
}

interface Summarized extends Quantity {
  readonly name: RegExp;
  /** Cuts a statement down to the part that is about this figure. */
  part?(text: string): string | undefined;
}

function totalPower(text: string): string | undefined {
  const total = /total\W*([^@]*?)(logic|cell|b\/?l|@|$)/i.exec(text)?.[1];
  const namesOnePart =
    /logic|cell/i.test(text) !== /\bb\/?lu?\b|back ?light|\bled\b/i.test(text) && !/inclu|with\b/i.test(text);
  const isOfAPart =
    namesOnePart ||
    /\bp_?(d|dd|bl|led)\b|exclu|without(?! inverter)|(logic|cell|lcd|b\/?lu?|back ?light)( power)?\W*\d/i.test(text);
  const beforeParts = /^([^(]*\d.*?)\((?=.*logic)(?=.*\bb\/?lu?\b)(?!.*(exclu|without))/i.exec(text)?.[1];
  return total ?? (isOfAPart ? (/logic|\bb\/?l/i.test(beforeParts ?? '') ? undefined : beforeParts) : text);
}

/** The figure that follows a part's name in "Total 3.6 W (Max.) @ cell 0.8 W (Max.), BL 2.8 W (Max.)". */
function powerOf(part: string): (text: string) => string | undefined {
  return (text) => new RegExp(String.raw`\b(?:${part})\W{1,3}([\d.]+ ?W ?\(?(?:typ|max))`, 'i').exec(text)?.[1];
}

/** A table may give the power of the LEDs alone, where the summary counts their converter in. */
function crossCheckBacklight(rows: readonly Row[], draft: Draft): void {
  const key = 'backlight.power_w';
  for (const row of statements(rows, /^power consumption/i)) {
    const [stated, tabled] = [qualified(powerOf('b/?lu?')(row.text) ?? ''), draft.range(key)];
    if (stated && tabled && COLUMNS.some((column) => (stated[column] ?? tabled[column]) !== tabled[column])) {
      draft.withdraw(key, `${placeName(row)} gives another value for it`);
    } else draft.add(key, stated, row);
  }
}

/** One number with its unit, before or after it. */
const BARE_NUMBER = /^[^\d<>≤≥]*?(?:cd\/m2[^\d<>≤≥]*)?(?<!cd\/m)(\d+(?:\.\d+)?) ?(?:cd\/m2|nits?|V|Hz)?\W*$/i;

const SUMMARIZED: readonly Summarized[] = [
  { key: 'power.total_w', name: /^p_?total\b|^total power( consumption)?/i, unit: 'W', bounds: [0.05, 300] },
  { key: 'power.total_w', name: /^power consumption/i, part: totalPower, unit: 'W', bounds: [0.05, 300] },
  { key: 'power.logic_w', name: /^power consumption/i, part: powerOf('logic|cell'), unit: 'W', bounds: [0.01, 30] },
  { key: 'power.logic_w', name: /^(panel|logic|lcd) power consumption/i, unit: 'W', bounds: [0.01, 30] },
  { key: 'backlight.power_w', name: /^back ?light power consumption/i, unit: 'W', bounds: [0.2, 90] },
  {
    key: 'power.vdd_v',
    name: /^(nominal )?input ?voltage|^(logic |power )?supply ?voltage/i,
    unit: 'V',
    loneIsTypical: true,
    bounds: [1.5, 5.5],
  },
  {
    key: 'optical.luminance_nits',
    name: /^(white |surface |lcm |module )?(luminance|brightness)(?! ?uni)/i,
    unit: 'nits',
    loneIsTypical: true,
    bounds: [40, 2500],
  },
  {
    key: 'timing.frame_rate_hz',
    name: /^(frame|refresh) ?(rate|frequency)/i,
    unit: 'Hz',
    loneIsTypical: true,
    bounds: [23, 500],
  },
  { key: 'mechanical.weight_g', name: /^(module )?(weight|mass)/i, unit: 'g', bounds: [1, 50_000] },
];

/** Figures that no table of minimum, typical and maximum gave. */
export function readSummary(rows: readonly Row[], draft: Draft): void {
  const stating = rows.filter((row) => statesFigures(row) && !/electrical|absolute|back ?light/.test(row.section));
  crossCheckBacklight(stating, draft);
  for (const quantity of SUMMARIZED) {
    for (const row of statements(stating, quantity.name)) {
      const { text } = row;
      const bare = quantity.loneIsTypical ? BARE_NUMBER.exec(text)?.[1] : undefined;
      const range =
        qualified((quantity.part ? quantity.part(text) : text) ?? '') ?? (bare ? { typ: Number(bare) } : undefined);
      if (!range || draft.figures.has(quantity.key)) continue;
      const wanted = unitOf(quantity.unit ?? '')?.dimension;
      const units = text.split(/[\s()[\]@]+|(?<=\d)(?=[a-z])/i).map(unitOf);
      const unit = units.find((each) => each?.dimension === wanted);
      const numbers = Object.values(range);
      draft.add(quantity.key, measure({ ...row, range, numbers, isLone: false, unit }, quantity, draft), row);
    }
  }
}
