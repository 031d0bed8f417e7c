export type PinKind = 'pair' | 'power' | 'ground' | 'unused' | 'signal';

export interface PairHalf {
  /** The same for both halves. */
  readonly pair: string;
  readonly positive: boolean;
}

const POWER =
  /^\+?\d[\d.]*V\d*$|V(DD|CC|LED|IN|BL|GH|GL|SP|SN|TSP|EDID|COM|EE|BAT)|PWR|POWER|^B?LED.?[AK+-]\d?$|ANODE|CATHODE/;
const GROUND = /GND|VSS|GROUND/;
const UNUSED = /^(N[./]?C\b|RESERVE|RSV)/;
const CONTROL = /(^|[^A-Z])EN($|[^A-Z])|ENABLE|PWM/;
/** With a bare P or N, only names of links count: RESET_N and SPI_DIN are no halves. */
const LINK_NAME =
  /^(.*(?:LANE|AUX|RX|DSI|MIPI|LVDS?|ML|CL?K|CLKIN|DATA|USB|(?<![A-Z])[RT]?D(?=_?\d|[PN]_?\d)).*?)(P|(?<!I)N)(_?[0-3][A-Z]?)?$/;

function normal(name: string): string {
  return name
    .toUpperCase()
    .replace(/[–—−]/g, '-')
    .replace(/\s+/g, '_')
    .replace(/\(([+-])\)$/, '$1');
}

export function pairHalf(name: string): PairHalf | undefined {
  const text = normal(name.trim());
  if (text.length > 40 || GROUND.test(text) || UNUSED.test(text) || (POWER.test(text) && !/LVDS|RX/.test(text)))
    return undefined;
  const signed = /^(.*[A-Z\d].*?)([+-])$/.exec(text) ?? LINK_NAME.exec(text) ?? /^(D)([PN])(_?\d)$/.exec(text);
  if (!signed) return undefined;
  // The N of RXIN0 and CLK_EN belongs to a word.
  if (signed[2] === 'N' && /(I|(?<![A-Z])E)$/.test(signed[1])) return undefined;
  return { pair: (signed[1] + (signed.at(3) ?? '')).replace(/_/g, ''), positive: '+P'.includes(signed[2]) };
}

export function pinKind(name: string): PinKind {
  const text = normal(name.trim());
  if (UNUSED.test(text)) return 'unused';
  if (GROUND.test(text)) return 'ground';
  if (pairHalf(name)) return 'pair';
  return POWER.test(text) && !CONTROL.test(text) ? 'power' : 'signal';
}
