import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { useCommand } from '../../support/command';
import { ROOT } from '../../support/edids';

describe('the launcher', () => {
  const { path, write, edid } = useCommand();
  const built = (name) => readFileSync(join(ROOT, 'dist', name));
  const launch = () =>
    spawnSync(process.execPath, [path('edid.js'), 'timing', '1920×1080@60'], {
      env: { ...process.env, XDG_CACHE_HOME: path('cache') },
    });
  const caches = {
    'no compiled code': () => undefined,
    'an empty file for it': () => '',
    'that of another Node': () => built('cli.cache').fill('x', 0, 8),
    'code that V8 rejects': () => built('cli.cache').fill(0, 96, 160),
  };

  it('checks alike with and without the parser of options', () => {
    const forms = join(ROOT, 'test', 'fixtures', 'forms');
    const result = (...args) => {
      const { status, out, error } = edid('check', ...args, forms);
      return { status, out, error };
    };
    assert.deepEqual(result(), result('--format', 'text'));
    assert.deepEqual(result('--json'), result('--format', 'json'));
  });

  for (const [name, cacheOf] of Object.entries(caches)) {
    it(`runs the command with ${name}`, () => {
      for (const file of ['edid.js', 'cli.js']) write(file, built(file));
      const cache = cacheOf();
      if (cache !== undefined) write('cli.cache', cache);
      const { status, stdout } = launch();
      assert.equal(status, 0);
      assert.equal(stdout.toString(), edid('timing', '1920x1080@60').out);
    });
  }

  it('saves the code once for another Node, and anew for another bundle', () => {
    for (const file of ['edid.js', 'cli.js']) write(file, built(file));
    const saved = () => {
      assert.equal(launch().status, 0);
      const [name, ...others] = readdirSync(path('cache/edid-workbench'));
      assert.deepEqual(others, []);
      return statSync(path(`cache/edid-workbench/${name}`)).ino;
    };
    const first = saved();
    assert.equal(saved(), first);
    write('cli.js', built('cli.js').fill('0', 3, 20));
    assert.notEqual(saved(), first);
  });
});
