import assert from 'node:assert/strict';
import { readCommands } from '../../../server/src/core/spec/dsi';
import { standardCommands } from '../../../server/src/core/spec/dsi/dcs';
import { check, specWith } from './support';

const brief = (step) =>
  step.kind === 'wait' ? `${step.ms} ms` : `${step.kind} ${Buffer.from(step.bytes).toString('hex')}`;
const read = (text) => readCommands(text, { timing: { frame_rate_hz: { typ: 60 } } }).map(brief);
const withCommands = (text) => specWith(`power_sequence:\n  init_commands: |\n${text.replace(/^/gm, '    ')}`);
const findings = (spec) => check(spec).map(({ code, span }) => [code, spec.slice(span.start, span.end)]);

const NOTATIONS = {
  'a table': 'B9 FF 83 94 # unlock\n3A 77\n11\ndelay 120\n29',
  "a datasheet's table":
    '1 B9h FFh 83h 94h DCS 39h Unlock\n2 3Ah 77h DCS 15h\n3 11h - - DCS 05h Sleep Out\n4 Wait Min. 120ms\n5 29h',
  "Rockchip's list":
    'panel-init-sequence = [\n39 00 04 B9 FF 83 94 /* unlock */\n15 00 02 3A 77\n05 78 01 11 0500 0129\n];',
  'a list without its brackets': '39 00 04 B9 FF 83 94\n15 00 02 3A 77\n05 78 01 11\n05 00 01 29',
  "Qualcomm's list": `qcom,mdss-dsi-on-command = [39 01 00 00 00 00 04 b9 ff 83 94 15 01 00 00 00 00 02 3a 77
    05 01 00 00 78 00 02 11 00 05 01 00 00 00 00 02 29 00];`,
  'an array of packets':
    'u8 on[] = { 0x39, 0, 4, 0xB9, 0xFF, 0x83, 0x94, 0x15, 0, 2, 0x3A, 0x77, 5, 120, 1, 0x11, 5, 0, 1, 0x29 };',
  'rows with a count first': `#define REGFLAG_DELAY 0xFE
    static struct row on[] = { {0xB9, 3, {0xFF, 0x83, 0x94}}, {0x3A, 1, {0x70 | 7}}, {0x11, 0, {0x00}},
    #if 0
    {0x21, 0, {}},
    #endif
    {REGFLAG_DELAY, 120, {}}, {0x29, 0, {}}, {REGFLAG_END_OF_TABLE, 0, {}} };`,
  'rows with a delay': `{0xB9, (uint8_t[]){0xFF, 0x83, 0x94}, 3, 0}, {0x3A, (uint8_t []){0x77}, 1, 0},
    {0x11, (uint8_t[]){0x00}, 0, 120}, {0x29, NULL, 0, 0},`,
  "Linux's calls": `struct mipi_dsi_multi_context ctx = { .dsi = dsi };
    mipi_dsi_dcs_write_seq_multi(&ctx, 0xb9, 0xff, 0x83, 0x94);
    mipi_dsi_dcs_write_seq(dsi, MIPI_DCS_SET_PIXEL_FORMAT, 0x77); mipi_dsi_dcs_exit_sleep_mode_multi(&ctx);
    usleep_range(120000, 121000); mipi_dsi_dcs_set_display_on(dsi);`,
  'a call for each byte': `void init(void) { WriteComm(0xB9); WriteData(0xFF); WriteData(0x83); WriteData(0x94);
    WriteComm(0x3A); WriteData(0x77); WriteComm(0x11); Delay(120); WriteComm(0x29); }`,
};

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
