// The names of a connector's signals, in capitals and without spaces and underscores.
import { say } from './say';

export const SIGNALS = {
  /** The color, and the number of the bit. */
  colorBit: /^(?:D|LCD|P)?([RGB])(?:ED|REEN|LUE|D|A)?(\d)$/,
  dataBit: /^(?:DB?|DATA|PD)(\d\d?)$/,
  rgbControl: /^(?:LCD)?(?:DEN?|ENABLE|ENAB?|[HV]S(?:YNC|D)?|[DP]CLK|DOTCLK)$/,
  horizontalSync: /^(?:LCD)?HS(?:YNC|D)?$/,
  verticalSync: /^(?:LCD)?VS(?:YNC|D)?$/,
  dataEnable: /^(?:LCD)?(?:DEN?|ENAB)$/,
  aux: /AUX/,
  lvds: /LVDS|^(?:ODD|EVEN|[OE])?R(?:X|IN)|IN\d[+P-]|^[NP]IND?\d|^LV\d/,
  dsi: /MIPI|DSI|^(?:TE|IOVCC|VDDIO?|VSP|VSN|VCI)$/,
  clock: /CL?K|^RX?[OE]?C[+PN-]|^[NP]INC|^T?C[PN]$/,
};

const polarityOf = (signal: string): RegExp =>
  say(
    new RegExp(
      `\\b(?:${signal})\\b\\W*(?:signal )?(?:polarity\\W*(?:is )?(?:nega|posi)tive|(?:is )?(?:active (?:low|high)|(?:low|high) active))`,
    ),
  );

export const LEVELS = {
  polarity: { negative: say(/negative|active low|low active/), positive: say(/positive|active high|high active/) },
  horizontalPolarity: polarityOf('h sync|hs'),
  verticalPolarity: polarityOf('v sync|vs'),
  enablePolarity: polarityOf('den?|data enable'),
  edge: { rising: say(/rising|positive edge/), falling: say(/falling|negative edge/) },
  sampling: say(/(latch|sampl|fetch|strob|captur).*edge|edge.*(latch|sampl|fetch|trigger)/),
  otherClock: say(/\bscl|\bsck|\bsd[aio]\b|serial|\bspi\b|\bwrx?\b|\brdx?\b|i2c/),
};
