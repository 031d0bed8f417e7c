import assert from 'node:assert/strict';
import {
  isOpen,
  proposalFor,
  readSources,
  reviewOf,
  withConfirmed,
  withPicked,
  withSheetValue,
} from '../../../server/src/core/review';
import { withEntry } from '../../../server/src/core/review/set-entry';
import { parseSpec } from '../../../server/src/core/spec';
import { body, BOX, draft, figure, imported, SHEET } from './support';

const CLOCK = 'timing.clock_mhz';
const CELL = { page: 9, box: BOX };
const openKeys = (text, state) =>
  reviewOf(text)!.figures.flatMap((each) => (isOpen(each) && each.state === state ? each.key : []));

describe('the sources of a spec', () => {
  it('are comments alone, which keep each page and box', async () => {
    const text = await draft();
    assert.deepEqual(parseSpec(text).data, parseSpec(imported().specText).data);
    assert.deepEqual(parseSpec(text).problems, []);
    assert.deepEqual(readSources(text)!.sheet, SHEET);
    const { page, box } = figure(text, 'connector.pins#3');
    assert.deepEqual({ page, box }, { page: 2, box: { ...BOX, right: 500.3 } });
  });

  it('are read from a file with other line ends, and keep them', async () => {
    const text = await draft();
    const crlf = (each) => each.replaceAll('\n', '\r\n');
    assert.equal(
      withPicked(crlf(text), 'power.vdd_v', '3.3', CELL),
      crlf(withPicked(text, 'power.vdd_v', '3.3', CELL)),
    );
  });

  it("keep a sheet's words on their line", async () => {
    const text = await draft({ leftOut: [['power.vdd_v', 'a "b" \\\nmodel: x']] });
    assert.equal(parseSpec(text).panel.model, 'AB070');
    assert.equal(figure(text, 'power.vdd_v').remark, 'Left out: a "b" \\\\x0amodel: x.');
  });

  it('count a figure with a garbled line as unimported', async () => {
    const text = (await draft()).replace(`#@ ${CLOCK} page 4`, `#@ ${CLOCK} page four`);
    assert.equal(figure(text, CLOCK).state, 'own');
  });
});

