import assert from 'node:assert/strict';
import { ALL_RULES } from '../../server/src/core/rules/all-rules';
import { DESCRIPTORS } from '../../server/src/core/structures/base/descriptors';
import { EXTENSIONS } from '../../server/src/core/structures/blocks';
import { CTA_DATA_BLOCKS } from '../../server/src/core/structures/cta';
import { DISPLAYID_DATA_BLOCKS } from '../../server/src/core/structures/displayid/data-blocks';
import { readSamples, recordsOf, SAMPLE_FILES, snapshotOf } from '../samples/samples';

const HOW = 'npm run samples -- NAME HEX';

describe('the sample EDIDs', () => {
  const blockRecords = () => readSamples(SAMPLE_FILES.blocks).flatMap(recordsOf);

  for (const [file, path] of Object.entries(SAMPLE_FILES)) {
    it(`of the ${file} read as their snapshots say (else: npm run samples)`, () => {
      for (const sample of readSamples(path)) assert.deepEqual(snapshotOf(file, sample), sample.snapshot);
    });
  }

  it(`cover every rule (else: ${HOW})`, () => {
    const covered = readSamples(SAMPLE_FILES.rules).flatMap(({ name, snapshot }) => (snapshot.length ? name : []));
    assert.deepEqual(ALL_RULES.map(({ code }) => code).sort(), covered.sort());
  });

  it(`cover every block, with all its fixed fields (else: ${HOW})`, () => {
    const records = blockRecords();
    const kinds = [EXTENSIONS, DESCRIPTORS, CTA_DATA_BLOCKS, DISPLAYID_DATA_BLOCKS].flatMap((family) => family.kinds);
    const isShown = (kind) =>
      records.some(
        (record) => record.type === kind && Object.values(kind.fields ?? {}).every((field) => record.has(field)),
      );
    assert.deepEqual(
      kinds.filter((kind) => !isShown(kind)).map(({ name }) => name),
      [],
    );
  });

  it('have no flag for YCbCr that Force RGB would miss', () => {
    const flags = blockRecords()
      .flatMap(({ children }) => children)
      .filter(({ value }) => typeof value === 'boolean');
    for (const { key, field, path } of flags)
      assert.equal(field.offers, /ycbcr4(44|22|20)/.exec(key.toLowerCase())?.[0], path);
  });
});
