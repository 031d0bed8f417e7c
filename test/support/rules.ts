import assert from 'node:assert/strict';
import { ALL_RULES } from '../../server/src/core/rules/all-rules';

const SKIPPING_RULES = ALL_RULES.filter((rule) => rule.suspect);

/** Runs each rule on the records that its `suspect` lets it skip, where it must find nothing. */
export function assertSkipsHideNothing(edid) {
  const wholeEnd = edid.bytes.length - (edid.bytes.length % 128);
  for (const { code, on, wholeBlocksOnly, suspect, check } of SKIPPING_RULES) {
    for (const record of edid.records) {
      if (![on].flat().includes(record.type) || (wholeBlocksOnly && record.offset >= wholeEnd)) continue;
      if (!suspect(record, edid)) check(record, () => assert.fail(`${code} is skipped at ${record.path}`), edid);
    }
  }
}
