import assert from 'node:assert/strict';
import fc from 'fast-check';
import { parse, stringify } from 'yaml';
import { copyOf, toHex } from '../../../server/src/core/bytes';
import { withChecksums } from '../../../server/src/core/checksums';
import { Edid } from '../../../server/src/core/edid';
import { applyChanges } from '../../../server/src/core/formats/changes';
import { readText } from '../../../server/src/core/formats/read';
import { readEdidYaml, writeEdidYaml } from '../../../server/src/core/formats/yaml';
import { nodeAt } from '../../../server/src/core/layout';
import { panelEdid, patched, SEED, withExtensions } from '../../support/edids';
import { valueAt } from '../../support/tree';
import { anyEdid, dumpOf, edited, TV, TV_YAML } from './support';

const bytesAfter = (from, to) => dumpOf(edited(TV_YAML, from, to)).bytes;
const lineAt = (text, span) =>
  text.slice(text.lastIndexOf('\n', span.start) + 1, text.indexOf('\n', span.start)).trim();
const ctaOf = (bytes, length) => toHex(bytes.subarray(128, 128 + length), ' ');
const withBlocks = (...blocks) => edited(TV_YAML, /dataBlocks:[^]*(?=\n {6}descriptors)/, `dataBlocks: [${blocks}]`);

