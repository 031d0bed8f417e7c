import type { Edid } from '../../core/edid';
import { JOBS, jobChoices } from '../../core/jobs';
import { isDisplayPort } from '../../core/jobs/connector';
import { nodeAt } from '../../core/layout';
import { parseModeName } from '../../core/timing/calculator';
import { refreshHz } from '../../core/timing/timing';
import type { JobOffer, OfferedJob } from '../../protocol/editor';

type Test = (edid: Edid) => unknown;

const GROUPS: Readonly<Record<string, readonly string[]>> = {
  Modes: ['addMode', 'removeMode', 'preferMode', 'keepMode', 'maxMode', 'maxClock'],
  'Colour and HDR': ['forceRgb', 'drop420', 'addHdr', 'hdr', 'copyHdr'],
  'Variable refresh': ['addVrr', 'addFreeSync', 'vrr'],
  'Sound and link': ['addAudio', 'removeAudio', 'link', 'connector'],
  Identity: ['name', 'size', 'serial', 'stripSerial'],
};
const OTHERS = 'Parts';

const has =
  (path: string): Test =>
  ({ root }) =>
    nodeAt(root, path);
const hasSeveralModes: Test = ({ facts }) => facts.modes.length > 1;

/** Without this a job has nothing to work on. */
const NEEDS: Readonly<Partial<Record<string, Test>>> = {
  removeMode: hasSeveralModes,
  preferMode: hasSeveralModes,
  keepMode: hasSeveralModes,
  drop420: ({ blocks }) => blocks.length > 1,
  hdr: ({ facts }) => facts.hdrFormats.length || facts.luminances.length,
  copyHdr: has('displayid'),
  vrr: ({ facts }) => facts.vrrRanges.length || facts.rangeLimits.length,
  removeAudio: (edid) => edid.facts.audioFormats.length || has('cta')(edid),
  link: (edid) => !isDisplayPort(edid),
};

/** In the order of their groups. */
export function jobsFor(edid: Edid): OfferedJob[] {
  const order = [...Object.keys(GROUPS), OTHERS];
  return JOBS.map((job) => ({
    ...job,
    group: order.find((group) => GROUPS[group]?.includes(job.id)) ?? OTHERS,
    applies: !NEEDS[job.id] || Boolean(NEEDS[job.id]?.(edid)),
  })).sort((a, b) => order.indexOf(a.group) - order.indexOf(b.group));
}

interface Ability {
  readonly job: string;
  /** What people look for it by. */
  readonly words: string;
  readonly isThere: Test;
  readonly values?: Readonly<Record<string, string>>;
}

const hasRange =
  (...origins: string[]): Test =>
  ({ facts }) =>
    facts.vrrRanges.some(({ origin, minHz }) => minHz && origins.includes(origin));

const ABILITIES: readonly Ability[] = [
  {
    job: 'addHdr',
    words: 'HDR10, PQ, peak luminance in nits, BT.2020',
    isThere: ({ facts }) => facts.hdrFormats.includes('HDR10'),
  },
  {
    job: 'addVrr',
    words: 'VRR, variable refresh rate, Adaptive-Sync, G-Sync',
    isThere: hasRange('hdmi-forum', 'adaptive-sync'),
  },
  { job: 'addFreeSync', words: 'AMD FreeSync', isThere: hasRange('freesync') },
  { job: 'addAudio', words: 'audio, sound, speakers', isThere: ({ facts }) => facts.audioFormats.length },
  {
    job: 'connector',
    words: 'HDMI',
    isThere: ({ facts }) => facts.hdmiLinks.length,
    values: { to: 'hdmi' },
  },
  { job: 'name', words: 'product name', isThere: ({ facts }) => facts.names.length },
];

/** Formats that "Add an audio format" knows by the words that are searched for. */
const SOUND_FORMAT = /^(?:dolby )?(atmos|truehd|e?ac-?3|dts(?:[:-]?(?:x|hd))?|aac|lpcm)$/;
const MOST_OFFERS = 3;

function offer(id: string, about: string, values: JobOffer['values'] = {}): JobOffer[] {
  return JOBS.filter((job) => job.id === id).map((job) => ({ job, about, values }));
}

function modeOffers({ facts }: Edid, search: string): JobOffer[] {
  const mode = search.replace(/^([\d.]+) ?hz$/, '@$1');
  const name = parseModeName(mode.replace(/^@/, '0x0@'));
  if (!name || (name.width && name.height < 100)) return [];
  const isListed = facts.modes.some(
    ({ timing }) =>
      (!name.width || (timing.width === name.width && timing.height === name.height)) &&
      (!name.rateHz || Math.abs(refreshHz(timing) - name.rateHz) < 0.5),
  );
  return isListed ? [] : offer('addMode', search, { mode: name.rateHz ? mode : `${name.width}x${name.height}@60` });
}

/** Each kind of part that is nowhere in the EDID, in the first place that takes it. */
function partOffers(edid: Edid, matches: (label: string) => boolean): JobOffer[] {
  if (edid.records.some(({ name }) => matches(name))) return [];
  const known = new Set<string | undefined>(edid.records.map(({ type }) => type.key));
  return jobChoices(edid, 'add')
    .path.filter(({ value, label }) => matches(label) && known.size < known.add(value.split('.').at(-1)).size)
    .flatMap(({ value, label }) => offer('add', label, { path: value }));
}

/** The jobs that add what an EDID lacks: all of its abilities, or whatever is searched for. */
export function offersFor(edid: Edid, typed: string): JobOffer[] {
  const search = typed.trim().toLowerCase();
  const matches = (text: string): boolean => {
    const words = text.toLowerCase().split(/[\s,]+/);
    return search.split(/\s+/).every((start) => words.some((word) => word.startsWith(start)));
  };
  const abilities = ABILITIES.filter(({ words, isThere }) => matches(words) && !isThere(edid)).flatMap(
    ({ job, words, values }) => offer(job, words, values),
  );
  if (!search) return abilities;
  if (search.length < 3) return [];
  const format = SOUND_FORMAT.exec(search)?.[1];
  if (format) return offer('addAudio', format, { format });
  const whole = [...modeOffers(edid, search), ...abilities];
  if (whole.length) return whole.slice(0, MOST_OFFERS);
  return partOffers(edid, matches).slice(0, MOST_OFFERS);
}
