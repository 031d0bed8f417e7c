import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { Edid } from '../../server/src/core/edid';
import { applyEdit } from '../../server/src/core/jobs/apply';
import { templateEdid } from '../../server/src/core/edits/templates';
import { readFile, readText } from '../../server/src/core/formats/read';
import { FORMS, writeForm } from '../../server/src/core/formats/write';
import { nodeAt } from '../../server/src/core/layout';
import { cSource, hexRows, withByte } from '../support/dump-text';
import { panelEdid } from '../support/edids';
import { closeAll, fileUri, openText, rangeOf, until, writeFile } from './support/editor';

const television = templateEdid('hdmi-4k-hdr');
const afterJob = (bytes, job, values = {}) => applyEdit(bytes, { op: 'job', job, values }).bytes;
const run = (command, options?) => vscode.commands.executeCommand(command, options);
const edidsIn = (text) => readText(text).dumps.map(({ bytes }) => bytes);
const activeTab = () => vscode.window.tabGroups.activeTabGroup.activeTab;
const tabLabelled = (label) =>
  until(label, () => vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs).find((tab) => tab.label === label));
const meant = ({ changes }) => changes.filter(({ derived }) => !derived).map(({ kind, path }) => `${kind} ${path}`);

describe("the editor's commands", () => {
  afterEach(async () => {
    await closeAll();
    // The next untitled document takes the same name.
    await until('untitled documents to close', () => !vscode.workspace.textDocuments.some((text) => text.isUntitled));
  });

  it('runs a job on a dump, as one undo step', async () => {
    const document = await openText('job.edid', hexRows(television));
    assert.equal(await run('edid.job.forceRgb', { preview: false }), true);
    assert.equal(document.getText(), hexRows(afterJob(television, 'forceRgb')));
    await run('undo');
    await until('the undo', () => document.getText() === hexRows(television));
  });

  it('runs a job that adds a block in a C file', async () => {
    const document = await openText('job.c', cSource(panelEdid()));
    assert.equal(await run('edid.job.addMode', { mode: '5120x2880@60', preview: false }), true);
    assert.deepEqual(edidsIn(document.getText()), [afterJob(panelEdid(), 'addMode', { mode: '5120x2880@60' })]);
    assert.match(document.getText(), /^#include <stdint.h>\n[^]*\n};\n\nint edid_size/);
  });

  it('copies from the file that an option names', async () => {
    await writeFile('receiver.bin', television);
    const document = await openText('copy.edid', hexRows(panelEdid()));
    assert.equal(await run('edid.job.copy', { from: 'receiver.bin', part: 'audio', preview: false }), true);
    assert.ok(new Edid(edidsIn(document.getText())[0]).facts.audioFormats.length);
  });

  it('takes the EDID at the cursor', async () => {
    const source = (second) => cSource(panelEdid()) + cSource(second).replace('panel_edid', 'tv_edid');
    const document = await openText('two.c', source(television));
    const cursor = rangeOf(document, 'tv_edid').start.translate(2);
    vscode.window.activeTextEditor!.selection = new vscode.Selection(cursor, cursor);
    await run('edid.job.name', { name: 'Lobby', preview: false });
    assert.equal(document.getText(), source(afterJob(television, 'name', { name: 'Lobby' })));
  });

  it('opens a binary in the hex editor for a job, and leaves it unsaved', async () => {
    const uri = await writeFile('job.bin', television);
    assert.equal(await run('edid.job.forceRgb', { uri: 'job.bin', preview: false }), true);
    await until('the edit', () => activeTab()?.isDirty);
    await run('edid.copyAs', { form: 'hex' });
    assert.deepEqual(edidsIn(await vscode.env.clipboard.readText()), [afterJob(television, 'forceRgb')]);
    assert.deepEqual(new Uint8Array(await vscode.workspace.fs.readFile(uri)), television);
  });

  it('changes nothing when a job is refused or cancelled', async () => {
    const document = await openText('refused.edid', hexRows(television));
    assert.match((await run('edid.job.removeMode', { mode: '123x456' })).error, /does not list 123x456/);
    const asking = run('edid.job.forceRgb');
    await vscode.window.tabGroups.close(await tabLabelled('Preview: Force RGB'));
    assert.equal(await asking, false);
    assert.equal(document.isDirty, false);
  });

  it('refuses a dump that is half typed', async () => {
    const document = await openText('odd-digit.edid', hexRows(television).replace(/ \w(\w\n)$/, ' $1'));
    assert.match((await run('edid.job.forceRgb', { preview: false })).error, /no whole EDID/);
    assert.equal(document.isDirty, false);
  });

  it('sets a field in YAML, and refuses what cannot be stored', async () => {
    const document = await openText('field.edid.yaml', writeForm('yaml', panelEdid()));
    const path = 'base.timing[0].pixelClock';
    assert.match((await run('edid.editField', { path, value: 700 })).error, /655\.35 MHz/);
    assert.equal(await run('edid.editField', { path, value: 70.004 }), true);
    assert.equal(nodeAt(new Edid(edidsIn(document.getText())[0]).root, path).value, 70);
  });

  it('copies and exports every form so that it reads back', async () => {
    await openText('forms.edid', hexRows(television));
    for (const { id: form, binary } of [...FORMS, { id: 'csv', binary: false }]) {
      await run('edid.exportAs', { uri: 'forms.edid', form, to: `exported.${form}` });
      const { dumps } = readFile(new Uint8Array(await vscode.workspace.fs.readFile(fileUri(`exported.${form}`))));
      assert.deepEqual(dumps[0].bytes, television, form);
      if (binary) continue;
      await vscode.env.clipboard.writeText('');
      await run('edid.copyAs', { uri: 'forms.edid', form });
      assert.deepEqual(edidsIn(await vscode.env.clipboard.readText()), [television], form);
    }
    assert.match((await run('edid.exportAs', { uri: 'forms.edid', form: 'c', to: 'exported.bin' })).error, /kept/);
  });

  it('makes a new EDID from the clipboard, with its checksum as it came', async () => {
    const bytes = withByte(panelEdid(), 127, 0);
    await vscode.env.clipboard.writeText(cSource(bytes));
    await run('edid.newFromClipboard');
    const { document } = vscode.window.activeTextEditor!;
    assert.deepEqual([document.isUntitled, document.languageId, edidsIn(document.getText())], [true, 'edid', [bytes]]);
    assert.match(activeTab()!.label, /^Untitled-\d+$/);
    await vscode.env.clipboard.writeText('nothing of the kind');
    assert.match((await run('edid.newFromClipboard')).error, /^The clipboard: /);
  });

  it('makes a new EDID from a template', async () => {
    await run('edid.newFromTemplate', { template: 'laptop' });
    assert.deepEqual(edidsIn(vscode.window.activeTextEditor!.document.getText()), [templateEdid('laptop')]);
  });

  it('compares two forms by field, and matches a moved block', async () => {
    const moved = applyEdit(television, { op: 'move', path: 'cta.video', by: 1 }).bytes;
    await writeFile('other.bin', applyEdit(moved, { op: 'set', path: 'base.gamma', value: 2.4 }).bytes);
    await openText('own.c', cSource(television));
    const changes = meant(await run('edid.compareWith', { with: 'other.bin' }));
    assert.match(changes.join(), /^changed base\.gamma,moved cta\.\w+$/);
    await tabLabelled('own.c ↔ other.bin');
  });
});
