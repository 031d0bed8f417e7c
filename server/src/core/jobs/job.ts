import type { Edid } from '../edid';
import type { JobChoice } from '../edits/edit';
import type { Asked } from '../linux/changes';
import type { JobDraft } from './job-draft';

/** One thing that a job asks for. It is text, unless it has `units` or `isEdid`. */
export interface Input {
  /** As the command's help shows it: "--vrr-min <hz>". */
  readonly flag: string;
  readonly label: string;
  readonly example: string;
  /** Where all inputs are optional, one must be given. */
  readonly optional?: true;
  /** It is a number from 0 up, which may be typed with one of these. */
  readonly units?: readonly string[];
  /** It is another EDID: a file for users, and hex in an edit. */
  readonly isEdid?: true;
  /** All the answers that there are. */
  readonly choices?: readonly string[];
  /** The answers that suit an EDID: the job's other one, where it has that as an input. */
  suggest?(edid: Edid): JobChoice[];
}

type Inputs = Readonly<Record<string, Input>>;
type Given<One> = One extends { isEdid: true } ? Edid : One extends { units: unknown } ? number : string;
type Values<All extends Inputs> = {
  readonly [Key in keyof All]: Given<All[Key]> | (All[Key] extends { optional: true } ? undefined : never);
};

/** All that is known of a job. Its flags, palette command, dialog, library type and reference entry come from this. */
export interface Job<All extends Inputs = Inputs, Typed = object> {
  readonly id: string;
  readonly title: string;
  /** One sentence, for menus and help. */
  readonly description: string;
  /** What changes, in Markdown, for the reference page. */
  readonly details: string;
  /** For a job without inputs. */
  readonly flag?: string;
  readonly inputs: All;
  /** Where it changes nothing, it is refused with this. */
  readonly needless?: string;
  /** Throws a UserError where it cannot be done. Gives what it is meant to change for Linux; all else gets a note. */
  // eslint-disable-next-line @typescript-eslint/no-invalid-void-type
  run(draft: JobDraft, values: Typed): Asked | void;
}

/** Gives `run` the types of the inputs. */
export function job<const All extends Inputs>(described: Job<All, Values<All>>): Job {
  return described;
}
