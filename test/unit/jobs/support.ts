import assert from 'node:assert/strict';
import { toHex } from '../../../server/src/core/bytes';
import { Edid } from '../../../server/src/core/edid';
import { templateEdid } from '../../../server/src/core/edits/templates';
import { summarize } from '../../../server/src/core/facts/summary';
import { nodeAt } from '../../../server/src/core/layout';
import { linuxView } from '../../../server/src/core/linux';
import { roundedName, sentTiming } from '../../../server/src/core/linux/changes';
import { withExtensions } from '../../support/edids';
import { afterJob, ctaHex } from '../../support/edits';
import { findingsOf } from '../../support/tree';

export const [laptop, monitor, television, virtual] = ['laptop', 'hdmi-1080p', 'hdmi-4k-hdr', 'virtual'].map(
  templateEdid,
);
export const dvi = withExtensions(monitor);

export const summaryOf = (bytes) => summarize(new Edid(bytes));
export const has = (bytes, path) => nodeAt(new Edid(bytes).root, path) !== undefined;
export const linuxOf = (bytes) => linuxView(new Edid(bytes));
export const linuxModes = (bytes) => [...new Set(linuxOf(bytes).modes.map((mode) => roundedName(sentTiming(mode))))];
export const faults = (bytes) =>
  findingsOf(bytes)
    .filter(({ severity }) => severity !== 'info')
    .map(({ code }) => code);

/** The bytes after a job, which must load in Linux and have no fault that the EDID did not have. */
export function cleanly(bytes, job, values = {}) {
  const result = afterJob(bytes, job, values);
  assert.equal(linuxOf(result).refusal, undefined);
  assert.deepEqual(
    faults(result).filter((code) => !faults(bytes).includes(code)),
    [],
  );
  return result;
}

/** A detailed timing of 1280×720 that no code stands for. */
const oddTiming = (clock) => `${clock.toString(16)}1c007251d01e206e285500132b2100001e`;
const VIC_4 = '011d007251d01e206e285500132b2100001e';

/** An HDMI display with no unused descriptor and `free` bytes left in its CTA-861 block. */
export function crowded({ free = 0, repeatsVic = false } = {}) {
  const base = new Uint8Array(monitor);
  base.set(Buffer.from(oddTiming(0x10), 'hex'), 72);
  base.set(monitor.subarray(72, 108), 90);
  const timings = [0x20, 0x30, 0x40, 0x50].map(oddTiming).join('') + (repeatsVic ? VIC_4 : oddTiming(0x60));
  const blocks = [
    [2, '10 04 01'],
    [3, '030c00 1000 00 3c'],
    [7, '00 4a'],
    [3, `efcdab${toHex(new Uint8Array(14 - free))}`],
  ];
  return withExtensions(base, ctaHex('81', blocks, timings));
}
