import assert from 'node:assert/strict';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { toHex } from '../../../server/src/core/bytes';
import { NEW_PANEL_SNIPPET } from '../../../server/src/core/spec/template';
import { fromBase64 } from '../../../server/src/protocol/documents';
import { SPEC_BUILD, SPEC_PREVIEW, type Preview } from '../../../server/src/protocol/spec';
import { SPEC_HANDLERS, specService } from '../../../server/src/service/spec';
import { panelEdid } from '../../support/edids';
import { codes, edited, example, specWith } from './support';

const MODEL = 'B140XW01-V4';
const [SPEC, EDID] = [`file:///p/${MODEL}.panel.yaml`, `file:///p/${MODEL}.edid`];
const EVERYWHERE = { start: { line: 0, character: 0 }, end: { line: 999, character: 0 } };
const DUMP = toHex(panelEdid(MODEL), ' ').replace(/(.{47}) ?/g, '$1\n');

const open = (text, uri = SPEC) => TextDocument.create(uri, '', 1, text);
const encoded = (text) => new TextEncoder().encode(text);
const workspaceOf = (files, ignored: string[] = []) => ({
  read: async (uri) => files[uri],
  ignoredFindings: async () => ignored,
});
const positionOf = (document, text) => document.positionAt(document.getText().indexOf(text) + 1);
const ask = ({ method }, params, workspace) =>
  SPEC_HANDLERS.find((each) => each.method === method)!.answer(params, workspace);

/** At the | of the text. */
const completions = (text) =>
  specService.completion(open(text.replace('|', '')), open(text).positionAt(text.indexOf('|')));
const labels = (text) => completions(text).map(({ label }) => label);

describe('the spec service', () => {
  const [spec, dump] = [open(example(MODEL)), open(DUMP, EDID)];
  const workspace = workspaceOf({ [SPEC]: spec, [EDID]: dump });
  const colourIn = (found, uri) => found.get(uri).find(({ code }) => code === 'spec/edid-chromaticity');

  it('shows a mismatch in both files, each pointing at the other', async () => {
    const found = await specService.findings(spec, workspace);
    const [inSpec, inEdid] = [colourIn(found, SPEC), colourIn(found, EDID)];
    assert.equal(spec.getText(inSpec.range), 'y: { min: 0.540, typ: 0.570, max: 0.600 }');
    assert.match(dump.getText(inEdid.range), /9c$/);
    assert.deepEqual(inSpec.relatedInformation[0].location, { uri: EDID, range: inEdid.range });
    assert.deepEqual(inEdid.relatedInformation[0].location, { uri: SPEC, range: inSpec.range });
  });

  it('offers a fix in each direction in either file, whether the EDID is open or saved with a byte order mark', async () => {
    const before = await specService.findings(spec, workspace);
    for (const files of [workspace, workspaceOf({ [EDID]: encoded(`\uFEFF${DUMP}`) })]) {
      for (const uri of [SPEC, EDID]) {
        const actions = await specService.actions(spec, { uri, range: colourIn(before, uri).range }, files);
        const changes = Object.assign({}, ...actions.map(({ edit }) => edit!.changes));
        const after = (document) => open(TextDocument.applyEdits(document, changes[document.uri]), document.uri);
        assert.equal(colourIn(await specService.findings(after(spec), files), SPEC), undefined);
        const mended = await specService.findings(spec, workspaceOf({ [EDID]: after(dump) }));
        assert.deepEqual(
          mended.get(EDID)!.map(({ code }) => code),
          ['spec/edid-frame-rate'],
        );
      }
    }
  });

  it('fixes a binary EDID through a command', async () => {
    const binary = workspaceOf({ [EDID]: panelEdid(MODEL) });
    const { range } = colourIn(await specService.findings(spec, binary), SPEC);
    const [, { command, edit }] = await specService.actions(spec, { uri: SPEC, range }, binary);
    assert.equal(edit, undefined);
    assert.ok(!codes(spec.getText(), fromBase64(command!.arguments![0].after)).includes('spec/edid-chromaticity'));
  });

  it('tells nothing of a linked file that is not an EDID', async () => {
    const linking = open(specWith('edid: ../other/notes.txt'));
    const files = workspaceOf({ 'file:///other/notes.txt': encoded('private 12 34 56') });
    const found = await specService.findings(linking, files);
    assert.deepEqual(
      [...found.values()].flat().map(({ message }) => message),
      ['No EDID can be read from ../other/notes.txt: it holds no whole EDID.'],
    );
    assert.deepEqual(await specService.inlayHints(linking, EVERYWHERE, files), []);
    await assert.rejects(
      async () =>
        ask(SPEC_BUILD, { uri: SPEC }, workspaceOf({ [SPEC]: linking, 'file:///other/notes.txt': encoded('x') })),
      /holds no whole EDID/,
    );
  });

  it('leaves out ignored findings in both files', async () => {
    const found = await specService.findings(spec, workspaceOf({ [EDID]: dump }, ['spec/*']));
    assert.deepEqual([...found], [[SPEC, []]]);
  });

  it('explains every key, with what follows from it', async () => {
    const hover = async (document, position) =>
      Object((await specService.hover(document, position, workspace))?.contents).value;
    for (const { 1: key, index } of spec.getText().matchAll(/(\w+):/g))
      assert.ok((await hover(spec, spec.positionAt(index)))?.replaceAll('\\', '').includes(`${key}**`), key);
    assert.match(
      await hover(spec, positionOf(spec, 'clock_mhz')),
      /Line rate: \*\*43.151 kHz[^]*Real frame rate: \*\*53.4 Hz[^]*Link load[^]*In the EDID: \*\*69.3 \/ 46.2/,
    );
    assert.match(await hover(spec, positionOf(spec, 'resolution')), /112.1 DPI/);
  }).timeout(120_000);

  it("puts the EDID's values beside the spec's", async () => {
    const hints = await specService.inlayHints(spec, EVERYWHERE, workspace);
    const hintOn = (text) => hints.find(({ position }) => position.line === positionOf(spec, text).line)?.label;
    assert.deepEqual(['active_area_mm', 'frame_rate_hz', 'total: { min: 1396'].map(hintOn), [
      'EDID: 309×173',
      'EDID: 60.1 / 40.07',
      'EDID: 1436',
    ]);
  });

  it('gives an outline and a link', () => {
    const connector = specService.symbols(spec).find(({ name }) => name === 'connector')!;
    assert.equal(connector.children!.at(-1)!.children![5].name, '6 Lane0_N');
    assert.deepEqual(
      specService.links(spec).map(({ target, range }) => [target, spec.getText(range)]),
      [[EDID, `${MODEL}.edid`]],
    );
  });

  it('describes the preview', async () => {
    const broken = open(edited(example(MODEL), 'Lane0_P', 'Lane1_P'));
    const preview = (await ask(SPEC_PREVIEW, { uri: SPEC }, workspaceOf({ [SPEC]: broken, [EDID]: dump }))) as Preview;
    assert.deepEqual(
      preview.timing.modes.map(({ label }) => label),
      ['Spec, 53.4 Hz', 'EDID, 60.1 Hz', 'EDID, 40.1 Hz'],
    );
    const [ofSpec, ofEdid] = preview.timing.modes.map(({ timing }) => timing.horizontal);
    assert.deepEqual([ofSpec.front, ofSpec.sync], [ofEdid.front, ofEdid.sync]);
    assert.deepEqual(
      preview.gamut.colours.map(({ isOutside }) => isOutside),
      [false, true, false, false],
    );
    assert.deepEqual(
      preview.connector.pins.filter(({ hasFinding }) => hasFinding).map(({ pin }) => pin),
      [6, 7],
    );
  });
});

