import type { ByteRange } from '../bytes';
import type { Edid } from '../edid';
import type { Edit } from '../edits/edit';
import type { Fix } from '../finding';
import type { FieldNode, RecordNode } from '../layout';
import type { LinuxView } from '../linux';
import { byteAt } from '../linux/reason';
import { checkEdid } from '../rules/check';
import { INPUT_OFFSET } from '../structures/base/version';
import { CTA_BLOCK } from '../structures/cta';

/** A change that a user can ask for by name, in the editor and with `edid edit`. */
export interface Suggestion {
  readonly title: string;
  readonly edit: Edit;
  /** The same for `edid edit`. */
  readonly flags: string;
}

/** Something that stands in the way, on its bytes. */
export interface Cause extends ByteRange {
  /** Names one kind of cause, and never changes. */
  readonly code: string;
  readonly message: string;
  /**
   * `absent`: the display never claimed the thing. `hidden`: it did, where Linux does not look or in a way that Linux
   * turns down. Without either, Linux sees the thing, and something else is in its way.
   */
  readonly standing?: 'absent' | 'hidden';
  readonly fix?: Fix;
  /** Where there is no fix. It is taken unasked only for a thing that the display claims. */
  readonly suggestion?: Suggestion;
  /** What may go wrong after the fix or the suggestion. */
  readonly risk?: string;
}

/** What one topic finds in an EDID as it stands. */
export interface Examination {
  /** The surest first; empty where the thing is offered. */
  readonly causes: readonly Cause[];
  /** What does not stop the kernel, but may stop a driver, a desktop or another system. */
  readonly cautions?: readonly Cause[];
  /** What Linux sees, where the thing is offered. */
  readonly seen?: string;
  /** What the thing suffers because Linux takes the display for DVI. Damage that hides an HDMI data block is then a cause. */
  readonly overDvi?: string;
}

export interface Topic {
  /** As `edid why` takes it. */
  readonly id: string;
  /** "HDR", "2560×1440 at 144 Hz" */
  readonly name: string;
  examine(edid: Edid, view: LinuxView): Examination;
  /** What to look at where the EDID is not at fault. */
  nextSteps(edid: Edid, view: LinuxView): readonly string[];
}

/** What the user asked, which becomes a topic once the EDID is known. */
export type Question = (edid: Edid) => Topic;

type Details = Omit<Cause, 'code' | 'message' | 'offset' | 'length'>;

export function cause(code: string, { offset, length }: ByteRange, message: string, details: Details = {}): Cause {
  return { code, message, offset, length, ...details };
}

export const HARDWARE_RISK = 'An EDID cannot give a display an ability that it lacks: it may not take this.';

export function job(title: string, id: string, flags: string, values: Record<string, string> = {}): Suggestion {
  return { title, edit: { op: 'job', job: id, values }, flags };
}

export function flagSetting(title: string, flag: FieldNode | undefined): Suggestion | undefined {
  return flag && { title, edit: { op: 'set', path: flag.path, value: true }, flags: `--set "${flag.path}=true"` };
}

/** The display never claimed the thing. It lies on the place where the claim would be. */
export function absent(code: string, where: ByteRange, message: string, suggestion: Suggestion): Cause {
  return cause(code, where, message, { standing: 'absent', suggestion, risk: HARDWARE_RISK });
}

/** Why Linux takes nothing from a CTA-861 record that claims the thing, if it does not. */
export function hidden(view: LinuxView, record: ByteRange | undefined): Cause | undefined {
  const reason = record && (view.whyUnread(record) ?? view.capabilityFaults.at(0));
  return reason && cause(reason.code, reason, reason.message, { standing: 'hidden' });
}

/** The first fix that a rule offers. */
export function fixOfRule(edid: Edid, ...codes: string[]): Fix | undefined {
  return checkEdid(edid)
    .find(({ code }) => codes.includes(code))
    ?.fixes()
    .at(0);
}

/** Where data blocks would be: the header of the CTA-861 block, or the count of the extensions. */
export function ctaPlace({ blocks }: Edid): ByteRange {
  const block: RecordNode | undefined = blocks.find(({ type }) => type === CTA_BLOCK);
  return block ? { offset: block.offset, length: 4 } : byteAt(126);
}

/** By the bits alone, which also holds where the revision is too old for them. */
export const isDisplayPort = ({ bytes }: Edid): boolean => (bytes[INPUT_OFFSET] & 0x8f) === 0x85;

export const isHdmi = (edid: Edid, view: LinuxView): boolean => !!view.hdmi && !isDisplayPort(edid);