describe('reviewing', () => {
  it('marks a figure from OCR until it is confirmed', async () => {
    const text = await draft();
    assert.deepEqual(openKeys(text, 'ocr'), [CLOCK, 'timing.horizontal.total']);
    const confirmed = withConfirmed(text, ['timing.horizontal.total']);
    assert.deepEqual(openKeys(confirmed, 'ocr'), [CLOCK]);
    assert.equal(body(confirmed), body(text).replace(', OCR: less', ': less'));
    assert.equal(withConfirmed(confirmed, ['timing.horizontal.total']), confirmed);
  });

  it('tells an edit from another way to type the same, and can take it back', async () => {
    const text = await draft();
    assert.equal(figure(text.replace('total: 1056', 'total: { typ: 1056 }'), 'timing.horizontal.total').state, 'ocr');
    const edited = text.replace('typ: 33.3', 'typ: 30');
    assert.equal(figure(edited, CLOCK).state, 'own');
    assert.equal(body(withSheetValue(edited, CLOCK)), body(withConfirmed(text, [CLOCK])));
  });

  it('lists what is in doubt and what an export needs, until it is filled or dismissed', async () => {
    const text = await draft({
      leftOut: [
        ['power.vdd_v', 'two rows'],
        [`${CLOCK}.max`, 'it is absurd'],
      ],
    });
    assert.deepEqual(openKeys(text, 'doubt'), [CLOCK, 'power.vdd_v']);
    assert.ok(openKeys(text, 'missing').includes('timing.vertical.total'));
    const filled = withConfirmed(withPicked(text, 'timing.vertical.total', '525', CELL), ['power.vdd_v']);
    assert.match(filled, /less the sync\n {2}vertical:\n {4}total: 525 # page 9, picked\nconnector:/);
    assert.deepEqual(openKeys(filled, 'doubt'), [CLOCK]);
    assert.ok(!openKeys(filled, 'missing').includes('timing.vertical.total'));
  });

  it('refuses a value that does not fit, one that brings more along, and broken YAML', async () => {
    const text = await draft();
    assert.throws(() => withPicked(text, 'interface.type', 'hdmi', CELL), /must be one of lvds/);
    assert.throws(() => withPicked(text, 'manufacturer', 'A\nrevision: B', CELL), /without changing more/);
    assert.throws(() => withConfirmed(text.replace('480]', '480'), [CLOCK]), /Mend line 4/);
    assert.equal(reviewOf(text.replace('480]', '480'))!.isBroken, true);
  });
});

describe('setting an entry', () => {
  const CASES = {
    'a figure on several lines': [
      'timing:\n  clock_mhz:\n    min: 1 # mine\n    max: 2\n',
      CLOCK,
      'timing:\n  clock_mhz: 60 # mine\n',
    ],
    'an empty key': ['timing:\n  clock_mhz: # soon\n', CLOCK, 'timing:\n  clock_mhz: 60 # soon\n'],
    'an empty section': ['timing:\nmodel: A\n', CLOCK, 'timing:\n  clock_mhz: 60\nmodel: A\n'],
    'a deeper indentation': [
      'timing:\n    de_only: true\n# next\nmodel: A',
      CLOCK,
      'timing:\n    de_only: true\n    clock_mhz: 60\n# next\nmodel: A',
    ],
    braces: [
      'timing: { de_only: true }\n',
      'timing.vertical.sync',
      'timing: { vertical: { sync: 60 }, de_only: true }\n',
    ],
    'a text block at the end': [
      'notes: |\n  a\n  b\n\n# end\n',
      CLOCK,
      'notes: |\n  a\n  b\ntiming:\n  clock_mhz: 60\n\n# end\n',
    ],
  };
  for (const [name, [text, key, expected]] of Object.entries(CASES))
    it(`works with ${name}`, () => assert.equal(withEntry(text, key, '60'), expected));
});

describe('picking a cell', () => {
  const TABLE = [
    ['Item', 'Min.', 'Typ.', 'Max.', 'Unit'],
    ['Clock', '26,400', '33300', '-', 'kHz'],
    ['Input', 'Parallel TTL', '800×3(RGB)×480', '3.3 V', '8-bit'],
    ['Supply', '-', '-', '+3.6', '[Volt]'],
    ['Dimming', '900', '-', '1.1k', 'Hz'],
    ['Link', '-', '2700', '-', 'Mbps'],
    ['Porch', '-', '1.5', '-', 'us'],
  ];
  const cells = TABLE.flatMap((row, y) =>
    row.map((text, x) => ({
      text,
      page: 1,
      isFromOcr: false,
      box: { left: x * 50, right: x * 50 + 40, top: y * 20, bottom: y * 20 + 12 },
    })),
  );
  const proposal = (key, text) =>
    proposalFor(
      key,
      cells.find((cell) => cell.text === text)!,
      cells,
    );

  it("gives the whole row by its headings, in the key's unit", () => {
    for (const text of ['Clock', '33300']) assert.equal(proposal(CLOCK, text), '{ min: 26.4, typ: 33.3 }');
  });

  it('gives a choice, a pair or a lone figure, and nothing where none fits', () => {
    assert.equal(proposal('interface.type', 'Parallel TTL'), 'rgb');
    assert.equal(proposal('display.bits_per_color', '8-bit'), '8');
    assert.equal(proposal('display.resolution', '800×3(RGB)×480'), '[800, 480]');
    assert.equal(proposal('power.vdd_v', '3.3 V'), '3.3');
    assert.equal(proposal(CLOCK, 'Input'), '');
  });

  it('reads numbers and units as makers print them, and keeps a limit a limit', () => {
    assert.equal(proposal('power.vdd_v', '+3.6'), '{ max: 3.6 }');
    assert.equal(proposal('backlight.pwm_hz', '900'), '{ min: 900, max: 1100 }');
    assert.equal(proposal('interface.lane_rate_gbps', '2700'), '2.7');
  });

  it('gives nothing from a row in another kind of unit', () => {
    for (const text of ['Clock', '33300']) assert.equal(proposal('power.vdd_v', text), '');
    assert.equal(proposal('timing.horizontal.front_porch', '1.5'), '');
  });
});
