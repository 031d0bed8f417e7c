import { templateEdid } from '../../../server/src/core/edits/templates';
import { patched } from '../../support/edids';
import { afterJob } from '../../support/edits';

export const television = afterJob(templateEdid('hdmi-4k-hdr'), 'addFreeSync', { range: '48-60' });

/** DisplayPort with Adaptive-Sync at 48 to 165 Hz, sound, HDR, and a mode that only DisplayID can hold. */
export const monitor = [
  ['addAudio', { format: 'lpcm' }],
  ['addHdr', { max: '600' }],
  ['hdr', { min: '0.1' }],
  ['addMode', { mode: '5120x1440@60' }],
].reduce(
  (bytes, [job, values]) => afterJob(bytes, job, values),
  patched(templateEdid('virtual'), { 20: 'b5', 24: '07', 95: '30 a5 fa fa 46 01' }),
);
