import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { applyChanges } from '../../../server/src/core/formats/changes';
import { checkSpec, parseSpec } from '../../../server/src/core/spec';
import { ROOT } from '../../support/edids';
import { skip } from '../../support/skip';

export const example = (model) => readFileSync(join(ROOT, 'examples', 'panels', `${model}.panel.yaml`), 'utf8');

export function edited(text, from, to) {
  assert.ok(text.includes(from), `the spec has no ${from}`);
  return text.replace(from, to);
}

/** The least spec, with more keys of `display` and more sections. */
export const specWith = (rest = '', display = '', resolution = '800, 480') =>
  `panel_spec: 1\nmodel: Test\ndisplay: { resolution: [${resolution}]${display && `, ${display}`} }\n${rest}\n`;

export const check = (text, bytes?) => checkSpec(parseSpec(text), bytes && { bytes });
export const codes = (text, bytes?) => check(text, bytes).map(({ code }) => code);
export const withFix = (text, fix) => applyChanges(text, fix.changes);

/** One of each interface, and the modes that 18 bytes cannot hold. */
export const OTHER_PANELS = {
  rgb: specWith(
    `interface: { type: rgb, bus_width: 24, de_polarity: positive, sample_edge: falling }
timing:
  clock_mhz: { min: 26.4, typ: 33.3, max: 46.8 }
  horizontal: { front_porch: { min: 16, typ: 210, max: 354 }, sync: 20, back_porch: 26, polarity: negative }
  vertical: { front_porch: 22, sync: 10, back_porch: 13, polarity: positive }`,
    'active_area_mm: [154.08, 85.92]',
  ),
  slow: specWith(
    `interface: { type: rgb }
timing: { clock_mhz: 9, horizontal: { total: 525 }, vertical: { total: 286 } }`,
    'diagonal_mm: 109.2, bits_per_color: 8',
    '480, 272',
  ),
  dsi: specWith(
    `interface: { type: dsi, lanes: 4, dsi_mode: burst }
timing: { frame_rate_hz: 60, horizontal: { blanking: 128 }, vertical: { front_porch: 200, sync: 2, back_porch: 8 } }`,
    'pixel_pitch_mm: [0.09, 0.09], bits_per_color: 8',
    '1200, 1920',
  ),
  fast: specWith(
    `interface: { type: edp, lanes: 4, dsc_bits_per_pixel: 10 }
identity: { vendor_id: BOE, product_code: 1 }
timing: { frame_rate_hz: 144, horizontal: { total: 4000 }, vertical: { total: 2260 } }`,
    'active_area_mm: [344, 194], bits_per_color: 10',
    '3840, 2160',
  ),
  wide: specWith(
    `interface: { type: lvds, channels: 4, data_mapping: vesa-24 }
timing: { frame_rate_hz: 60, horizontal: { active: 1280, blanking: 40 }, vertical: { blanking: 41 } }`,
    'active_area_mm: [1190, 335]',
    '5120, 1440',
  ),
};

export const HOSTILE = String.raw`"*/ ?? /* \"; }; \n#include <x> \\"`;

const SEQUENCE = `power_sequence:
  steps_ms: { T1: { max: 10 }, T2: { min: 0.5, max: 50 }, T3: { min: 200 }, T4: { min: 100 }, T7: { min: 500 } }
  meanings: { T1: power-rise, T2: power-to-video, T3: video-to-backlight, T4: backlight-off-to-video-off, T7: power-off }`;

/** Panels whose specs say how they are switched on. */
export const SEQUENCED = {
  lvds: `${edited(OTHER_PANELS.rgb, 'type: rgb, bus_width: 24', 'type: lvds, data_mapping: vesa-24')}power: { vdd_v: 3.3 }
backlight: { pwm_hz: { min: 2000, max: 20000 }, duty_percent: { min: 5 } }
${SEQUENCE}`,
  reset: `${OTHER_PANELS.rgb}power_sequence: { reset: { pulse_ms: 1 } }`,
  commanded: `${OTHER_PANELS.dsi}power:
  rails: [{ name: IOVCC, voltage_v: 1.8, delay_ms: { min: 1 } }, { name: VSN_5, voltage_v: -5.5, delay_ms: 20 }]
${SEQUENCE}
  reset: { pulse_ms: { min: 0.01 }, wait_ms: { min: 50 } }
  init_commands: |
    generic B0 04
    B9 01 02 03 04 05 06 07 08 09
    11
    delay 120
    29
    delay 5`,
};

export const INTERLACED = specWith(
  `interface: { type: rgb }
timing:
  interlaced: true
  frame_rate_hz: 30
  horizontal: { front_porch: 88, sync: 44, back_porch: 148 }
  vertical: { total: 1125, front_porch: 4, sync: 10, back_porch: 31 }`,
  'active_area_mm: [480, 270]',
  '1920, 1080',
);

/** Runs a program. Without it the test is skipped, but under CI it fails. */
export function run(test, program, args, input) {
  const result = spawnSync(program, args, { input, encoding: 'utf8' });
  if (result.error && !process.env.CI) skip(test, `it needs ${program}`);
  assert.ifError(result.error);
  return result;
}
