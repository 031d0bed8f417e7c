import assert from 'node:assert/strict';
import { readCommands } from '../../../server/src/core/spec/dsi';
import { standardCommands } from '../../../server/src/core/spec/dsi/dcs';
import { NOTATIONS } from './dsi-samples';
import { check, specWith } from './support';

const brief = (step) =>
  step.kind === 'wait' ? `${step.ms} ms` : `${step.kind} ${Buffer.from(step.bytes).toString('hex')}`;
const read = (text) => readCommands(text, { timing: { frame_rate_hz: { typ: 60 } } }).map(brief);
const withCommands = (text) => specWith(`power_sequence:\n  init_commands: |\n${text.replace(/^/gm, '    ')}`);
const findings = (spec) => check(spec).map(({ code, span }) => [code, spec.slice(span.start, span.end)]);

const REFUSED = [
  ['B9 FF 8 94', /"8" is not a byte/],
  ['11h Sleep Out, wait 120ms', /"120ms" is not a byte/],
  ['0xB9 FF 83', /"FF" is not a byte/],
  ['B9 0xFF 0x83', /"B9" is not a byte/],
  ['11\nwait 2 sec', /in ms, us, s or frames/],
  ['B9 03 FF 83 94\n3A 01 77\nB1 02 00 01', /second byte .* seems to count/],
  ['39 00 03 B9 FF 83 94\n05 78 01 11', /packet should start here/],
  ['[05 78 02 11]', /ends within this packet/],
  ['on = [05 78 01 11];\noff = [05 00 01 10];', /only one list/],
  ['{0xB9, 2, {0xFF, 0x83, 0x94}},', /count is 2, but the row has 3/],
  ['{0xFE, 120, {}},', /count is 120/],
  ['{0xB9, (uint8_t[]0}, 0, 120},', /a \{ is missing/],
  ['write_cmd(0x1100);', /4352 is not a byte/],
  ['SWITCH_PAGE(3);', /"SWITCH_PAGE" is no known way/],
  ['#ifdef WIDE\nwrite_cmd(0x11);\n#endif', /whether WIDE is defined/],
  ['# nothing yet', /no command/],
];

describe('DSI commands', () => {
  for (const [name, text] of Object.entries(NOTATIONS)) {
    it(`are read from ${name}`, () => {
      const wanted = ['dcs b9ff8394', 'dcs 3a77', 'dcs 11', '120 ms', 'dcs 29'];
      assert.deepEqual(read(text), wanted);
      assert.deepEqual(read(`\ufeff${text.replaceAll('\n', ' \r\n').replaceAll(', ', ',\u00a0')}`), wanted);
      assert.deepEqual(findings(withCommands(text)), []);
    });
  }

  it('keep generic packets, and waits in other units', () => {
    assert.deepEqual(read('generic B0 04\nwait 500 us\nwait 4 frames'), ['generic b004', '0.5 ms', '67 ms']);
    assert.deepEqual(read('[23 00 02 B0 04]'), ['generic b004']);
  });

  it('are refused rather than guessed at', () => {
    for (const [text, message] of REFUSED) assert.throws(() => read(text), message, text);
  });

  it("are named, except on a page of the maker's", () => {
    const steps = readCommands('FF 98 81 03\n11 00\n3A 01\nFF 98 81 00\n3A 77\n11 00\ndelay 120\n29', {});
    assert.deepEqual([...standardCommands(steps).values()], ['set_pixel_format', 'exit_sleep_mode', 'set_display_on']);
  });

  it('have their findings on the command', () => {
    assert.deepEqual(findings(withCommands('3A 77\n11\n29')), [['spec/dsi-delay', '11']]);
    assert.deepEqual(findings(withCommands('11\ndelay 20\n29')), [['spec/dsi-wake', '11']]);
    assert.deepEqual(findings(withCommands('3A 77')), [['spec/dsi-wake', 'init_commands: |']]);
    assert.deepEqual(findings(withCommands('11\n2G').replaceAll('\n', '\r\n')), [['spec/dsi-commands', '2G']]);
    assert.match(check(specWith('power_sequence:\n  init_commands:\n    11\n    29'))[0].message, /would join/);
  });
});
