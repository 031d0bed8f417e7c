import fc from 'fast-check';
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { EdidFile } from '../../../client/src/editor/edid-file';
import { writeSafely } from '../../../client/src/editor/safe-write';
import { toHex } from '../../../server/src/core/bytes';
import { FIXTURES, panelEdid, patched, SEED } from '../../support/edids';

const panel = panelEdid();
const mine = patched(panel, { 54: '4c' });
const theirs = patched(panel, { 23: '8c' });
const text = (bytes, comment = '') => new TextEncoder().encode(`# ${comment}\r\n${toHex(bytes, ' ')}\r\n`);

function edited(content, bytes = mine) {
  const file = new EdidFile(content);
  file.set(0, bytes);
  return file;
}

describe('a file in the hex editor', () => {
  it('saves any typed byte, and is the very same file once that is undone', () => {
    fc.assert(
      fc.property(fc.nat(127), fc.nat(255), fc.boolean(), (offset, value, isText) => {
        const inForm = (bytes) => (isText ? text(bytes) : bytes);
        fc.pre(!isText || offset >= 8);
        const typed = panel.with(offset, value);
        const file = edited(inForm(panel), typed);
        assert.deepEqual(file.snapshot().content, inForm(typed));
        file.snapshot().markSaved();
        file.set(0, panel);
        assert.deepEqual(file.snapshot().content, inForm(panel));
      }),
      { seed: SEED },
    );
  });

  it('saves an edit to every EDID of a file in any form', () => {
    const folder = join(FIXTURES, 'forms', 'open');
    for (const name of readdirSync(folder).filter((entry) => !entry.endsWith('.expected'))) {
      const file = new EdidFile(new Uint8Array(readFileSync(join(folder, name))));
      const wanted = file.dumps.map(({ bytes }) => bytes.with(54, bytes[54] ^ 0x11));
      assert.ok(wanted.length, name);
      wanted.forEach((bytes, index) => file.set(index, bytes));
      const saved = new EdidFile(file.snapshot().content);
      assert.deepEqual(
        saved.dumps.map(({ bytes }) => bytes),
        wanted,
        name,
      );
    }
  });

  it('saves a hex dump as bytes under the name of a binary, and as it is under any other', () => {
    assert.deepEqual(edited(text(panel)).named('a.edid', 'override.BIN', 0).content, mine);
    assert.deepEqual(edited(text(panel)).named('a.edid', 'copy.edid', 0).content, text(mine));
  });

  it('saves the shown EDID of a log alone as a binary, unless that would lose the edits of another', () => {
    const log = new EdidFile(readFileSync(join(FIXTURES, 'forms', 'open', 'xrandr-verbose-two-monitors.txt')));
    const { content, notes } = log.named('Untitled-1', 'mon.bin', 1);
    assert.deepEqual(content, log.bytesAt(1));
    assert.match(notes.join(), /the EDID alone/);
    log.set(0, log.bytesAt(0).with(23, 0));
    assert.throws(() => log.named('Untitled-1', 'mon.bin', 1), /takes one; export each/);
  });

  it('counts what is typed during a save as unsaved', () => {
    const file = edited(panel);
    const { markSaved } = file.snapshot();
    file.set(0, theirs);
    markSaved();
    assert.ok(file.isEdited);
    assert.ok(file.matches(mine));
  });

  it('carries its edits over a change to the text around the EDID', () => {
    assert.deepEqual(edited(text(panel)).carriedOnto(text(panel, 'new'))!.snapshot().content, text(mine, 'new'));
  });

  it('does not carry them over a change to the same EDID, unless told to', () => {
    const file = edited(text(panel));
    assert.equal(file.carriedOnto(text(theirs, 'new')), undefined);
    assert.deepEqual(file.carriedOnto(text(theirs, 'new'), true)!.snapshot().content, text(mine, 'new'));
    assert.equal(file.carriedOnto(new Uint8Array(), true), undefined);
  });

  it('comes back from a backup with its edits and what it last saved', () => {
    const file = edited(text(panel), theirs);
    file.snapshot().markSaved();
    file.set(0, mine);
    const restored = EdidFile.fromBackup(file.toBackup());
    assert.ok(restored.isEdited);
    assert.ok(restored.matches(text(theirs)));
    assert.deepEqual(restored.snapshot().content, text(mine));
  });
});

describe('writing a file where it cannot be renamed over', () => {
  /** Each of `faults` fails one write, and cuts the file short as a full disk does. */
  function storage(content?, ...faults) {
    return {
      name: 'spare.tmp',
      content,
      async write(next) {
        const fault = faults.shift();
        if (fault !== 'EACCES') this.content = fault ? next.subarray(0, 9) : next;
        if (fault) throw new Error(`${fault}: failed`);
      },
      async remove() {
        this.content = undefined;
      },
    };
  }

  for (const [situation, fileFaults, spareFaults, message] of [
    ['a full disk', [], ['ENOSPC'], /the disk is full/],
    ['a disk that fills up meanwhile', ['ENOSPC'], [], /the disk is full/],
    ['a read-only file', ['EACCES'], [], /read-only/],
  ] as const) {
    it(`tells of ${situation}, and leaves the folder as it was`, async () => {
      const [file, spare] = [storage(panel, ...fileFaults), storage(undefined, ...spareFaults)];
      await assert.rejects(writeSafely(file, spare, mine, panel), message);
      assert.deepEqual([file.content, spare.content], [panel, undefined]);
    });
  }

  it('keeps the spare copy, and names it, where the file could not be put back', async () => {
    const [file, spare] = [storage(panel, 'EIO', 'EIO'), storage()];
    await assert.rejects(writeSafely(file, spare, mine, panel), /spare\.tmp/);
    assert.deepEqual(spare.content, mine);
  });

  it('writes a file in a folder that takes no new ones', async () => {
    const file = storage(panel);
    await writeSafely(file, storage(undefined, 'EACCES'), mine, panel);
    assert.deepEqual(file.content, mine);
  });
});
