import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { concatBytes, toHex } from '../../../server/src/core/bytes';
import { templateEdid } from '../../../server/src/core/edits/templates';
import { open } from '../../../server/src/library';
import { useCommand } from '../../support/command';
import { patched } from '../../support/edids';

const television = templateEdid('hdmi-4k-hdr');
const uncounted = patched(television, { 126: '00' });

describe('edid linux', () => {
  const { edid, write } = useCommand();

  it('names the kernel, and gives each mode and each dropped listing its bytes', () => {
    const { out } = edid('linux', write('tv.bin', uncounted));
    assert.match(out, /^What Linux 6\.12 sees\..*driver may prune/);
    assert.match(out, /3840×2160 at 60 Hz +594 MHz +preferred +Detailed timing \(bytes 54–71\)/);
    assert.match(out, /give no mode\n +The extension count is 0.*\(byte 126\)\n +3840×2160 at 60 Hz \(VIC 97\)/);
  });

  it('refuses a dump that wrapped around as an override, as the library does', () => {
    const wrapped = concatBytes(television, television);
    const [{ file, index, ...answer }] = edid('linux', '--json', write('tv.bin', wrapped)).json();
    assert.deepEqual([answer.accepted, answer.refusal.code, answer.hdmi], [false, 'extra-bytes', true]);
    assert.deepEqual(open(wrapped).edids[0].linux(), answer);
  });

  it('refuses a binary in which another EDID follows', () => {
    const [first] = open(concatBytes(television, templateEdid('laptop'))).edids;
    assert.equal(first.linux().refusal?.code, 'extra-bytes');
  });
});

describe('edid why', () => {
  const { edid, write, path } = useCommand();

  it('gives the cause on its byte, as the library does', () => {
    const [{ file, index, ...answer }] = edid('why', 'hdr', '--json', write('tv.bin', uncounted)).json();
    assert.deepEqual([answer.offered, answer.causes[0].offset], [false, 126]);
    assert.deepEqual(open(uncounted).edids[0].why('hdr'), answer);
  });

  it('mends a dump in its own form', () => {
    const log = (bytes) => `# from the lab\n${toHex(bytes, ' ').replace(/(.{47}) ?/g, '$1\n')}`;
    const { status, out } = edid('why', 'audio', '--fix', write('tv.txt', log(uncounted)));
    assert.equal(status, 0);
    assert.match(out, /fixed extension-count[^]*Sound is offered/);
    assert.equal(readFileSync(path('tv.txt'), 'utf8'), log(television));
  });

  it('adds nothing that the display does not claim', () => {
    const { status, error } = edid('why', 'vrr', '--fix', write('tv.bin', television));
    assert.equal(status, 2);
    assert.match(error, /--add-vrr 48-60/);
    assert.deepEqual(new Uint8Array(readFileSync(path('tv.bin'))), television);
  });

  it('names the topics when it is given another', () => {
    const { status, error } = edid('why', 'speed', write('tv.bin', television));
    assert.equal(status, 2);
    assert.match(error, /"speed" is no topic.*hdr, vrr, audio or colors/);
  });
});
