export type { Cause, Question, Suggestion } from './cause';
export { diagnose, type Diagnosis } from './diagnose';
export { mend, type Editor, type Mending } from './mend';
export { modeTopics, parseTopic } from './topics';
