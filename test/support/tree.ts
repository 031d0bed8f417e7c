import assert from 'node:assert/strict';
import { copyOf, sameBytes } from '../../server/src/core/bytes';
import { Edid } from '../../server/src/core/edid';
import { leavesOf, nodeAt } from '../../server/src/core/layout';
import { checkEdid } from '../../server/src/core/rules/check';
import { applyFix } from '../../server/src/core/rules/side-effects';

export function valueAt(bytes, path) {
  const node = nodeAt(new Edid(bytes).root, path);
  assert.equal(node?.kind, 'field', `no field ${path}`);
  return node.value;
}

export const findingsOf = (bytes, code?) =>
  checkEdid(new Edid(bytes)).filter((finding) => !code || finding.code === code);

/** What must hold for the tree of any bytes. */
export function assertSoundTree(bytes) {
  const edid = new Edid(bytes);
  const claimed = new Uint8Array(bytes.length);
  const paths = new Set();
  for (const record of edid.records) assert.doesNotMatch(record.summary, /undefined|NaN|\p{Cc}/u, record.path);
  for (const leaf of leavesOf(edid.root)) {
    const { path } = leaf;
    assert.ok(leaf.key && !paths.has(path), `two fields have the path ${path}`);
    paths.add(path);
    assert.doesNotMatch(leaf.text, /NaN|\p{Cc}/u, path);
    assert.ok(leaf.value !== undefined && !Number.isNaN(leaf.value) && leaf.control.kind, path);
    for (let offset = leaf.offset; offset < leaf.offset + leaf.length; offset++) {
      assert.equal(claimed[offset] & leaf.maskAt(offset), 0, `${path} shares bits of byte ${offset}`);
      claimed[offset] |= leaf.maskAt(offset);
    }
    if (leaf.field.place) {
      const copy = copyOf(bytes);
      leaf.write(copy, leaf.value);
      assert.ok(sameBytes(copy, bytes), `${path} does not store its own value ${leaf.value} back`);
    }
  }
  assert.equal(
    claimed.findIndex((mask) => mask !== 0xff),
    -1,
    'a byte has bits in no field',
  );
}

/** Asserts that a rule fires and that each of its fixes cures that. Gives the bytes after the first fix. */
export function assertFixes(bytes, code) {
  const before = findingsOf(bytes, code);
  assert.ok(before.length, `${code} is not reported`);
  const results = before[0].fixes().map((fix) => applyFix(bytes, fix));
  assert.ok(results.length, `${code} has no fix`);
  for (const fixed of results)
    assert.ok(findingsOf(fixed, code).length < before.length, `${code} remains after its fix`);
  return results[0];
}
