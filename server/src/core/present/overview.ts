import { hex } from '../bytes';
import type { Edid } from '../edid';
import { fastestMode, largestMode, preferredMode } from '../facts/modes';
import { maxTmdsMHz } from '../facts/summary';
import { VRR_NAMES, type Facts, type Mode, type VrrRange } from '../structures/facts';
import { companyName } from '../tables/vendors';
import { decimal, listed, plural, printable } from '../text';
import { linksFor } from '../timing/link';
import { timingName } from '../timing/timing';
import { dataRateOf } from './modes';

export interface OverviewLine {
  readonly label: string;
  /** Free of control characters, but not escaped for any markup. */
  readonly text: string;
}

const MM_PER_INCH = 25.4;

function unique<T>(items: readonly T[]): T[] {
  return [...new Set(items)];
}

function modeNames(...modes: (Mode | undefined)[]): string[] {
  return unique(modes.flatMap((mode) => (mode ? [timingName(mode.timing)] : [])));
}

/** Laptop panels have no name descriptor: their model is the last plain text that holds a digit. */
function panelModel({ blocks }: Edid): string | undefined {
  const texts = (blocks[0]?.records ?? [])
    .filter((record) => record.length === 18 && record.byte(0) === 0 && record.byte(3) === 0xfe)
    .map((record) =>
      String.fromCharCode(...record.slice.subarray(5))
        .split('\n')[0]
        .trim(),
    );
  return texts.findLast((text) => /^[ -~]{5,}$/.test(text) && /\d/.test(text));
}

/** The maker's code and the model: "AUO B116XAK01.0". */
function displayName(edid: Edid): string {
  const { identity, names } = edid.facts;
  if (!identity) return 'Unknown display';
  const model = names.map((name) => name.text.trim()).find(Boolean) ?? panelModel(edid) ?? hex(identity.productCode, 4);
  return printable(model.startsWith(identity.manufacturer) ? model : `${identity.manufacturer} ${model}`);
}

function statedRanges(facts: Facts): VrrRange[] {
  return facts.vrrRanges.filter((range) => range.minHz && range.maxHz > range.minHz);
}

/** The display in one line, for a code lens or a list. */
export function displayTitle(edid: Edid): string {
  const { facts } = edid;
  const vrr = statedRanges(facts)[0];
  return [
    displayName(edid),
    modeNames(preferredMode(facts), largestMode(facts)).join(', up to '),
    unique(facts.hdrFormats).join(', '),
    vrr && `VRR ${vrr.minHz}–${vrr.maxHz} Hz`,
    facts.audioFormats.length && 'audio',
  ]
    .filter(Boolean)
    .join(' · ');
}

function screenLine(facts: Facts): string | undefined {
  const { identity } = facts;
  if (!identity) return undefined;
  const stated = facts.sizes.find((size) => size.widthMm && size.heightMm);
  const image = preferredMode(facts)?.sizeMm;
  // A timing's size is finer, but is often only an aspect ratio.
  const agrees =
    image && stated && Math.abs(image[0] - stated.widthMm) <= 10 && Math.abs(image[1] - stated.heightMm) <= 10;
  const size = agrees ? image : stated && [stated.widthMm, stated.heightMm];
  return [
    size &&
      `${decimal(Math.hypot(...size) / MM_PER_INCH, 1)} inches (${decimal(size[0], 1)} × ${decimal(size[1], 1)} mm)`,
    identity.digital ? (identity.connector ?? 'digital input') : 'analog input',
    identity.bitsPerColor && `${identity.bitsPerColor} bits a colour`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** An extension block may put another mode before the base block's, for the sources that read it. */
function preferredLine(facts: Facts): string | undefined {
  const [first, ...others] = modeNames(preferredMode(facts), ...facts.modes.filter((mode) => mode.preferred));
  return others.length ? `${first}; an extension block prefers ${listed(others)}` : first;
}

function hdrLine(facts: Facts): string {
  const peak = facts.luminances.find((luminance) => luminance.of === 'max' && luminance.nits);
  const formats = listed(unique(facts.hdrFormats));
  return formats ? formats + (peak ? `, up to ${Math.round(peak.nits)} cd/m²` : '') : 'none';
}

function vrrLine(facts: Facts): string {
  const ranges = statedRanges(facts).map((range) => `${range.minHz}–${range.maxHz} Hz (${VRR_NAMES[range.origin]})`);
  return unique(ranges).join(', ') || 'no range stated';
}

function audioLine({ audioFormats }: Facts): string {
  const channels = Math.max(0, ...audioFormats.map((format) => format.channels));
  const names = listed(unique(audioFormats.map((format) => format.name)));
  return names ? names + (channels ? `, up to ${plural(channels, 'channel')}` : '') : 'no formats listed';
}

function linkLine(facts: Facts): string | undefined {
  const gbps = facts.modes.reduce((most, mode) => Math.max(most, dataRateOf(mode)), 0);
  if (!gbps || !facts.identity?.digital) return undefined;
  const { hdmi, displayPort } = linksFor(gbps);
  const isDisplayPort = facts.identity.connector === 'DisplayPort';
  const isHdmi = facts.hdmiLinks.length > 0;
  // Some monitors give one EDID on both inputs, and many say neither.
  const needed = isHdmi === isDisplayPort ? `${hdmi} or ${displayPort}` : isHdmi ? hdmi : displayPort;
  const frl = Math.max(0, ...facts.hdmiLinks.map((link) => link.maxFrlGbps));
  const takes = [maxTmdsMHz(facts) && `${maxTmdsMHz(facts)} MHz TMDS`, frl && `${frl} Gbit/s FRL`].filter(Boolean);
  const limits = takes.length ? `; ${isDisplayPort ? 'over HDMI ' : ''}it takes ${takes.join(' and ')}` : '';
  return `${decimal(gbps, 2)} Gbit/s at 8 bits a colour, which needs ${needed}${limits}`;
}

/** What the display is and can do, in plain words. */
export function overview(edid: Edid): OverviewLine[] {
  const { facts } = edid;
  const { identity } = facts;
  const company = identity && companyName(identity.manufacturer);
  const lines: Record<string, string | undefined> = {
    Display: identity && `${displayName(edid)}${company ? `, by ${company}` : ''}, ${identity.year}`,
    Screen: screenLine(facts),
    'Preferred mode': preferredLine(facts),
    'Best mode': modeNames(largestMode(facts), fastestMode(facts)).join('; fastest '),
    HDR: hdrLine(facts),
    VRR: vrrLine(facts),
    Audio: audioLine(facts),
    Link: linkLine(facts),
    EDID: identity && `version ${identity.version}, ${plural(edid.blocks.length, 'block')}`,
  };
  return Object.entries(lines).flatMap(([label, text]) => (text ? [{ label, text: printable(text) }] : []));
}
