import assert from 'node:assert/strict';
import { withChecksums } from '../../server/src/core/checksums';
import { Edid } from '../../server/src/core/edid';
import { applyEdit } from '../../server/src/core/jobs/apply';
import { timingName } from '../../server/src/core/timing/timing';

/** The bytes after an edit, which must have left the checksums right. */
export function edited(bytes, edit) {
  const result = applyEdit(bytes, edit).bytes;
  assert.deepEqual(result, withChecksums(result));
  return result;
}

export const afterJob = (bytes, job, values = {}) => edited(bytes, { op: 'job', job, values });
export const notesOfJob = (bytes, job, values = {}) => applyEdit(bytes, { op: 'job', job, values }).notes.join('\n');
export const modeNames = (bytes) =>
  [...new Set(new Edid(bytes).facts.modes.map(({ timing }) => timingName(timing)))].sort();
export const changedOffsets = (before, after) => [...after.keys()].filter((offset) => before[offset] !== after[offset]);

/** The hex of a CTA-861 block with these data blocks, each without its length, and then these descriptors. */
export function ctaHex(flags, dataBlocks, descriptors = '') {
  const pair = (value) => value.toString(16).padStart(2, '0');
  const content = dataBlocks
    .map(([tag, hex]) => pair((tag << 5) | (hex.replaceAll(' ', '').length / 2)) + hex.replaceAll(' ', ''))
    .join('');
  return `0203${pair(4 + content.length / 2)}${flags}${content}${descriptors}`;
}
