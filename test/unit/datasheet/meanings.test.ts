import assert from 'node:assert/strict';
import { importDatasheet } from '../../../server/src/core/datasheet';
import { parseSpec } from '../../../server/src/core/spec';

const WORDINGS: [description: string, meaning?: string][] = [
  ['VDD rising time from 10% to 90%', 'power-rise'],
  ['Delay from VCC to valid data', 'power-to-video'],
  ['Signal valid to backlight on', 'video-to-backlight'],
  ['Power on to LED on', 'power-to-backlight'],
  ['Backlight off to signal off', 'backlight-off-to-video-off'],
  ['Backlight off to VDD off', 'backlight-off-to-power-off'],
  ['End of valid data to power off', 'video-off-to-power-off'],
  ['VDD falling time', 'power-fall'],
  ['Power off time', 'power-off'],
  ['LED power rising time'],
  ['PWM on to backlight on'],
  ['Backlight on to signal valid'],
  ['See the drawing'],
];

describe("importing what a power sequence's steps mean", () => {
  const meaningsOf = (row: (step: string, description: string) => string, columns: string): unknown[] => {
    const rows = WORDINGS.map(([description], index) => row(`T${index + 1}`, description));
    const sheet = ['Resolution|1366 x 768', 'Power sequence', columns, ...rows].join('\n').replaceAll('|', '\t');
    const { steps_ms = {}, meanings } = parseSpec(importDatasheet(sheet).specText).panel.power_sequence ?? {};
    return Object.keys(steps_ms).map((step) => meanings?.[step]);
  };
  const wanted = WORDINGS.map(([, meaning]) => meaning);

  it('takes plain wording before the figures, and leaves the rest to the user', () => {
    const row = (step: string, description: string): string => `${description}|${step}|10|50|ms`;
    assert.deepEqual(meaningsOf(row, 'Item|Symbol|Min.|Max.|Unit'), wanted);
  });

  it('takes it from a remark', () => {
    const row = (step: string, description: string): string => `${step}|10|50|ms|${description}`;
    assert.deepEqual(meaningsOf(row, 'Symbol|Min.|Max.|Unit|Remark'), wanted);
  });
});
