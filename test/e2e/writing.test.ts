import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import * as vscode from 'vscode';
import { EdidDocument, exportEdid } from '../../server/src/core/document';
import { hexRows } from '../support/dump-text';
import { hdmiEdid, panelEdid, patched } from '../support/edids';
import { closeAll, fileUri, openText, replace, textOnDisk, until, writeFile } from './support/editor';

const panel = panelEdid();
const run = (command, ...args) => vscode.commands.executeCommand(command, ...args);
const activeTab = () => vscode.window.tabGroups.activeTabGroup.activeTab;
const inHexEditor = () => until('the hex editor', () => activeTab()?.input instanceof vscode.TabInputCustom);
const bytesOnDisk = (name) => new Uint8Array(readFileSync(fileUri(name).fsPath));

describe('what the commands write', () => {
  afterEach(closeAll);

  it('does not save garbage over an open text that has become binary', async () => {
    await openText('turned.edid', hexRows(panel));
    await writeFile('turned.edid', panel);
    await inHexEditor();
    await run('workbench.action.files.save');
    assert.deepEqual(bytesOnDisk('turned.edid'), panel);
  });

  it('counts identical copies as one, and says that it wrote the EDID alone', async () => {
    const log = (bytes) => `First read:\n${hexRows(bytes)}\nSecond read:\n${hexRows(bytes)}`;
    const document = await openText('twice.log', log(panel));
    assert.match((await run('edid.exportAs', { form: 'bin', to: 'once.bin' })).join(), /the EDID alone/);
    assert.deepEqual(bytesOnDisk('once.bin'), panel);
    await run('edid.editField', { path: 'base.gamma', value: 2.4 });
    assert.equal(document.getText(), log(patched(panel, { 23: '8c' })));
  });

  it('warns of a wrong checksum in what it copies or exports', async () => {
    await openText('wrong.edid', hexRows(panel.with(127, 0)));
    assert.match((await run('edid.copyAs', { form: 'reg' })).join(), /checksum of block 0 is wrong/);
    assert.match((await run('edid.exportAs', { form: 'bin', to: 'wrong.bin' })).join(), /checksum of block 0 is wrong/);
  });

  it('gives a read that broke off no good checksum in the hex editor', async () => {
    const broken = panel.slice().fill(0xff, 100);
    await run('edid.openHexEditor', await writeFile('broken.bin', broken));
    await run('edid.hexEditor.fixChecksums');
    await run('workbench.action.files.save');
    assert.deepEqual([activeTab()!.isDirty, bytesOnDisk('broken.bin')], [false, broken]);
  });

  it('edits the blocks that a partial override has, and refuses what needs the others', async () => {
    const override = (bytes) => new TextDecoder().decode(exportEdid(bytes, 'reg').content);
    const [base] = override(hdmiEdid()).split(/^"1"=/m);
    const document = await openText('partial.reg', base);
    for (const open of [async () => undefined, () => run('edid.openHexEditor', document.uri)]) {
      await open();
      assert.match((await run('edid.job.forceRgb', { preview: false })).error, /needs the whole EDID/);
      assert.match((await run('edid.copyAs', { form: 'hex' })).error, /needs the whole EDID/);
    }
    assert.equal(await run('edid.editField', { path: 'base.gamma', value: 2.4 }), true);
    await run('workbench.action.files.save');
    const [{ bytes, absentBlocks }] = new EdidDocument(bytesOnDisk('partial.reg')).dumps;
    assert.deepEqual([bytes[23], bytes[126], absentBlocks], [0x8c, 1, [1]]);
  });

  async function assertReadOnly() {
    assert.match((await run('edid.editField', { path: 'base.gamma', value: 2.4 })).error, /read-only/);
    assert.match((await run('edid.job.size', { size: '300x170', preview: false })).error, /read-only/);
    assert.equal(activeTab()!.isDirty, false);
  }

  it('refuses to edit in a read-only text editor', async () => {
    await openText('locked.edid', hexRows(panel));
    await run('workbench.action.files.setActiveEditorReadonlyInSession');
    await assertReadOnly();
  });

  it('refuses to edit a binary on a read-only file system', async () => {
    const archive = {
      onDidChangeFile: new vscode.EventEmitter().event,
      watch: () => new vscode.Disposable(() => undefined),
      stat: () => ({ type: vscode.FileType.File, ctime: 0, mtime: 0, size: panel.length }),
      readFile: () => panel,
      ...Object.fromEntries(
        ['readDirectory', 'createDirectory', 'writeFile', 'delete', 'rename'].map((key) => [key, () => []]),
      ),
    };
    const provider = vscode.workspace.registerFileSystemProvider('archive', archive, { isReadonly: true });
    await run('edid.openHexEditor', 'archive:/locked.bin');
    await assertReadOnly();
    await closeAll();
    provider.dispose();
  });

  it('leaves the spec alone when a second import meets an unsaved EDID', async () => {
    const sheet = (width) => `Model Name\tXY116AB02\nPixels H x V\t${width} x 768\n\nEDID\n${hexRows(panel)}`;
    await openText('first-sheet.txt', sheet(1366));
    await run('edid.importDatasheet');
    const spec = vscode.window.activeTextEditor!.document.uri;
    const imported = await textOnDisk(spec);
    const edid = spec.with({ path: spec.path.replace('.panel.yaml', '.edid') });
    await replace((await vscode.window.showTextDocument(edid, { preview: false })).document, '00', '01');
    await openText('second-sheet.txt', sheet(1360));
    assert.match((await run('edid.importDatasheet')).error, /\.edid has unsaved changes/);
    assert.equal(await textOnDisk(spec), imported);
  });

  it("puts new specs into the workspace while a walkthrough's sample is active", async () => {
    await run('edid.openSample', { sample: 'hex' });
    await run('edid.spec.fromEdid');
    assert.doesNotMatch(await textOnDisk(fileUri('television.panel.yaml')), /^edid:/m);
    await run('edid.openSample', { sample: 'hex' });
    await vscode.env.clipboard.writeText('Model Name\tXY070CD03\nPixels H x V\t800 x 480\n');
    await run('edid.importDatasheetFromClipboard');
    assert.match(await textOnDisk(fileUri('XY070CD03.panel.yaml')), /resolution: \[800, 480\]/);
  });
});
