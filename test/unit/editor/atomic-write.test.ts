import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { chmodSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeAtomically } from '../../../server/src/disk/write';
import { ROOT } from '../../support/edids';
import { needsPosix } from '../../support/skip';

describe('an atomic write that fails', () => {
  let folder, path;
  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), 'edid-write-'));
    path = join(folder, 'panel.bin');
    writeFileSync(path, 'old');
  });
  afterEach(() => rmSync(folder, { recursive: true, force: true }));

  function assertUntouched() {
    assert.equal(readFileSync(path, 'utf8'), 'old');
    assert.deepEqual(readdirSync(folder), ['panel.bin']);
  }

  it('leaves a read-only file as it was', () => {
    chmodSync(path, 0o444);
    assert.throws(() => writeAtomically(path, 'new'), /it is read-only/);
    assertUntouched();
  });

  it('leaves the file as it was when room runs out part of the way', function () {
    needsPosix(this);
    this.timeout(120_000);
    // A limit on file size cuts a write short as a full disk does, and needs no disk of its own.
    const script = `require('./server/src/disk/write.ts').writeAtomically(process.argv[1], new Uint8Array(2 ** 23))`;
    const node = [process.execPath, '--require', 'tsx/cjs', '--eval', script, path];
    const { stderr } = spawnSync('sh', ['-c', 'ulimit -f 2048 && exec "$@"', 'sh', ...node], { cwd: ROOT });
    assert.match(String(stderr), /cannot write .*panel\.bin: it would be larger than the system allows/);
    assertUntouched();
  });
});
