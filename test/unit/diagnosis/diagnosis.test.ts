import assert from 'node:assert/strict';
import { diagnose, mend, parseTopic } from '../../../server/src/core/diagnosis';
import { Edid } from '../../../server/src/core/edid';
import { templateEdid } from '../../../server/src/core/edits/templates';
import { applyEdit } from '../../../server/src/core/jobs/apply';
import { patched } from '../../support/edids';
import { edited } from '../../support/edits';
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
