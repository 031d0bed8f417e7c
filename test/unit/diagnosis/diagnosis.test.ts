import assert from 'node:assert/strict';
import { concatBytes, toHex } from '../../../server/src/core/bytes';
import { diagnose, mend, parseTopic } from '../../../server/src/core/diagnosis';
import { Edid } from '../../../server/src/core/edid';
import { lengthened } from '../../../server/src/core/edits/splice';
import { templateEdid } from '../../../server/src/core/edits/templates';
import { applyEdit } from '../../../server/src/core/jobs/apply';
import { HDMI_FORUM_BLOCK } from '../../../server/src/core/structures/cta';
import { patched } from '../../support/edids';
import { afterJob, edited } from '../../support/edits';
import { monitor, television } from './displays';
import { FAULTS, topicFor } from './faults';

const why = (bytes, topic) => diagnose(new Edid(bytes), parseTopic(topic));
const mended = (bytes, topic) => mend(bytes, parseTopic(topic), applyEdit);

describe('a planted fault', () => {
  const displays = [television, monitor, templateEdid('hdmi-1080p'), templateEdid('laptop')].map(
    (bytes) => new Edid(bytes),
  );

  for (const { name, topics, code, plant } of FAULTS) {
    it(`is the first cause, and is mended: ${name}`, () => {
      const cases = displays.flatMap((edid) =>
        topics.flatMap((standIn) => {
          const [topic, planted] = [topicFor(standIn, edid), plant(edid)];
          if (!topic || !planted || diagnose(edid, parseTopic(topic)).verdict !== 'offered') return [];
          const { causes } = why(planted.bytes, topic);
          return causes.length ? [{ ...planted, topic, first: causes[0] }] : [];
        }),
      );
      assert.ok(cases.length, 'it stops nothing');
      for (const { bytes, offset, topic, first } of cases) {
        assert.equal(first.code, code, topic);
        if (offset !== undefined) assert.ok(first.offset <= offset && offset < first.offset + first.length, topic);
        assert.equal(why(mended(bytes, topic).bytes, topic).verdict, 'offered', topic);
      }
    });
  }

  it('is found behind another', () => {
    const { causes } = why(patched(television, { 126: '00', 129: '01' }), 'hdr');
    assert.deepEqual(
      causes.map(({ code }) => code),
      ['extension-count', 'cta-revision'],
    );
  });

  it('is left alone where it has nothing to do with the topic', () => {
    const stereo = patched(television, { 71: '3e' });
    assert.deepEqual(mended(patched(stereo, { 126: '00' }), 'audio').bytes, stereo);
  });
});

describe('a mode of the base block past 165 MHz', () => {
  const topic = '3840x2160@60';
  const hidings = {
    'extension-count': { 126: '00' },
    'extension-tag': { 128: '00' },
    'cta-revision': { 129: '01' },
    'cta-offset': { 130: '00' },
  };

  for (const [code, patch] of Object.entries(hidings)) {
    it(`is blocked where ${code} hides HDMI`, () => {
      const bytes = patched(television, patch);
      const { verdict, causes } = why(bytes, topic);
      assert.deepEqual([verdict, causes.map((cause) => cause.code)], ['blocked', [code]]);
      assert.match(causes[0].message, /takes the display for DVI, which ends at 165 MHz/);
      assert.deepEqual(mended(bytes, topic).bytes, television);
    });
  }

  it('is offered with a caution where nothing speaks of HDMI', () => {
    const { verdict, cautions } = why(patched(television.slice(0, 128), { 126: '00' }), topic);
    assert.equal(verdict, 'offered');
    assert.match(cautions[0].message, /165 MHz on an HDMI port. Dual-link DVI and DisplayPort carry/);
  });
});

