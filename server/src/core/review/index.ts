export { labelOf } from './entries';
export * from './figures';
export { promptFor, proposalFor } from './pick';
export { digestOf, draftWithSources, namesModel, planUpdate, type Update } from './plan';
export { figureChangeText, outcomeText, type FigureChange } from './revision';
export { hasSources } from './sniff';
export { readSources, SOURCES_START, type Sources } from './sources';
export { isOpen } from './states';
