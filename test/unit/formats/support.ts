import assert from 'node:assert/strict';
import fc from 'fast-check';
import { toHex } from '../../../server/src/core/bytes';
import { changeEdid, EdidDocument } from '../../../server/src/core/document';
import { panelEdid, patched, withExtensions } from '../../support/edids';

export const fileOf = (content, options?) =>
  new EdidDocument(typeof content === 'string' ? Buffer.from(content) : content, options);
export const hexOfDumps = (content, options?) => fileOf(content, options).dumps.map((dump) => toHex(dump.bytes));
export const rowsOf = (bytes) => toHex(bytes, ' ').replace(/(.{47}) ?/g, '$1\n');

export function assertHolds(content, ...edids) {
  assert.deepEqual(
    hexOfDumps(content),
    edids.map((bytes) => toHex(bytes)),
  );
}

/** The file after its first EDID has become `bytes`. */
export function rewritten(content, bytes) {
  const reading = fileOf(content);
  return Buffer.from(changeEdid(reading, reading.dumps[0], bytes).content);
}

const hexOf = (length) => fc.uint8Array({ minLength: length, maxLength: length }).map((bytes) => toHex(bytes));

/** A header and a version, and any bytes elsewhere. Extensions end in zeros, as real ones do. */
export const anyEdid = fc
  .tuple(hexOf(10), hexOf(106), fc.array(fc.integer({ min: 1, max: 120 }).chain(hexOf), { maxLength: 3 }))
  .map(([ids, rest, extensions]) =>
    withExtensions(patched(panelEdid(), { 8: ids, 20: rest }), ...extensions.map((body) => `02 03 ${body}`)),
  );

export const pair = (byte) => toHex(Uint8Array.of(byte));
export const literal = (byte) => `0x${pair(byte)}`;

/** The elements of an array, 16 to a line. */
export const elements = (bytes, each: (byte, at) => string = literal) =>
  Array.from(bytes, (byte, at) => (at % 16 ? ' ' : at ? '\n\t' : '\t') + each(byte, at)).join(',');
