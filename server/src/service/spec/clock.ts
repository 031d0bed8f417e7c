import { ifPossible, UserError } from '../../core/errors';
import { refitClock } from '../../core/spec/refit';
import { choiceChanges } from '../../core/spec/refit-changes';
import { CLOCK_EDITS, CLOCK_REFIT } from '../../protocol/board';
import { toEdits } from '../dump/analysis';
import { handler, type Handler } from '../language';
import { documentAt, specOf } from './linked';

export const CLOCK_HANDLERS: Handler[] = [
  handler(CLOCK_REFIT, async ({ uri, request }, workspace) => {
    const spec = specOf(await documentAt(uri, workspace));
    const refit = refitClock(spec, request);
    return {
      ...refit,
      applied: refit.choices.findIndex((each) => ifPossible(() => choiceChanges(spec, each))?.length === 0),
    };
  }),
  handler(CLOCK_EDITS, async ({ uri, request, choice }, workspace) => {
    const document = await documentAt(uri, workspace);
    const spec = specOf(document);
    if (!refitClock(spec, request).choices.some((each) => JSON.stringify(each) === JSON.stringify(choice)))
      throw new UserError('The spec has changed since this choice was offered, so it was not applied.');
    return { version: document.version, edits: toEdits(document, choiceChanges(spec, choice)) };
  }),
];