describe('completion in a spec', () => {
  it('offers the keys of the section that are not there yet', () => {
    assert.deepEqual(
      labels('power:\n  vdd_v: 3\n  lo|\n  total_w: 1\n').filter((label) => /vdd|logic/.test(label)),
      ['logic_w', 'logic_ma'],
    );
    assert.ok(labels('timing:\n  horizontal:\n    total: 1\n  |').includes('vertical'));
    assert.ok(labels('timing:\n  modes:\n  - name: a\n  - vertical:\n      |').includes('front_porch'));
    assert.deepEqual(labels('power:\n  vdd_v: { min: 3, | }'), ['typ', 'max']);
    assert.deepEqual(labels('connector:\n  pins:\n    - { pin: 1, name: A }\n    - { pin: 2, | }'), [
      'name',
      'description',
    ]);
  });

  it('offers values, the next pin, and nothing in a comment', () => {
    assert.deepEqual(labels('interface:\n  type: |'), ['lvds', 'edp', 'dsi', 'rgb']);
    assert.deepEqual(labels('timing: { vertical: { polarity: p| } }'), ['positive', 'negative']);
    assert.equal(labels('connector:\n  pins:\n    - { pin: 1, name: A }\n    - |')[0], 'pin 2');
    assert.deepEqual(labels('interface:\n  type: edp # |'), []);
    assert.equal(completions('interface:\n  type:|')[0].textEdit!.newText, ' lvds');
  });

  it("offers the spec's own steps for a meaning, and tells what a step means", () => {
    const sequence = 'power_sequence:\n  steps_ms: { Ton: 1, Toff: 2 }\n  meanings:\n    Toff: power-off\n    |';
    assert.deepEqual(labels(sequence), ['Ton']);
    const [step] = completions('power_sequence:\n  meanings: { T1: power-off }\n  steps_ms:\n    |');
    assert.equal(step.detail, 'The supply stays off');
  });

  it('starts an empty file with a panel that has no finding', () => {
    assert.equal(completions('|')[0].textEdit!.newText, NEW_PANEL_SNIPPET);
    assert.deepEqual(codes(NEW_PANEL_SNIPPET.replace(/\$\{\d+[:|]([^,}]+)[^}]*\}|\$0/g, '$1')), []);
  });
});