describe('EDID YAML, edited by hand', () => {
  it('follows an added entry with lengths, offset and checksum', () => {
    const bytes = bytesAfter('- { vic: 4 }', '- vic: 97\n              - { vic: 4 }');
    assert.equal(ctaOf(bytes, 10), '02 03 19 71 44 90 61 04 1f 23');
    assert.equal(valueAt(bytes, 'cta.timing.hActive'), 1280);
    assert.deepEqual(bytes, withChecksums(bytes));
  });

  it('follows a deleted data block, descriptor and extension', () => {
    assert.equal(ctaOf(bytesAfter(/ +- audio:[^]*?(?= {8}- speakers)/, ''), 9), '02 03 14 71 43 90 04 1f 83');
    assert.equal(valueAt(bytesAfter(/ +- string:\n(?=.*"AUO").*\n/, ''), 'base.dummy.tag'), 0x10);
    assert.deepEqual(bytesAfter(/extensions:[^]*/, ''), panelEdid());
  });

  it('ends a changed name properly, and takes a flag that is left out as false', () => {
    assert.equal(toHex(bytesAfter('text: "AUO"', 'text: 007').subarray(0x5f, 0x64)), '3030370a20');
    assert.deepEqual(bytesAfter(/ +dualLinkDvi: false\n/, ''), TV);
  });

  it('finds the size and the inner counts of a new data block', () => {
    const hdmi =
      '{ physicalAddress: 2.0.0.0, maxTmds: 300, hasVideoDetails: true, hdmiVic: [{ code: 1 }, { code: 3 }] }';
    const { bytes } = dumpOf(withBlocks(`hdmi: ${hdmi}`, 'speakers: { front: true }'));
    assert.equal(ctaOf(bytes, 21), '02 03 15 71 6c 03 0c 00 20 00 00 3c 20 00 40 01 03 83 01 00 00');
  });

  it('stores a value whose field depends on a later one', () => {
    const { bytes } = dumpOf(withBlocks('hdrStatic: { minLuminance: 0.5, maxLuminance: 800, maxFrameAverage: 400 }'));
    assert.equal(ctaOf(bytes, 11).slice(12), 'e6 06 00 00 80 60 40');
  });

  it('does not mind the order of keys, flow style, or Windows line ends', () => {
    const data = parse(TV_YAML);
    for (const text of [
      stringify(data, { sortMapEntries: true }),
      JSON.stringify(data),
      `\ufeff${TV_YAML.replaceAll('\n', '\r\n')}`,
    ]) {
      assert.deepEqual(dumpOf(text).bytes, TV);
    }
  });

  it('reads bytes and bits by place, though this release has names for them', () => {
    const { bytes } = dumpOf(withBlocks('unknownBlock: { tag: 2, raw1: "10 04" }', 'speakers: { reserved1: 0x03 }'));
    assert.equal(ctaOf(bytes, 11), '02 03 0b 71 42 10 04 83 03 00 00');
  });

  const MISTAKES = [
    ['gamma: 2.2', 'gama: 2.2', 'yaml/unknown-key', 'gama', /Did you mean "gamma"/],
    ['- hdmi:', '- hdmy:', 'yaml/unknown-key', 'hdmy', /no kind of CTA-861 data block. Did you mean "hdmi"/],
    ['gamma: 2.2', 'gamma: 9', 'yaml/bad-value', 'gamma', /takes 1.00 to 3.54/],
    ['text: "AUO"', 'text:', 'yaml/bad-value', 'text', /has no value/],
    ['gamma: 2.2', 'gamma: [2]', 'yaml/bad-value', 'gamma', /one value, not a list/],
    ['text: "AUO"', 'text: Much too long a name', 'yaml/bad-value', 'Much', /up to 13/],
    ['{ vic: 4 }', '4', 'yaml/bad-value', '- 4', /such as \{ vic: … \}/],
    ['gamma: 2.2', 'gamma: 2.2\n  gamma: 1.8', 'yaml/syntax', '1.8', /given twice/],
    ['  week:', '\tweek:', 'yaml/syntax', 'week', /./],
    ['gamma: 2.2', 'gamma:2.4', 'yaml/syntax', 'gamma', /space after "gamma:"/],
    ['{ vic: 4 }', '{ vic:4 }', 'yaml/syntax', 'vic:4', /space after "vic:"/],
    ['text: "AUO"', 'text:"AUO"', 'yaml/syntax', 'text:"', /space after "text:"/],
    ['edid_yaml: 1', 'edid_yaml:1', 'yaml/syntax', 'edid_yaml:1', /space after "edid_yaml:"/],
    ['gamma: 2.2', 'gamma 2.4', 'yaml/syntax', 'gamma 2.4', /a key, a colon and a space/],
    ['  features', '   features', 'yaml/syntax', 'gamma', /Indent the next line/],
    ['edid_yaml', 'edid_ymal', 'yaml/version', 'edid_ymal', /Did you mean "edid_yaml"/],
    ['edid_yaml', 'EDID-YAML', 'yaml/version', 'EDID-YAML', /edid_yaml/],
    ['edid_yaml: 1\n', '', 'yaml/version', 'base', /starts with "edid_yaml: 1"/],
    ['edid_yaml: 1', 'edid_yaml: 2', 'yaml/version', 'edid_yaml', /reads version 1/],
    [
      '- { vic: 4 }',
      `${'- { vic: 4 }\n              '.repeat(30)}- { vic: 5 }`,
      'yaml/no-room',
      'vic: 5',
      /31 entries/,
    ],
    ['extensions:', '    - dummy: {}\nextensions:', 'yaml/no-room', 'dummy', /18 bytes more than fits/],
    ['  svd:', '  length: 2\n            svd:', 'yaml/no-room', 'vic: 31', /room for 2 entries/],
    ['  svd:', '  raw1: "05"\n            svd:', 'yaml/no-room', 'raw1', /something else is given too/],
  ] as const;
  for (const [from, to, code, line, message] of MISTAKES) {
    it(`reports ${code} on the line of "${line}", and gives no bytes`, () => {
      const text = edited(TV_YAML, from, to);
      const { dumps, problems } = readText(text);
      assert.deepEqual([dumps.length, problems[0].code], [0, code]);
      assert.ok(lineAt(text, problems[0].span).includes(line), lineAt(text, problems[0].span));
      assert.match(problems[0].message, message);
    });
  }

  it('offers the nearest key as a fix', () => {
    const text = edited(TV_YAML, 'maxTmds', 'maxTMDS');
    assert.equal(applyChanges(text, readEdidYaml(text).problems[0].fixes()[0].changes), TV_YAML);
  });

  it('adds a missing space as a fix', () => {
    const text = edited(TV_YAML, 'gamma: ', 'gamma:');
    assert.equal(applyChanges(text, readEdidYaml(text).problems[0].fixes()[0].changes), TV_YAML);
  });

  it("does not take another program's YAML for an EDID", () => {
    assert.equal(readText('name: a\nbase:\n  manufacturer: B\n').problems[0].code, 'dump/no-edid');
  });

  it('says what it assumed or rounded', () => {
    const [missing] = dumpOf(edited(TV_YAML, / +hSync: 32.*\n/, '')).problems;
    assert.deepEqual([missing.code, /hSync is 0 pixels/.test(missing.message)], ['yaml/missing-key', true]);
    const [rounded] = dumpOf(edited(TV_YAML, 'pixelClock: 69.3', 'pixelClock: 69.304')).problems;
    assert.deepEqual([rounded.code, /69.30 MHz/.test(rounded.message)], ['yaml/rounded', true]);
  });

  it('refuses aliases, deep nesting and huge files', () => {
    const bombs = [
      'a: &a [1]\nb: [*a, *a]',
      `a: ${'['.repeat(1e6)}`,
      `a:\n${'- '.repeat(1e6)}`,
      '#'.repeat(5e6),
      `a: [${'1,'.repeat(1e6)}]`,
      `a: ${'9'.repeat(1e6)}x`,
    ];
    for (const bomb of bombs) assert.equal(readEdidYaml(`edid_yaml: 1\n${bomb}`).problems[0].code, 'yaml/too-large');
  });

  it('gives bytes or a problem for any slip, and never throws', () => {
    const lines = TV_YAML.split('\n');
    const slip = fc.tuple(fc.nat(lines.length - 1), fc.oneof(fc.constantFrom('', ...lines), fc.string()));
    fc.assert(
      fc.property(fc.array(slip, { maxLength: 3 }), (slips) => {
        const { dumps, problems } = readEdidYaml(Object.assign([...lines], Object.fromEntries(slips)).join('\n'));
        assert.notEqual(dumps.length > 0, problems.length > 0);
      }),
      { seed: SEED, numRuns: 150 },
    );
  });
});

