import type { Edid } from '../edid';
import { shortCoordinate } from '../structures/base/codecs';
import type { Facts, VrrRange } from '../structures/facts';
import { companyName } from '../tables/vendors';
import type { Summary } from '../../public/json';

type Pair = readonly [number, number];

const short = ([x, y]: Pair): Pair => [shortCoordinate(x), shortCoordinate(y)];

function vrrOf(facts: Facts, origin: VrrRange['origin']): Pair | null {
  const range = facts.vrrRanges.find((stated) => stated.origin === origin && stated.minHz && stated.maxHz);
  return range ? [range.minHz, range.maxHz] : null;
}

/** The HDMI Forum's rate where it gives one, or else HDMI 1.4's; 0 where neither does. */
export function maxTmdsMHz(facts: Facts): number {
  const stated = facts.hdmiLinks.filter((link) => link.maxTmdsMHz);
  return (stated.find((link) => link.origin === 'hdmi-forum') ?? stated[0])?.maxTmdsMHz ?? 0;
}

export function summarize({ facts }: Edid): Summary {
  const { identity } = facts;
  const size = facts.sizes.find((stated) => stated.origin === 'base' && stated.widthMm && stated.heightMm);
  const colors = facts.chromaticities.find((stated) => stated.origin === 'base');
  const limits = facts.rangeLimits.find((stated) => stated.origin === 'base');
  const peak = facts.luminances.find((stated) => stated.origin === 'cta' && stated.of === 'max');
  return {
    manufacturer: identity?.manufacturer ?? null,
    company: (identity && companyName(identity.manufacturer)) ?? null,
    productCode: identity?.productCode ?? null,
    version: identity?.version ?? null,
    name: facts.names.map((name) => name.text.trim()).find(Boolean) ?? null,
    sizeCm: size ? [size.widthMm / 10, size.heightMm / 10] : null,
    gamma: identity?.gamma ?? null,
    chromaticity: colors
      ? { red: short(colors.red), green: short(colors.green), blue: short(colors.blue), white: short(colors.white) }
      : null,
    rangeLimits: limits
      ? { verticalHz: limits.verticalHz, horizontalKHz: limits.horizontalKHz, maxClockMHz: limits.maxClockMHz }
      : null,
    physicalAddress: facts.hdmiLinks.find((link) => link.physicalAddress)?.physicalAddress ?? null,
    maxTmdsMHz: maxTmdsMHz(facts) || null,
    vrrHz: vrrOf(facts, 'hdmi-forum'),
    freeSyncHz: vrrOf(facts, 'freesync'),
    hdrMaxNits: peak?.nits ? Number(peak.nits.toFixed(3)) : null,
    audioChannels: Math.max(0, ...facts.audioFormats.map((format) => format.channels)) || null,
  };
}
