import assert from 'node:assert/strict';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { startReadingAhead } from '../../../server/src/cli/io/read-ahead';
import { useCommand } from '../../support/command';
import { ROOT } from '../../support/edids';

describe('reading ahead', () => {
  const { path, write } = useCommand();
  const inFolder = (name, content?) => ({ path: path(content ? write(name, content) : name), withinFolder: name });
  const start = (files) => startReadingAhead(files, join(ROOT, 'dist', 'cli-reader.js'));

  async function whenRead(readAhead, index) {
    for (;;) {
      const content = readAhead(index);
      if (content) return content;
      await pause(5);
    }
  }

  it('gives each file its own bytes, when they are more than may wait at once', async () => {
    const contents = Array.from({ length: 700 }, (_, index) => new Uint8Array(15_000 + index).fill(index));
    const readAhead = start(contents.map((content, index) => inFolder(String(index), content)));
    await whenRead(readAhead, 0);
    await pause(300);
    for (const [index, content] of contents.entries()) assert.deepEqual(await whenRead(readAhead, index), content);
  });

  it('leaves a large, a missing and a named file to the command', async () => {
    const readAhead = start([
      inFolder('first', 'a'),
      inFolder('large', new Uint8Array(1 << 14)),
      inFolder('missing'),
      { path: path(write('named', 'b')) },
      inFolder('last', 'c'),
    ]);
    assert.deepEqual([...(await whenRead(readAhead, 0))], [0x61]);
    assert.deepEqual([1, 2, 3].map(readAhead), [undefined, undefined, undefined]);
    assert.deepEqual([...readAhead(4)], [0x63]);
  });

  it('gives nothing when its thread cannot start', async () => {
    const readAhead = startReadingAhead([inFolder('first', 'a')], path('no-such-script.js'));
    await pause(300);
    assert.equal(readAhead(0), undefined);
  });
});
