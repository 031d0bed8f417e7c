import type { Timing } from './timing';

/** Each link with the pixel data that it carries after its line coding, in Gbit/s. */
type Links = readonly (readonly [name: string, gbps: number])[];

const BITS_PER_PIXEL = 24;
const FRL_CODING = 16 / 18;
/** DSC goes down to 8 bits a pixel. */
const DSC_RATIO = 3;
const HBR3_GBPS = 25.92;

const HDMI: Links = [
  ['HDMI 1.0', 3.96],
  ['HDMI 1.3', 8.16],
  ['HDMI 2.0', 14.4],
  ...[24, 32, 40, 48].map((rate) => [`HDMI 2.1 FRL ${rate}G`, rate * FRL_CODING] as const),
];

/** On four lanes. */
const DISPLAYPORT: Links = [
  ['DisplayPort RBR', 5.184],
  ['DisplayPort HBR', 8.64],
  ['DisplayPort HBR2', 17.28],
  ['DisplayPort HBR3', HBR3_GBPS],
  ['DisplayPort UHBR10', 38.69],
  ['DisplayPort UHBR13.5', 52.22],
  ['DisplayPort UHBR20', 77.37],
];

/** The pixel data of a mode at 8 bits a colour, blanking included. 4:2:0 halves it. */
export function dataRateGbps(timing: Timing, subsampled = false): number {
  return (timing.clockKHz * BITS_PER_PIXEL) / (subsampled ? 2e6 : 1e6);
}

export function frlDataRateGbps(linkGbps: number): number {
  return linkGbps * FRL_CODING;
}

function slowestOf(links: Links, gbps: number, family: string): string {
  return links.find(([, capacity]) => capacity >= gbps)?.[0] ?? `${family} with DSC`;
}

/** The slowest link of each family that carries a data rate. */
export function linksFor(gbps: number): { hdmi: string; displayPort: string } {
  return { hdmi: slowestOf(HDMI, gbps, 'HDMI 2.1'), displayPort: slowestOf(DISPLAYPORT, gbps, 'DisplayPort') };
}

/** The links of the given families that a data rate needs, in words. Most fast monitors get by with compression. */
export function neededLinks(gbps: number, only?: 'hdmi' | 'displayPort'): string {
  const { hdmi, displayPort } = linksFor(gbps);
  if (only === 'hdmi') return hdmi;
  const isCompressed = gbps > HBR3_GBPS && gbps <= HBR3_GBPS * DSC_RATIO;
  return `${only ? '' : `${hdmi} or `}${displayPort}${isCompressed ? ', or DisplayPort 1.4 (HBR3) with DSC' : ''}`;
}
