import { BLOCK_SIZE, copyOf } from '../bytes';
import { damageOf } from '../damage';
import { Edid } from '../edid';
import { linuxView } from '../linux';
import { cause, type Cause, type Examination, type Question, type Topic } from './cause';
import { causeOf, repaired, type Damage } from './repair';
import { extensionDamages } from './extensions';
import { checksumDamages, framingDamages, NO_EDID } from './framing';
import { firstLoss } from './guesses';
import { timingDamages } from './timings';

export interface Diagnosis {
  readonly topic: Topic;
  /** `blocked`: the display claims the thing, and something is in its way. `absent`: it never claimed it. */
  readonly verdict: 'offered' | 'blocked' | 'absent';
  /** The answer in a sentence or two. */
  readonly summary: string;
  /** The surest first. The fix of each is for the EDID in which those before it are mended. */
  readonly causes: readonly Cause[];
  readonly cautions: readonly Cause[];
  /** What else to look at, where the thing is offered. */
  readonly nextSteps: readonly string[];
}

/** One fault may hide another: the header, the count, the tag, the revision, a length, a flag. */
const MOST_ROUNDS = 6;
/** Each costs a reading of the whole EDID. */
const MOST_DAMAGES = 16;
const WEIGHTS = { absent: 100, hidden: 50, dvi: 2, 'no-edid': 1000 };

const blockIndex = (offset: number): number => Math.floor(offset / BLOCK_SIZE);

function examine(edid: Edid, topic: Topic): Examination {
  const view = linuxView(edid);
  const { failure } = view;
  return failure ? { causes: [cause(failure.code, failure, failure.message + NO_EDID)] } : topic.examine(edid, view);
}

/** How far an EDID is from offering the thing. */
function distance(bytes: Uint8Array, topic: Topic): number {
  const edid = new Edid(bytes);
  if (linuxView(edid).failure) return WEIGHTS['no-edid'];
  const { causes, overDvi } = examine(edid, topic);
  return Math.max(0, ...causes.map(({ standing }) => (standing ? WEIGHTS[standing] : 1))) + (overDvi ? WEIGHTS.dvi : 0);
}

/** All but the checksums that looks damaged, whatever it has to do with the topic. */
function otherDamages(edid: Edid, checksums: readonly Damage[]): Damage[] {
  const found: Damage[] = [];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const now = new Edid(repaired(edid.bytes, [...found, ...checksums]));
    // Which bytes add up is evidence, so the extensions are searched with their checksums as they are.
    const inExtensions = extensionDamages(new Edid(repaired(edid.bytes, found)));
    const fresh = [...framingDamages(now), ...inExtensions, ...timingDamages(now)].filter(
      ({ offset, code }) => !found.some((known) => known.offset === offset && known.code === code),
    );
    if (!fresh.length) break;
    found.push(...fresh.slice(0, MOST_DAMAGES - found.length));
  }
  return found;
}

/** Those that must be mended to get as near to the thing as mending can. Any repair sets its block's checksums. */
function damagesThatMatter(edid: Edid, topic: Topic): Damage[] {
  const checksums = checksumDamages(edid).slice(0, MOST_DAMAGES);
  const others = otherDamages(edid, checksums);
  const patched = copyOf(edid.bytes);
  for (const { patch } of others) patch(patched);
  const stillWrong = checksumDamages(new Edid(patched));
  // A checksum that adds up once the damage is undone is no fault of its own.
  const isExplained = ({ offset }: Damage): boolean =>
    !stillWrong.some((wrong) => blockIndex(wrong.offset) === blockIndex(offset) && wrong.offset <= offset) ||
    others.some((other) => other.code === 'displayid-length' && blockIndex(other.offset) === blockIndex(offset));
  const unexplained = checksums.filter((checksum) => !isExplained(checksum));
  let kept = [...unexplained, ...others];
  let nearest = distance(repaired(edid.bytes, kept), topic);
  for (const damage of kept.toReversed()) {
    const rest = kept.filter((other) => other !== damage);
    const without = distance(repaired(edid.bytes, rest), topic);
    if (without <= nearest) [kept, nearest] = [rest, without];
  }
  return kept;
}

function incomplete(topic: Topic, why: Cause): Diagnosis {
  const summary = `${topic.name} is not offered: part of the EDID is lost, and may have claimed it. Read the display again in full.`;
  return { topic, verdict: 'blocked', summary, causes: [why], cautions: [], nextSteps: [] };
}

/** The EDID as a display sends it may be fine, and the file still be useless as an override. */
function overrideCautions(edid: Edid, tail: Uint8Array | undefined): Cause[] {
  const { refusal } = linuxView(edid, tail);
  if (!refusal) return [];
  return [cause(refusal.code, refusal, `Linux does not load this file as an override. ${refusal.message}`)];
}

/** "Never claimed" holds only for the bytes that can be read. */
function unreadableCautions(edid: Edid): Cause[] {
  const loss = firstLoss(edid);
  return loss ? [cause('unreadable', loss, `Part of the EDID cannot be read, and may claim it. ${loss.message}`)] : [];
}

/** The damage's own message does not say what DVI has to do with the topic. */
function withDviEffect(damages: readonly Damage[], overDvi: string): Cause[] {
  const effect = ` Linux thus finds no HDMI data block, and takes the display for DVI, ${overDvi}.`;
  return damages.map((damage, index) => causeOf(index ? damage : { ...damage, message: damage.message + effect }));
}

/** `tail` is what follows the EDID in its file. */
export function diagnose(edid: Edid, question: Question, tail?: Uint8Array): Diagnosis {
  const topic = question(edid);
  const { causes: plain, cautions = [], seen, overDvi } = examine(edid, topic);
  // Where a read broke off or slipped, no repair can tell what the bytes were.
  const broken = plain.length && damageOf(edid.bytes).find(({ kind }) => kind === 'idle-tail' || kind === 'slip');
  if (broken) return incomplete(topic, cause('broken-read', broken, broken.message));
  const damages = (plain.length || overDvi) && edid.bytes.length >= BLOCK_SIZE ? damagesThatMatter(edid, topic) : [];
  if (!plain.length && !damages.length) {
    return {
      topic,
      verdict: 'offered',
      summary: `${topic.name} is offered. ${seen}`,
      causes: [],
      cautions: [...cautions, ...overrideCautions(edid, tail)],
      nextSteps: topic.nextSteps(edid, linuxView(edid)),
    };
  }
  const mended = damages.length ? new Edid(repaired(edid.bytes, damages)) : edid;
  const remaining = damages.length ? examine(mended, topic).causes : plain;
  const isAbsent = remaining.some(({ standing }) => standing === 'absent');
  const cut = damages.find(({ code }) => code === 'missing-block');
  if (cut && isAbsent) return incomplete(topic, cause(cut.code, cut, cut.message));
  const damageCauses = overDvi && linuxView(mended).hdmi ? withDviEffect(damages, overDvi) : damages.map(causeOf);
  return {
    topic,
    verdict: isAbsent ? 'absent' : 'blocked',
    summary: `${topic.name} is not offered: ${isAbsent ? 'the display does not claim it' : 'the EDID stands in the way'}.`,
    causes: [...damageCauses, ...remaining],
    cautions: [...(damages.length ? [] : cautions), ...(isAbsent ? unreadableCautions(mended) : [])],
    nextSteps: [],
  };
}
