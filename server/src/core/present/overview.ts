import { hex } from '../bytes';
import type { Edid } from '../edid';
import { fastestMode, largestMode, preferredMode } from '../facts/modes';
import { maxTmdsMHz } from '../facts/summary';
import { tilingOf } from '../facts/tiles';
import { vrrFaults } from '../linux/limits';
import { CTA_BLOCK, CTA_FLAGS, HDR_STATIC_BLOCK } from '../structures/cta';
import { VRR_NAMES, type Facts, type Luminance, type Mode } from '../structures/facts';
import { companyName } from '../tables/vendors';
import { decimal, listed, plural, printable } from '../text';
import { neededLinks } from '../timing/link';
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

const isSubsampled = ({ modes }: Facts, name: string): boolean =>
  modes.every(({ timing, ycbcr420 }) => ycbcr420 === 'only' || timingName(timing) !== name);

function modeNames(facts: Facts, ...modes: (Mode | undefined)[]): string[] {
  return unique(
    modes.flatMap((mode) => {
      if (!mode) return [];
      const name = timingName(mode.timing);
      return mode.ycbcr420 === 'only' && isSubsampled(facts, name) ? `${name} in YCbCr 4:2:0 only` : name;
    }),
  );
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

interface NamedRange {
  /** "48–144 Hz" */
  readonly text: string;
  readonly name: string;
  /** The EDID alone does not tell whether the rate may vary. */
  readonly isDoubtful?: boolean;
}

/** Over DisplayPort, the range limits are the range. Adaptive-Sync keeps one line rate, and states it as both limits. */
function limitsRanges({ identity, rangeLimits }: Facts): NamedRange[] {
  if (identity?.connector !== 'DisplayPort') return [];
  return rangeLimits
    .filter(({ origin, source }) => origin === 'base' && !vrrFaults(source).length)
    .flatMap(({ verticalHz: [min, max], horizontalKHz: [slowest, fastest] }) =>
      min && max > min ? { text: `${min}–${max} Hz`, name: 'range limits', isDoubtful: slowest !== fastest } : [],
    );
}

function vrrRanges(facts: Facts): NamedRange[] {
  const stated = facts.vrrRanges.flatMap(({ origin, minHz, maxHz }) => {
    const name = VRR_NAMES[origin];
    if (minHz && maxHz > minHz) return { text: `${minHz}–${maxHz} Hz`, name };
    // To HDMI, a maximum of 0 is the rate of the mode in use.
    return minHz && !maxHz && origin === 'hdmi-forum' ? { text: `from ${minHz} Hz`, name } : [];
  });
  return [...stated, ...limitsRanges(facts)];
}

/** The display in one line, for a code lens or a list. */
export function displayTitle(edid: Edid): string {
  const { facts } = edid;
  const vrr = vrrRanges(facts).find(({ isDoubtful }) => !isDoubtful);
  return [
    displayName(edid),
    modeNames(facts, preferredMode(facts), largestMode(facts)).join(', up to '),
    unique(facts.hdrFormats).join(', '),
    vrr && `VRR ${vrr.text}`,
    facts.audioFormats.length && 'audio',
  ]
    .filter(Boolean)
    .join(' · ');
}

function screenLine(edid: Edid): string | undefined {
  const { facts } = edid;
  const { identity } = facts;
  if (!identity) return undefined;
  const stated = facts.sizes.find((size) => size.widthMm && size.heightMm);
  const image = preferredMode(facts)?.sizeMm;
  // A timing's size is finer, but is often only an aspect ratio.
  const agrees =
    image && stated && Math.abs(image[0] - stated.widthMm) <= 10 && Math.abs(image[1] - stated.heightMm) <= 10;
  const size = agrees ? image : stated && [stated.widthMm, stated.heightMm];
  const tiles = tilingOf(edid);
  return [
    size &&
      `${decimal(Math.hypot(...size) / MM_PER_INCH, 1)} inches (${decimal(size[0], 1)} × ${decimal(size[1], 1)} mm)`,
    identity.digital ? (identity.connector ?? 'digital input') : 'analog input',
    identity.bitsPerColor && `${identity.bitsPerColor} bits a colour`,
    tiles && `one of ${tiles.columns}×${tiles.rows} tiles, ${tiles.width}×${tiles.height} in all`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** An extension block may put another mode before the base block's, for the sources that read it. */
function preferredLine(facts: Facts): string | undefined {
  const [first, ...others] = modeNames(facts, preferredMode(facts), ...facts.modes.filter((mode) => mode.preferred));
  return others.length ? `${first}; an extension block prefers ${listed(others)}` : first;
}

/** Each standard states a peak of its own. The first two are HDR10's, and the others go by their names. */
const PEAK_NAMES: Readonly<Record<Luminance['origin'], string>> = {
  cta: '',
  displayid: '',
  'dolby-vision': ' by Dolby Vision',
  'hdr10-plus': ' by HDR10+',
  freesync: ' by FreeSync',
};

function hdrLine({ facts, root }: Edid): string {
  const formats = listed(unique(facts.hdrFormats));
  if (!formats) return 'none';
  const [peak] = Object.keys(PEAK_NAMES).flatMap((wanted) =>
    facts.luminances.filter(({ origin, of, nits }) => origin === wanted && of === 'max' && nits),
  ) as (Luminance | undefined)[];
  const isInCta = root.findAll(HDR_STATIC_BLOCK).some(({ parent }) => parent?.type === CTA_BLOCK);
  return [
    formats,
    peak && `, up to ${Math.round(peak.nits)} cd/m²${PEAK_NAMES[peak.origin]}`,
    facts.hdrFormats.includes('HDR10') && !isInCta && '; only in DisplayID, where some compositors do not look',
  ]
    .filter(Boolean)
    .join('');
}

function vrrLine(facts: Facts): string {
  const ranges = vrrRanges(facts);
  const namesOf = (text: string): string[] => ranges.flatMap((range) => (range.text === text ? range.name : []));
  const line = unique(ranges.map(({ text }) => `${text} (${unique(namesOf(text)).join(', ')})`)).join(', ');
  if (!line) return 'no range stated';
  return ranges.every(({ isDoubtful }) => isDoubtful) ? `${line}, if the display has Adaptive-Sync` : line;
}

function audioLine({ facts: { audioFormats }, blocks }: Edid): string {
  const channels = Math.max(0, ...audioFormats.map((format) => format.channels));
  const names = listed(unique(audioFormats.map((format) => format.name)));
  if (names) return names + (channels ? `, up to ${plural(channels, 'channel')}` : '');
  const isBasic = blocks.some((block) => block.type === CTA_BLOCK && block.stored(CTA_FLAGS.basicAudio));
  return isBasic ? 'basic audio (stereo LPCM), with no formats listed' : 'no formats listed';
}

function linkLine(facts: Facts): string | undefined {
  const gbps = facts.modes.reduce((most, mode) => Math.max(most, dataRateOf(mode)), 0);
  if (!gbps || !facts.identity?.digital) return undefined;
  const isDisplayPort = facts.identity.connector === 'DisplayPort';
  const isHdmi = facts.hdmiLinks.length > 0;
  // Some monitors give one EDID on both inputs, and many say neither.
  const needed = neededLinks(gbps, isHdmi === isDisplayPort ? undefined : isHdmi ? 'hdmi' : 'displayPort');
  const frl = Math.max(0, ...facts.hdmiLinks.map((link) => link.maxFrlGbps));
  const takes = [
    maxTmdsMHz(facts) && `${maxTmdsMHz(facts)} MHz TMDS`,
    frl && `${frl} Gbit/s FRL${facts.hdmiLinks.some(({ dsc }) => dsc) ? ' with DSC' : ''}`,
  ].filter(Boolean);
  const limits = takes.length ? `; ${isDisplayPort ? 'over HDMI ' : ''}it takes ${takes.join(' and ')}` : '';
  const isHalved = facts.modes.some((mode) => mode.ycbcr420 === 'only' && dataRateOf(mode) === gbps);
  return `${decimal(gbps, 2)} Gbit/s at 8 bits a colour${isHalved ? ' in 4:2:0' : ''}, which needs ${needed}${limits}`;
}

/** What the display is and can do, in plain words. */
export function overview(edid: Edid): OverviewLine[] {
  const { facts } = edid;
  const { identity } = facts;
  const company = identity && companyName(identity.manufacturer);
  const lines: Record<string, string | undefined> = {
    Display: identity && `${displayName(edid)}${company ? `, by ${company}` : ''}, ${identity.year}`,
    Screen: screenLine(edid),
    'Preferred mode': preferredLine(facts),
    'Best mode': modeNames(facts, largestMode(facts), fastestMode(facts)).join('; fastest '),
    HDR: hdrLine(edid),
    VRR: vrrLine(facts),
    Audio: audioLine(edid),
    Link: linkLine(facts),
    EDID: identity && `version ${identity.version}, ${plural(edid.blocks.length, 'block')}`,
  };
  return Object.entries(lines).flatMap(([label, text]) => (text ? [{ label, text: printable(text) }] : []));
}
