import type { Edid } from '../edid';
import { UserError } from '../errors';
import { preferredMode } from '../facts/modes';
import { wholeHz } from '../linux';
import { printable } from '../text';
import { parseModeName } from '../timing/calculator';
import { AUDIO } from './audio';
import type { Question, Topic } from './cause';
import { COLORS } from './colors';
import { HDR } from './hdr';
import { modeTopic } from './mode';
import { VRR } from './vrr';

const TOPICS = new Map<string, Topic>([
  ...[HDR, VRR, AUDIO, COLORS].map((topic) => [topic.id, topic] as const),
  ['colours', COLORS],
  ['sound', AUDIO],
  ['freesync', VRR],
]);

const SIZES: Readonly<Partial<Record<string, string>>> = {
  '720p': '1280x720',
  '1080p': '1920x1080',
  '1440p': '2560x1440',
  '2160p': '3840x2160',
  '4k': '3840x2160',
  '8k': '7680x4320',
};

/** "4K60" and "1440p 144 Hz", as people say it. */
function spelledOut(text: string): string {
  const [, size = '', rate] = /^(\d+[kp])\s*(?:@|at)?\s*([\d.]+)?\s*(?:hz)?$/.exec(text) ?? [];
  return SIZES[size] ? SIZES[size] + (rate ? `@${rate}` : '') : text;
}

/** A rate alone is about the display's own size, so the topic is known only with its EDID. */
export function parseTopic(given: string): Question {
  const text = given.trim().toLowerCase();
  const topic = TOPICS.get(text);
  if (topic) return () => topic;
  const rateHz = Number(/^@?\s*([\d.]+)\s*(?:hz)?$/.exec(text)?.[1]);
  if (rateHz > 0) return (edid) => modeTopic({ ...ownSize(edid), interlaced: false, rateHz, rest: '' });
  const name = parseModeName(spelledOut(text));
  if (name?.width && name.height && name.rateHz !== 0 && !name.rest) return () => modeTopic(name);
  throw new UserError(
    `"${printable(given)}" is no topic; ask about a mode such as 2560x1440@144, hdr, vrr, audio or colors`,
  );
}

function ownSize({ facts }: Edid): { width: number; height: number } {
  const timing = preferredMode(facts)?.timing;
  if (!timing) throw new UserError('the EDID prefers no mode, so give the size too, as in 2560x1440@144');
  return { width: timing.width, height: timing.height };
}

/** The modes that an EDID lists, the most demanding first. */
export function modeTopics({ facts }: Edid): string[] {
  const timings = facts.modes.map(({ timing }) => timing).sort((a, b) => b.clockKHz - a.clockKHz);
  return [...new Set(timings.map((timing) => modeTopic({ ...timing, rateHz: wholeHz(timing), rest: '' }).id))];
}
