import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { useCommand } from '../../support/command';
import { ROOT } from '../../support/edids';
import { afterJob } from '../../support/edits';
import { faults, laptop, linuxModes, linuxOf, monitor, summaryOf, television } from './support';

const PAGE = readFileSync(join(ROOT, 'docs', 'jobs.md'), 'utf8');

describe('the recipes of the jobs page', () => {
  const { edid, write, path } = useCommand();

  /** Runs the commands that follow a title, and gives the bytes of the file that they make. */
  function follow(title, result) {
    const [, script] = /```sh\n(.*?)\n```/s.exec(PAGE.slice(PAGE.indexOf(`**${title}`)));
    for (const line of script.split('\n')) {
      const [, ...words] = line.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''));
      const { status, error } = edid(...words);
      assert.equal(status, 0, error);
    }
    const bytes = new Uint8Array(readFileSync(path(result)));
    assert.deepEqual([faults(bytes), linuxOf(bytes).refusal], [[], undefined]);
    return bytes;
  }

  it('make a virtual 4K120 HDR display', () => {
    const bytes = follow('A virtual 4K120', 'virtual.bin');
    assert.ok(linuxModes(bytes).includes('3840×2160 at 120 Hz'));
    assert.equal(summaryOf(bytes).hdrMaxNits, 1600);
  });

  it('give a television FreeSync', () => {
    write('tv.bin', afterJob(television, 'addVrr', { range: '40-120' }));
    assert.deepEqual(summaryOf(follow('FreeSync on', 'freesync.bin')).freeSyncHz, [40, 120]);
  });

  it("join a receiver's sound to a television's picture", () => {
    write('tv.bin', television);
    write('receiver.bin', afterJob(monitor, 'addAudio', { format: 'lpcm:8' }));
    const bytes = follow("A receiver's sound", 'both.bin');
    assert.deepEqual([summaryOf(bytes).audioChannels, linuxModes(bytes)], [8, linuxModes(television)]);
  });

  it('cap a capture card', () => {
    write('capture.bin', television);
    assert.deepEqual(linuxModes(follow('A capture card', 'capped.bin')), linuxModes(monitor));
  });

  it('give a laptop panel 90 Hz, which the table of modes then shows', () => {
    write('panel.bin', laptop);
    assert.deepEqual(linuxModes(follow('90 Hz on', 'panel-90.bin')), ['1920×1080 at 60 Hz', '1920×1080 at 90 Hz']);
    const [, fast, slow] = edid('modes', 'panel-90.bin').out.split('\n');
    assert.match(fast, /^1920x1080 +90\S* .* 207\.98 .* 48\/32\/80 P +3\/5\/23 N .* base\.timing\[1\]$/);
    assert.match(slow, / 138\.5 .*preferred/);
  });
});
