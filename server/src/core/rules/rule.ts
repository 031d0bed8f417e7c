import type { ByteRange } from '../bytes';
import type { Edid } from '../edid';
import type { Effect } from '../effects';
import type { EdidFinding, Fix, Severity } from '../finding';
import type { RecordType, RecordNode, TreeNode } from '../layout';
import type { Declaration } from '../structures/record-type';

/** Another part of the EDID that has a part in a finding. */
export type Related = EdidFinding['related'][number];

export interface Details {
  /** Where this case does more or less than the rule says. */
  readonly effect?: Effect;
  /** Narrows the finding to some bytes of its node. */
  readonly range?: ByteRange;
  readonly related?: readonly Related[];
  /** One where there is one right answer, several where the user must choose. Made on demand. */
  readonly fixes?: () => readonly Fix[];
}

/** `message` says what is wrong, what it does to the user and what would be right. */
export type Report = (where: TreeNode, message: string, details?: Details) => void;

/** What `edid explain` and the rules page say of a code. */
export interface RuleDescription {
  /** Names one kind of fault, and never changes. */
  readonly code: string;
  readonly severity: Severity;
  readonly effect?: Effect;
  /** The fault in one line. */
  readonly title: string;
  /** Why it matters and what would be right, in a sentence or two. */
  readonly reason: string;
  /** What its fix does, and whether that is safe. Absent where it has none. */
  readonly fix?: string;
}

export interface Rule extends RuleDescription {
  /** What a user would notice. Unless a common source is known to act on the fault, that is `conformance`. */
  readonly effect: Effect;
  /** The records it checks, by their types or by what those declare. `EDID` is the root, for a rule on the whole. */
  readonly on: RecordType | readonly RecordType[] | ((type: Declaration) => unknown);
  /** It keeps quiet in a block that is cut short, which has a finding of its own. */
  readonly wholeBlocksOnly?: boolean;
  check(node: RecordNode, report: Report, edid: Edid): void;
}

export function inWholeBlocks(rule: Rule): Rule {
  return { ...rule, wholeBlocksOnly: true };
}