describe('a cause', () => {
  it('is the TMDS limit of an EDID that also names DisplayPort, for a television format alone', () => {
    const withHdmi = afterJob(afterJob(templateEdid('virtual'), 'addMode', { mode: '3840x2160@30' }), 'add', {
      path: 'cta.hdmi',
    });
    const both = patched(withHdmi, { 19: '04 a5' });
    const slow = edited(both, { op: 'set', path: 'cta.hdmi.maxTmds', value: 165 });
    assert.match(why(slow, '3840x2160@30').causes[0].message, /165 MHz at most.*also names DisplayPort/);
    assert.equal(why(slow, '2560x1440@60').verdict, 'offered');
  });

  it('is the DSC flag where the mode needs DSC and a rate for it is stated', () => {
    const topic = '7680x4320@60';
    const fast = afterJob(afterJob(television, 'addMode', { mode: topic }), 'link', { rate: 'hdmi2.1' });
    const forum = new Edid(fast).root.find(HDMI_FORUM_BLOCK);
    const withDsc = patched(lengthened(forum, 14), { [forum.offset + 11]: '80 65 0f' });
    const unflagged = edited(withDsc, { op: 'set', path: 'cta.hdmiForum.dsc', value: false });
    assert.equal(why(unflagged, topic).causes[0].code, 'no-dsc');
    assert.deepEqual(mended(unflagged, topic).bytes, withDsc);
  });

  it('is the tag of a CTA-861 block that has timings alone', () => {
    const timing = toHex(templateEdid('laptop').subarray(54, 72), ' ');
    const whole = patched(concatBytes(television.subarray(0, 128), new Uint8Array(128)), {
      128: `02 01 04 00 ${timing}`,
    });
    const { width, height } = new Edid(whole).facts.detailedModes.at(-1).timing;
    const bytes = patched(whole, { 35: '00 00 00', 38: '01 '.repeat(16).trim(), 72: '00 00 00 10', 128: '00' });
    assert.equal(why(bytes, `${width}x${height}`).causes[0].code, 'extension-tag');
  });
});

describe('a caution', () => {
  it('says that the file does not load as an override', () => {
    const { verdict, cautions } = diagnose(new Edid(television), parseTopic('audio'), television);
    assert.deepEqual([verdict, cautions.map(({ code }) => code)], ['offered', ['extra-bytes']]);
  });

  it('says that bytes which cannot be read may claim the thing', () => {
    const { verdict, cautions } = why(patched(monitor, { 370: 'ab cd' }), '1234x567@89');
    assert.deepEqual([verdict, cautions.map(({ code }) => code)], ['absent', ['unreadable']]);
  });
});

describe('what a display never claimed', () => {
  const plain = templateEdid('virtual');
  const jobs = { hdr: 'addHdr', vrr: 'addVrr', audio: 'addAudio', '2560x1440@144': 'addMode' };

  for (const [topic, job] of Object.entries(jobs)) {
    it(`${topic} is not mended, and ${job} is named with a warning`, () => {
      const { verdict, causes } = why(plain, topic);
      assert.equal(verdict, 'absent');
      assert.equal(causes[0].suggestion.edit.job, job);
      assert.match(causes[0].risk, /may not take/);
      assert.throws(() => mended(plain, topic), /nothing to mend/);
      assert.equal(why(edited(plain, causes[0].suggestion.edit), topic).verdict, 'offered');
    });
  }
});

describe('a sound EDID', () => {
  for (const topic of ['3840x2160@60', 'hdr', 'vrr', 'audio', 'colors']) {
    it(`offers ${topic}, and points past the EDID`, () => {
      const { verdict, causes, nextSteps } = why(television, topic);
      assert.deepEqual([verdict, causes], ['offered', []]);
      assert.match(nextSteps.join(), /driver/);
      assert.deepEqual(mended(television, topic).bytes, television);
    });
  }
});

describe('a topic', () => {
  const spellings = {
    '4K60': '3840x2160@60',
    '1440p 144 Hz': '2560x1440@144',
    '120hz': '3840x2160@120',
    Sound: 'audio',
  };

  for (const [typed, id] of Object.entries(spellings)) {
    it(`may be typed as ${typed}`, () => assert.equal(why(television, typed).topic.id, id));
  }
});
