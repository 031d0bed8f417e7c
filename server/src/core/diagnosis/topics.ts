import { UserError } from '../errors';
import { printable } from '../text';
import { parseModeName } from '../timing/calculator';
import { AUDIO } from './audio';
import type { Topic } from './cause';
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

export function parseTopic(text: string): Topic {
  const topic = TOPICS.get(text.trim().toLowerCase());
  if (topic) return topic;
  const name = parseModeName(text);
  if (name?.width && name.height && name.rateHz !== 0 && !name.rest) return modeTopic(name);
  throw new UserError(
    `"${printable(text)}" is no topic; ask about a mode such as 2560x1440@144, hdr, vrr, audio or colors`,
  );
}
