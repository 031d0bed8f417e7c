import assert from 'node:assert/strict';
import { Command } from 'commander';
import { addJobFlags } from '../../../server/src/cli/job-flags';
import { Edid } from '../../../server/src/core/edid';
import { templateEdid } from '../../../server/src/core/edits/templates';
import { jobEdit } from '../../../server/src/core/jobs';
import { applyEdit, structureOptions } from '../../../server/src/core/jobs/apply';
import { nodeAt } from '../../../server/src/core/layout';
import { afterJob } from '../../support/edits';

const [monitor, television] = ['hdmi-1080p', 'hdmi-4k-hdr'].map(templateEdid);

function editsOf(...flags) {
  const command = new Command();
  const edits = addJobFlags(command);
  command.parse(flags, { from: 'user' });
  return edits;
}

describe("a job's inputs", () => {
  it('are refused where misspelt, missing or of the wrong kind', () => {
    assert.throws(
      () => afterJob(monitor, 'serial', { number: '7', txet: 'A' }),
      /no input "txet"; it takes number and/,
    );
    assert.throws(() => afterJob(monitor, 'forceRgb', { all: 'yes' }), /it takes none/);
    assert.throws(() => afterJob(monitor, 'serial', { number: ' ' }), /needs: Number or String/);
    assert.throws(() => afterJob(television, 'hdr', { max: 'bright' }), /not a number of cd\/m²/);
  });

  it('may be typed, or carry a unit', () => {
    assert.deepEqual(
      applyEdit(television, jobEdit('hdr', { max: 800, min: undefined })).bytes,
      afterJob(television, 'hdr', { max: '800 nits' }),
    );
  });

  it('come from flags in the order given, and are one change where they stand side by side', () => {
    assert.deepEqual(editsOf('--serial', '5', '--strip-serial', '--serial-text', 'A', '--serial', '6'), [
      jobEdit('serial', { number: 5 }),
      jobEdit('stripSerial'),
      jobEdit('serial', { text: 'A', number: 6 }),
    ]);
  });
});

describe('moving and pasting', () => {
  const paste = (bytes, path) => {
    const { clip } = structureOptions(nodeAt(new Edid(television).root, path));
    return applyEdit(bytes, { op: 'paste', parent: 'cta', clip }).notes.join('\n');
  };

  it('tell of the faults that they bring in', () => {
    assert.match(paste(television, 'cta.hdrStatic'), /^New warning cta\/duplicate/);
    const overridden = applyEdit(television, { op: 'add', parent: 'cta', kind: 'extensionOverride' }).bytes;
    assert.match(applyEdit(overridden, { op: 'move', path: 'cta.video', by: -1 }).notes.join(), /^New .*override/);
    assert.deepEqual(applyEdit(television, { op: 'move', path: 'cta.video.svd[1]', by: 1 }).notes, []);
  });

  it('name the modes that a 4:2:0 map marks in its new place', () => {
    assert.match(paste(monitor, 'cta.ycbcr420Map'), /now marks 1920×1080 at 60 Hz and 1920×1080 at 50 Hz/);
  });
});
