import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hexRows, withByte } from '../support/dump-text';
import { FIXTURES, panelEdid, patched } from '../support/edids';
import { CAPABLE, startSession } from './support/session';

const at = (line, character) => ({ line, character });
const ON_CHECKSUM = { range: { start: at(7, 45), end: at(7, 47) }, context: { diagnostics: [] } };
const EDITED = hexRows(withByte(panelEdid(), 54, 0x13));
const SPEC = readFileSync(join(FIXTURES, 'panels', 'B116XAK01.0.panel.yaml'), 'utf8');
const HALF_TYPED = 'panel_spec: 1\ndisplay: {}\ntiming:\n  hor\ninterface:\n  ty';

function useSession(capabilities) {
  const session: { editor? } = {};
  before(async () => {
    const editor = (session.editor = await startSession(capabilities));
    writeFileSync(editor.path('B116XAK01.0.edid'), patched(panelEdid(), { 56: '00' }));
    await editor.open('a.edid', EDITED);
    await editor.open('p.panel.yaml', SPEC, 'yaml');
    await editor.open('new.panel.yaml', HALF_TYPED, 'yaml');
  });
  after(async () => assert.equal(await session.editor.stop(), 0));
  return session;
}

async function completion(editor, position, label) {
  return (await editor.ask('completion', 'new.panel.yaml', { position })).find((item) => item.label === label);
}

describe('an editor that declares nothing', () => {
  const session = useSession({});

  it('gets hover as plain text, with tables in columns', async () => {
    const hover = async (position) => (await session.editor.ask('hover', 'a.edid', { position })).contents;
    const [clock, flags] = [await hover(at(3, 18)), await hover(at(1, 24))];
    assert.equal(clock.kind, 'plaintext');
    assert.match(clock.value, /^Pixel clock: 69\.31 MHz\n[^]*^byte 0x36 {3}13/m);
    assert.match(flags.value, /^Byte 0x18 +Field +Value\n0··· ···· {2}\w/);
    assert.doesNotMatch(clock.value + flags.value, /\*\*|`|&emsp;|\\|\||---/);
  });

  it('gets completions without snippets, indented as they must be', async () => {
    const group = await completion(session.editor, at(3, 5), 'horizontal');
    const choice = await completion(session.editor, at(5, 4), 'type');
    assert.deepEqual([group.textEdit.newText, group.insertTextFormat, group.insertTextMode], ['horizontal:\n    ', undefined, undefined]);
    assert.match(choice.textEdit.newText, /^type: \w+$/);
    assert.equal(choice.documentation.kind, 'plaintext');
  });

  it('gets no action that it could not run', async () => {
    assert.equal(session.editor.offered.capabilities.codeActionProvider, true);
    assert.deepEqual(await session.editor.ask('codeAction', 'a.edid', ON_CHECKSUM), []);
  });

  it('gets a lens whose command the server runs', async () => {
    const { editor } = session;
    const [{ command }] = await editor.ask('codeLens', 'a.edid');
    assert.ok(editor.offered.capabilities.executeCommandProvider.commands.includes(command.command));
    await editor.connection.sendRequest('workspace/executeCommand', command);
    assert.match(editor.messages.pop(), /^Base block: AUO/);
  });

  it("gets a flat outline of the protocol's first kinds", async () => {
    const symbols = await session.editor.ask('documentSymbol', 'a.edid');
    assert.ok(symbols.every(({ kind, location, children }) => kind <= 18 && location && !children));
    assert.match(symbols.find(({ name }) => name === 'Pixel clock').containerName, /timing/);
  });

  it('gets findings and links without their optional parts', async () => {
    const finding = await session.editor.finding('p.panel.yaml', 'spec/edid-resolution');
    assert.deepEqual(Object.keys(finding).sort(), ['code', 'message', 'range', 'severity', 'source']);
    const [link] = await session.editor.ask('documentLink', 'p.panel.yaml');
    assert.deepEqual(Object.keys(link), ['range', 'target']);
  });
});

describe('an editor that applies edits, but knows actions only as commands', () => {
  const session = useSession({ workspace: { applyEdit: true } });

  it('is sent the edit when it runs the command', async () => {
    const { editor } = session;
    const edits: object[] = [];
    editor.connection.onRequest('workspace/applyEdit', ({ edit }) => ({ applied: edits.push(edit.changes) > 0 }));
    const [command] = await editor.ask('codeAction', 'a.edid', ON_CHECKSUM);
    await editor.connection.sendRequest('workspace/executeCommand', command);
    assert.deepEqual(edits, [{ [editor.uri('a.edid')]: [{ range: ON_CHECKSUM.range, newText: 'cb' }] }]);
  });
});

describe('an editor that declares much', () => {
  const session = useSession(CAPABLE);

  it('gets snippets, Markdown and related places', async () => {
    const { textEdit, insertTextFormat, documentation } = await completion(session.editor, at(3, 5), 'horizontal');
    assert.deepEqual([textEdit.newText, insertTextFormat, documentation.kind], ['horizontal:\n  $0', 2, 'markdown']);
    assert.equal((await session.editor.finding('p.panel.yaml', 'spec/edid-resolution')).relatedInformation.length, 1);
  });

  it("gets no fix that needs a command of VS Code's", async () => {
    const { range } = await session.editor.finding('p.panel.yaml', 'spec/edid-resolution');
    const actions = await session.editor.ask('codeAction', 'p.panel.yaml', { range, context: { diagnostics: [] } });
    assert.ok(actions.length && actions.every(({ edit, command }) => edit && !command));
  });
});
