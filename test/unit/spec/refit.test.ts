import assert from 'node:assert/strict';
import { applyChanges } from '../../../server/src/core/formats/changes';
import { parseSpec } from '../../../server/src/core/spec';
import { chooseTiming } from '../../../server/src/core/spec/choose-timing';
import { specModes } from '../../../server/src/core/spec/modes';
import { refitClock } from '../../../server/src/core/spec/refit';
import { choiceChanges } from '../../../server/src/core/spec/refit-changes';
import { refreshHz } from '../../../server/src/core/timing/timing';
import { codes, edited, specWith } from './support';

const RGB = specWith(`timing:
  frame_rate_hz: { min: 55, max: 65 } # from page 9
  clock_mhz: { min: 26.4, typ: 33.3, max: 46.8 }
  horizontal:
    total: { min: 862, typ: 1056, max: 1200 }
    front_porch: { min: 16, typ: 210, max: 354 }
    sync: 20
    back_porch: 26
  vertical: { total: 525, front_porch: 22, sync: 10, back_porch: 13 }`);
const DUAL = specWith(
  `interface: { type: lvds, channels: 2 }
timing:
  frame_rate_hz: 60
  horizontal: { active: 960, blanking: 50~140 }
  vertical:
    blanking:
      min: 20
      max: 80`,
  '',
  '1920, 1080',
);

const refit = (text, request) => refitClock(parseSpec(text), request);
const applied = (text, choice) => applyChanges(text, choiceChanges(parseSpec(text), choice));

describe('refitting the blanking for a clock', () => {
  it('finds the dividers that fit, and moves only the front porch', () => {
    const { choices, notes } = refit(RGB, { clock: '297 MHz', dividers: '2-16', rate: '60' });
    // 297/11 MHz needs a line of 857 clocks, and 297/7 one of 1347.
    assert.deepEqual(choices.map(({ divider }) => divider).sort(), [10, 11, 8, 9]);
    const { horizontal, vertical, frameRateHz } = choices.find(({ divider }) => divider === 9)!;
    assert.deepEqual([horizontal.porches, vertical.total], [[202, 20, 26], 525]);
    assert.equal(frameRateHz, 33e6 / (1048 * 525));
    assert.deepEqual(notes, ['The limits leave no room in timing.vertical, so that blanking stays.']);
  });

  it('writes typical values alone, which then give that very timing', () => {
    const [choice] = refit(RGB, { clock: '33' }).choices;
    const wanted = [
      ['33.3', '33'],
      ['1056', '1048'],
      ['210', '202'],
    ].reduce((text, [from, to]) => edited(text, from, to), RGB);
    assert.equal(applied(RGB, choice), wanted);
    assert.deepEqual(choiceChanges(parseSpec(wanted), choice), []);

    const slower = refit(RGB, { clock: '33', rate: '56' }).choices[0];
    assert.match(applied(edited(RGB, '55, max', '55, typ: 60, max'), slower), /min: 55, typ: 56.02, max: 65/);

    const { choices } = refit(DUAL.replaceAll('\n', '\r\n'), { clock: '1188', dividers: '' });
    assert.deepEqual([choices.length, choices[0].divider, choices[0].errorPercent], [5, 8, 0]);
    for (const each of choices) {
      const text = applied(DUAL.replaceAll('\n', '\r\n'), each);
      const { timing } = chooseTiming(specModes(parseSpec(text).panel)[0]);
      assert.deepEqual(
        [timing.clockKHz, refreshHz(timing).toFixed(4)],
        [each.clockMHz * 1000, each.frameRateHz.toFixed(4)],
      );
      assert.deepEqual(codes(text), []);
      assert.doesNotMatch(text, /[^\r]\n/);
    }
  });

  it('keeps the way from sync to picture where the spec has only some porches', () => {
    const partial = [
      edited(edited(RGB, '    back_porch: 26\n', ''), 'sync: 20', 'sync: { min: 1, max: 40 }'),
      RGB.replace(/ {4}front_porch.*\n/, '')
        .replace('min: 862', 'min: 810')
        .replace('26.4', '25'),
    ];
    for (const [index, clock] of ['27.5', '25'].entries()) {
      const text = applied(partial[index], refit(partial[index], { clock }).choices[0]);
      const { sync, back } = chooseTiming(specModes(parseSpec(text).panel)[0]).timing.horizontal;
      assert.deepEqual([sync + back, codes(text).filter((code) => code !== 'spec/odd-frame-rate')], [46, []]);
    }
  });

  it('says why nothing fits', () => {
    for (const [text, request, message] of [
      [RGB, { clock: '100', dividers: '2,4' }, /takes 26.4 to 46.8 MHz.* 25 MHz \(÷4\) and 50 MHz \(÷2\)/],
      [RGB, { clock: '46' }, /55 to 65 Hz.* nearest .* 73.02 Hz/],
      [RGB, { clock: '33', rate: '90' }, /55 to 65 Hz, not 90/],
      [RGB, { clock: '33000000' }, /bare number is in MHz/],
      [RGB, { clock: '33', dividers: '0-4' }, /whole numbers/],
      [edited(RGB, 'sync: 20', 'sync: 30'), { clock: '33' }, /do not add up/],
      [specWith('timing: { frame_rate_hz: 60 }'), { clock: '33' }, /no blanking/],
    ])
      assert.throws(() => refit(text, request), message);
  });

  it('leaves a figure that an alias shares', () => {
    const text = `${edited(RGB, 'clock_mhz:', 'clock_mhz: &c')}backlight: { pwm_hz: *c }\n`;
    assert.throws(() => applied(text, refit(text, { clock: '33' }).choices[0]), /alias/);
  });
});
