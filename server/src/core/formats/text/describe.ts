import { declarationBefore } from './code/declaration';
import { type Source, withoutComments } from './source';

export const HEX_DUMP = 'hex dump';
/** Code elsewhere may count on the length of these. */
export const SOURCE_FORMS = /array|string|assembler/;

/** Each is tried on the text that leads up to the first byte, without its comments. */
const FORMS: readonly (readonly [RegExp, string])[] = [
  [/=hex(?:\(3\))?:[\s\\]*$|REG_BINARY\s*$/i, 'registry value'],
  [/(?:\[ *\d+\.\d+\]|\d\d:\d\d:\d\d).*$/, 'log'],
  [/EDID_OVERRIDE.*$/i, 'INF file'],
  [/memory_initialization_vector[^;]*$|@[\da-f]+\s*$/i, 'memory file'],
  [/"\w+" = <$/, 'ioreg listing'],
  [/(?:^|[;{\n])\s*[\w,-]+ = (?:\/bits\/ 8 <|\[(?=\s*$))\s*$/, 'byte list'],
  [/\][\w ]*=?\s*\{[\s{]*(?:\(\w+\) ?)?$/, 'array'],
  [/[=:(]\s*[\w!&@.<>[\] ]*[{[(]\s*(?:\(?\w+[()] ?)?$/, 'array'],
  [/\{[\s{\\]*$/, 'array'],
  [/=\s*\(?\s*\*?b?["']$/, 'string literal'],
  [/(?:\bdb|\.byte|\bdcb|\bdefb)\s+$/i, 'assembler data'],
  [/\sEDID:\s+$/, 'listing'],
];
const CONNECTOR =
  /\b(?:card\d+-)?((?:e?DP|HDMI|DVI|VGA|LVDS|DSI|DPI|DFP|CRT|DisplayPort|Virtual)(?:-[ABDI])?-?\d+(?:-\d+)*)\b|\\DISPLAY\\(\w+)\\/g;

/** What the bytes from `start` are written as, and what the text since `since` calls them. */
export function describe(source: Source, start: number, since: number): { form: string; label?: string } {
  const lead = withoutComments(source.before(start, 400)).slice(-160);
  let form = FORMS.find(([pattern]) => pattern.test(lead))?.[1] ?? HEX_DUMP;
  if (form === 'byte list')
    form =
      /^[\da-f]{2}[ \da-f]/i.test(source.text.slice(start, start + 3)) || lead.includes('/bits/')
        ? 'device tree'
        : 'array';
  if (form === 'string literal' && source.text[start] !== '\\') form = HEX_DUMP;
  if (form === 'array' && /\b(?:char|u?int8_t|u8|BYTE|UINT8)\b[^=:]*\][\w ]*=\s*\{/.test(lead)) form = 'C array';
  const connector = [...source.before(start, Math.min(start - since, 3000)).matchAll(CONNECTOR)].at(-1);
  const variable = /array|device tree|string/.test(form) ? declarationBefore(source, start)?.name : undefined;
  return { form, label: variable ?? connector?.[1] ?? connector?.[2] };
}
