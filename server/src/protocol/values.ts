// The plain data of the core that requests carry.
export type { Clip, Edit, EditResult, JobChoice, JobDescription, JobInput } from '../core/edits/edit';
export type { Point } from '../core/structures/facts';
export type { Choice, Control, FieldValue } from '../core/layout';
export type { ChangeSide, FieldChange } from '../core/present/diff';
export type { ByteExplanation, FieldExplanation } from '../core/present/explain';
export type { ModeRow } from '../core/present/modes';
export type { TimingDescription } from '../core/present/timing';
export type { Severity } from '../core/finding';
export type { Blanking, Timing } from '../core/timing/timing';
