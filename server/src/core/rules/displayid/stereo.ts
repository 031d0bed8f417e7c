import { CODE_LIST, STEREO_CODE_LIST } from '../../structures/displayid/stereo';
import { isKnownCode } from '../../structures/displayid/timing-codes';
import type { Rule } from '../rule';

export const STEREO_CODE_RULE: Rule = {
  code: 'displayid/unknown-stereo-code',
  severity: 'warning',
  effect: 'conformance',
  title: 'A stereo interface block lists a timing code that does not exist',
  reason: 'Sources ignore the code, so the mode that was meant is not offered in 3D.',
  on: STEREO_CODE_LIST,
  check(node, report) {
    const codeType = node.stored(CODE_LIST.codeType);
    for (const entry of node.records) {
      if (isKnownCode(codeType, entry.byte(0))) continue;
      report(
        entry,
        `There is no ${node.value(CODE_LIST.codeType)} code ${entry.byte(0)}, so the mode that was meant is not offered in 3D. It should be the code of a standard mode.`,
      );
    }
  },
};
