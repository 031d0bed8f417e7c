import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { changesHtml } from '../../../client/src/commands/changes-page';
import manifest from '../../../package.json';
import { Edid } from '../../../server/src/core/edid';
import { applyEdit } from '../../../server/src/core/jobs/apply';
import { jobChoices, JOBS } from '../../../server/src/core/jobs';
import { TEMPLATES, templateEdid } from '../../../server/src/core/edits/templates';
import { diffEdids } from '../../../server/src/core/present/diff';
import { checkSpec, parseSpec } from '../../../server/src/core/spec';
import { hdmiEdid, ROOT } from '../../support/edids';

const { commands, menus, walkthroughs } = manifest.contributes;

describe('the manifest', () => {
  it('names only declared commands in its menus and its walkthrough', () => {
    const inMenus = Object.values(menus).flatMap((items) => items.flatMap((item) => item.command ?? []));
    const linked = [...JSON.stringify(walkthroughs).matchAll(/command:([\w.]+)/g)].map(([, id]) => id);
    assert.deepEqual(
      [...inMenus, ...linked].filter((id) => !commands.some(({ command }) => command === id)),
      [],
    );
  });

  it('has its pictures, and a sample spec without findings', () => {
    for (const file of [manifest.icon, ...walkthroughs[0].steps.map(({ media }) => media.svg)])
      assert.ok(existsSync(join(ROOT, file)), file);
    assert.deepEqual(checkSpec(parseSpec(readFileSync(join(ROOT, 'media/sample.panel.yaml'), 'utf8')), undefined), []);
  });
});

describe("a job's choices", () => {
  for (const job of ['removeMode', 'preferMode', 'keepMode', 'removeAudio']) {
    it(`name what ${job} finds in the EDID`, () => {
      const { key } = JOBS.find(({ id }) => id === job)!.inputs[0];
      for (const bytes of [hdmiEdid(), ...TEMPLATES.map(({ id }) => templateEdid(id))]) {
        const choices = jobChoices(new Edid(bytes), job)[key];
        assert.ok(choices.length);
        for (const { value } of choices) {
          try {
            applyEdit(bytes, { op: 'job', job, values: { [key]: value } });
          } catch (error) {
            assert.doesNotMatch(error.message, /does not list|is not a mode/);
            assert.equal(error.name, 'UserError');
          }
        }
      }
    });
  }

  it('start with the largest size, which can be removed as a whole', () => {
    const [whole, fastest] = jobChoices(new Edid(templateEdid('hdmi-4k-hdr')), 'removeMode').mode;
    assert.deepEqual([whole.value, fastest.value], ['3840x2160', '3840x2160@60']);
  });
});

describe('the page of changes', () => {
  const before = templateEdid('hdmi-1080p');
  const after = applyEdit(before, { op: 'job', job: 'name', values: { name: '<img src=x>' } }).bytes;
  const changes = diffEdids(new Edid(before), new Edid(after));
  const hostile = '</title><img src=x>"\x1b';
  const page = (asks) =>
    changesHtml(
      { title: hostile, lead: hostile, sides: [{ name: hostile, about: hostile }], notes: [hostile], changes, asks },
      { stylesheet: 'changes.css', cspSource: 'here:', nonce: 'once' },
    );

  it('keeps every string as text', () => {
    for (const html of [page(true), page(false)]) {
      assert.ok(html.includes('<td>&#34;&#60;img src=x&#62;&#34;</td>'));
      assert.ok(!html.includes('<img') && !html.includes('\x1b'));
    }
  });

  it('lists checksums in a comparison, and has buttons only in a preview', () => {
    const marks = (html) => ['Checksum', '<button', '<script'].filter((mark) => html.includes(mark));
    assert.deepEqual(marks(page(false)), ['Checksum']);
    assert.deepEqual(marks(page(true)), ['<button', '<script']);
  });
});
