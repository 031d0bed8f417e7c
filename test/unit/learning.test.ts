import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { toHex } from '../../server/src/core/bytes';
import { Edid } from '../../server/src/core/edid';
import { writeEdidYaml } from '../../server/src/core/formats/yaml';
import { leavesOf, nodeAt } from '../../server/src/core/layout';
import { ROOT, withExtensions } from '../support/edids';
import { base, ctaHex, withCta } from './cta/support';
import { block, section } from './displayid/sections';

const CORE = join(ROOT, 'server', 'src', 'core');

/** Changes to the source, as the architecture page has them made. */
const LESSONS = {
  'cta/data-blocks.ts': [
    'learnt: [',
    `learnt: [ctaDataBlock({ key: 'acme', name: 'Acme data block', tags: { oui: 0xabcdef }, starter: '01 02', single: true,
      fields: fieldSet({ version: field('Version', byte(4), integer), level: field('Level', byte(5), integer) }) }),`,
    "import { ctaDataBlock } from './data-block'; import { byte, field, fieldSet, integer } from '../../layout';",
  ],
  'displayid/data-blocks.ts': [
    'learnt: [',
    `learnt: [dataBlockType({ key: 'gloss', name: 'Gloss', tag: 0x55,
      fields: fieldSet({ level: field('Level', byte(3), integer), haze: field('Haze', byte(4), integer) }) }),`,
    "import { byte, field, fieldSet, integer } from '../../layout';",
  ],
  'cta/video-capability.ts': [
    'COLORIMETRY = fieldSet({',
    `COLORIMETRY = fieldSet({ vivid: field('Vivid', bits(3, 1, 1), integer, { learnt: true }),`,
    "import { integer } from '../../layout';",
  ],
  'cta/vendors.ts': [
    'NVIDIA_RANGE = fieldSet({',
    `NVIDIA_RANGE = fieldSet({ peak: field('Peak', byte(6), integer, { learnt: true }),`,
    '',
  ],
};

/** The core of a later release, which has learnt two blocks and two fields. */
async function laterRelease() {
  const modules = ['edid', 'layout', 'rules/check', 'edits/lists', 'edits/starters', 'edits/structure', 'formats/yaml'];
  const teach = ({ path }) => {
    const lesson = Object.entries(LESSONS).find(([file]) => path === join(CORE, 'structures', file))?.[1];
    return lesson && { contents: lesson[2] + readFileSync(path, 'utf8').replace(lesson[0], lesson[1]), loader: 'ts' };
  };
  const { outputFiles } = await build({
    stdin: { contents: modules.map((name) => `export * from './${name}';`).join(''), resolveDir: CORE },
    plugins: [{ name: 'teach', setup: (builder) => builder.onLoad({ filter: /structures/ }, teach) }],
    bundle: true,
    platform: 'node',
    write: false,
  });
  const module = { exports: {} };
  new Function('module', 'require', outputFiles[0].text)(module, require);
  return module.exports;
}

const [ACME, OTHER] = ['66 efcdab 01 02 03', '64 563412 09'];
const BYTES = withExtensions(
  base(),
  ctaHex(`${ACME} ${OTHER} ${ACME} e3 05 00 0e 68 4b0400 01 30 aabbcc e2 50 00 00`),
  section(0x20, [block(0x55, 0, '0102'), block(0x56, 0, '03'), block(0x7e, 0, '123456 01')]),
  'ff 01',
);

const bitsOf = (node) =>
  node && [node.offset, node.length, node.kind === 'field' ? [node.value, node.maskAt(node.offset)] : 'record'];

describe('an unknown block', () => {
  it('has an address by its identity', () => {
    const paths = {
      'cta.vendor[12-34-56]': 'cta.vendor[1]',
      'cta.vendor[ab-cd-ef][1].raw4': 'cta.vendor[2].raw4',
      'cta.unknownBlock[0x50]': 'cta.unknownBlock',
      'cta.unknownBlock[tag0]': 'cta.unknownBlock[1]',
      'displayid.unknown[0x56]': 'displayid.unknown[1]',
      'displayid.vendor[12-34-56]': 'displayid.vendor',
      'unknown[0xFF]': 'unknown',
      'cta.vendor[00-00-01]': undefined,
    };
    const { root } = new Edid(BYTES);
    for (const [address, path] of Object.entries(paths)) assert.equal(nodeAt(root, address)?.path, path, address);
  });
});

describe('a release that has learnt more', () => {
  let later;
  before(async () => (later = await laterRelease()));
  const at = (path) => later.nodeAt(new later.Edid(BYTES).root, path);
  const codesOf = (bytes) => later.checkEdid(new later.Edid(bytes)).map(({ code, node }) => `${code} ${node.path}`);

  it('reads the new blocks and fields', () => {
    const paths = ['cta.acme[1].level', 'displayid.gloss.haze', 'cta.colorimetry.vivid', 'cta.nvidia.peak'];
    assert.deepEqual(
      paths.map((path) => at(path).value),
      [2, 2, 1, 0xaa],
    );
  });

  it('keeps the bits of every path of this one', () => {
    const edid = new Edid(BYTES);
    for (const node of [...edid.records.slice(1), ...leavesOf(edid.root)]) {
      assert.deepEqual(bitsOf(at(node.path)), bitsOf(node), node.path);
    }
    assert.equal(at('cta.vendor[AB-CD-EF]').path, 'cta.acme');
  });

  it('gives what is still unknown a path that cannot be mistaken', () => {
    const leaves = later.leavesOf(new later.Edid(BYTES).root);
    for (const leaf of leaves) assert.deepEqual(bitsOf(at(leaf.path)), bitsOf(leaf), leaf.path);
    const paths = leaves.map(({ path }) => path);
    for (const path of ['cta.vendor[1].oui', 'cta.nvidia.raw7to8', 'cta.colorimetry.reserved3mask0c'])
      assert.ok(paths.includes(path), path);
  });

  it('removes the block that a path of this one names', () => {
    const edid = new later.Edid(withCta(`${ACME} ${OTHER}`));
    const removed = later.removeRecord(edid, later.nodeAt(edid.root, 'cta.vendor'));
    assert.deepEqual(removed.subarray(128, 255), withCta(OTHER).subarray(128, 255));
  });

  it('reports a new block that is cut short or repeated', () => {
    assert.ok(codesOf(withCta('64 efcdab 01')).includes('cta/data-block-short cta.acme.length'));
    assert.ok(codesOf(BYTES).includes('cta/duplicate-data-block cta.acme[1]'));
    const short = withExtensions(base(), section(0x20, [block(0x55, 0, '01')]));
    assert.ok(codesOf(short).includes('displayid/payload-length displayid.gloss.length'));
  });

  it('offers to add one', () => {
    const starter = later.startersFor(later.listsOf(at('cta'))[0]).find(({ kind }) => kind === 'acme');
    assert.equal(toHex(starter.bytes()), '65efcdab0102');
  });

  it('reads its own YAML, and that of this one', () => {
    assert.match(later.writeEdidYaml(BYTES), /- acme:\n +version: 1\n +level: 2\n/);
    for (const text of [later.writeEdidYaml(BYTES), writeEdidYaml(BYTES)]) {
      assert.deepEqual(later.readEdidYaml(text).dumps[0].bytes, BYTES);
    }
  });
});
