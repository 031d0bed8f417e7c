// The arithmetic that the webviews draw with.
export { limitsText, statedValues } from '../core/spec/figures';
export { SRGB } from '../core/spec/gamut';
export { describeTiming } from '../core/present/timing';
export { horizontalTotal, timingName, verticalTotal } from '../core/timing/timing';
export { choiceCells } from '../core/spec/refit-table';