describe('EDID YAML, as a dump', () => {
  const rewritten = (text, bytes) => applyChanges(text, dumpOf(text).rewrite(bytes));

  it('maps bytes and fields to their lines, and back', () => {
    const dump = dumpOf(TV_YAML);
    const lineOf = (path) => lineAt(TV_YAML, dump.spanOfNode!(nodeAt(new Edid(TV).root, path)!));
    assert.equal(lineAt(TV_YAML, dump.spanOf(23)), 'gamma: 2.2');
    assert.match(lineAt(TV_YAML, dump.spanOf(255)), /^- cta:/);
    assert.equal(lineOf('cta.hdmi.deepColor36'), 'deepColor36: true');
    assert.match(lineOf('cta.video.length'), /^- video:/);
    assert.equal(dump.offsetAt(TV_YAML.indexOf('hBlank')), 0x39);
    assert.equal(dump.offsetAt(TV_YAML.indexOf('vic: 31')), 135);
  });

  it("changes only the values that changed, and keeps the user's comments and spelling", () => {
    const text = edited(edited(TV_YAML, 'gamma: 2.2', 'gamma: 2.2 # measured'), 'year: 2016', '# ours\n  year: 0x7e0');
    assert.equal(rewritten(text, patched(TV, { 23: '50' })), text.replace('gamma: 2.2', 'gamma: 1.8'));
  });

  it('keeps its own comments true, and adds and removes lines', () => {
    const shorter = withExtensions(panelEdid(), '02 03 07 71 42 90 1f');
    for (const [from, to] of [
      [TV, shorter],
      [shorter, TV],
      [TV, panelEdid()],
      [panelEdid(), TV],
    ]) {
      for (const newline of ['\n', '\r\n']) {
        const textOf = (bytes) => writeEdidYaml(bytes).replaceAll('\n', newline);
        assert.equal(rewritten(textOf(from), to), textOf(to));
      }
    }
  });

  it('keeps the comments of a record that moves', () => {
    const text = edited(TV_YAML, 'text: "AUO"', 'text: "AUO" # the maker');
    const moved = patched(TV, { 72: toHex(TV.subarray(90, 126)), 108: '00 00 00 10'.padEnd(39, '0') });
    const result = rewritten(text, moved);
    assert.equal(result, edited(writeEdidYaml(moved), 'text: "AUO"', 'text: "AUO" # the maker'));
  });

  it('repairs a checksum by taking its line out', () => {
    const faulty = copyOf(TV);
    faulty[127] ^= 1;
    assert.equal(rewritten(writeEdidYaml(faulty), TV), TV_YAML);
  });

  it('takes any other bytes', () => {
    fc.assert(
      fc.property(anyEdid, anyEdid, fc.nat(511), fc.nat(255), (bytes, other, at, value) => {
        const text = writeEdidYaml(bytes);
        const near = copyOf(bytes);
        near[at % near.length] = value;
        for (const next of [near, other]) assert.deepEqual(dumpOf(rewritten(text, next)).bytes, next);
      }),
      { seed: SEED, numRuns: 50 },
    );
  });
});
