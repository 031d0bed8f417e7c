export type { Cause, Suggestion, Topic } from './cause';
export { diagnose, type Diagnosis } from './diagnose';
export { mend, type Editor, type Mending } from './mend';
export { parseTopic } from './topics';
