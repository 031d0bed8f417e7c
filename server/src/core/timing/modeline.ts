import { UserError } from '../errors';
import { decimal } from '../text';
import { horizontalTotal, refreshHz, verticalTotal, type Blanking, type Timing } from './timing';

/** The active size, the start and the end of the sync, and the total: how X11 and Linux count. */
export type Marks = readonly [active: number, syncStart: number, syncEnd: number, total: number];

/** Vertical marks count the lines of a whole frame, also when it is interlaced. */
export function marksOf(timing: Timing): { horizontal: Marks; vertical: Marks } {
  const marks = (active: number, blanking: Blanking, total: number, fields: number): Marks => {
    const syncStart = active + (blanking.border + blanking.front) * fields;
    return [active, syncStart, syncStart + blanking.sync * fields, total * fields];
  };
  return {
    horizontal: marks(timing.width, timing.horizontal, horizontalTotal(timing), 1),
    vertical: marks(timing.height, timing.vertical, verticalTotal(timing), timing.interlaced ? 2 : 1),
  };
}

export function modeline(timing: Timing): string {
  const { horizontal, vertical } = marksOf(timing);
  const name = `${timing.width}x${timing.height}${timing.interlaced ? 'i' : ''}_${refreshHz(timing).toFixed(2)}`;
  const sign = (blanking: Blanking): string => (blanking.positiveSync ? '+' : '-');
  const flags = `${sign(timing.horizontal)}HSync ${sign(timing.vertical)}VSync${timing.interlaced ? ' Interlace' : ''}`;
  return `Modeline "${name}" ${decimal(timing.clockKHz / 1000)} ${horizontal.join(' ')} ${vertical.join(' ')} ${flags}`;
}

const MODELINE = /(?:^|[\s"])(\d+(?:\.\d+)?)((?:\s+\d+){8})((?:\s+[-+]?[a-z]+)*)\s*(?:\(.*)?$/i;

/** Reads a modeline, with or without its keyword and name. Undefined where the text is not shaped like one. */
export function parseModeline(text: string): Timing | undefined {
  const match = MODELINE.exec(text.trim());
  if (!match) return undefined;
  const numbers = match[2].trim().split(/\s+/).map(Number);
  const flags = match[3].toLowerCase().split(/\s+/).filter(Boolean);
  const unknown = flags.find((flag) => !/^([-+][hv]sync|interlaced?)$/.test(flag));
  if (unknown) throw new UserError(`An EDID cannot store the modeline flag "${unknown}".`);
  const interlaced = flags.some((flag) => flag.startsWith('interlace'));
  const blanking = (axis: 'h' | 'v', [active, start, end, total]: number[], fields: number): Blanking => {
    if (!(active > 0 && active <= start && start < end && end <= total)) {
      const direction = axis === 'h' ? 'horizontal' : 'vertical';
      throw new UserError(`The modeline's ${direction} figures must rise, but are ${active} ${start} ${end} ${total}.`);
    }
    const [front, sync] = [Math.floor((start - active) / fields), Math.floor((end - start) / fields)];
    const back = Math.floor((total - active) / fields) - front - sync;
    return { front, sync, back, border: 0, positiveSync: flags.includes(`+${axis}sync`) };
  };
  return {
    width: numbers[0],
    height: numbers[4],
    interlaced,
    clockKHz: Math.round(Number(match[1]) * 1000),
    horizontal: blanking('h', numbers.slice(0, 4), 1),
    vertical: blanking('v', numbers.slice(4), interlaced ? 2 : 1),
    wholeLineFields: false,
  };
}
