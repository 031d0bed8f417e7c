import type { ByteRange } from '../core/bytes';
import type { Diagnosis, Suggestion } from '../core/diagnosis';
import type { DroppedGroup, LinuxLine, LinuxModeRow, LinuxReport } from '../core/present/linux-report';
import type { Edited, OnBytes, Preview } from './editor';
import { request } from './request';

export type { DroppedGroup, LinuxLine, LinuxModeRow, Suggestion };

/** What people come with. The first has no topic of its own: that is the mode that they name. */
export const SYMPTOMS = [
  { id: 'mode', label: 'A mode is missing, or stays black' },
  { id: 'hdr', label: 'No HDR' },
  { id: 'vrr', label: 'No variable refresh' },
  { id: 'audio', label: 'No sound' },
  { id: 'colors', label: 'Washed-out or wrong colours' },
] as const;

export const WHY_TITLE = 'Why Is It Not Offered?';
export const MODE_EXAMPLES = '2560x1440@144, 4K60 or 144 Hz';

export interface CauseView extends ByteRange {
  readonly code: string;
  readonly message: string;
  /** The title of what mending does about it. */
  readonly fix?: string;
  readonly suggestion?: Suggestion;
  readonly risk?: string;
}

export interface WhyAnswer extends Pick<Diagnosis, 'verdict' | 'summary' | 'nextSteps'> {
  readonly causes: readonly CauseView[];
  readonly cautions: readonly CauseView[];
  /** What mending would change, where the EDID stands in the way. */
  readonly mending?: Preview;
  /** Why it cannot be mended. */
  readonly refusal?: string;
}

interface OnTopic extends OnBytes {
  readonly topic: string;
}

interface WithTail {
  /** What Linux would be handed after the EDID, as hex. */
  readonly tail?: string;
}

export const LINUX_QUERIES = {
  linux: request<OnBytes & WithTail, LinuxReport>('linux/view'),
  why: request<OnTopic & WithTail, WhyAnswer>('linux/why'),
  /** The listed modes as topics, the most demanding first. */
  modeTopics: request<OnBytes, string[]>('linux/modeTopics'),
};

export const MEND = request<OnTopic, Edited>('linux/mend');
