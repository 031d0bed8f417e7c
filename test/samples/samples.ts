// Made-up EDIDs with what is read from them, which guard the field paths and the finding codes.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { toHex } from '../../server/src/core/bytes';
import { withChecksums } from '../../server/src/core/checksums';
import { Edid } from '../../server/src/core/edid';
import { nodeAt, recordsFrom } from '../../server/src/core/layout';
import { checkEdid } from '../../server/src/core/rules/check';
import { bytesOf } from '../support/edids';
import { sample as plain } from '../unit/base/samples';

/**
 * Each sample of a file has a name, a recipe, and then its snapshot. A recipe gives a size and `offset=hex` changes to
 * a plain EDID. The checksums are set at its `;`, so that only wrong ones are spelt out.
 */
export const SAMPLE_FILES = { blocks: join(__dirname, 'blocks.txt'), rules: join(__dirname, 'rules.txt') };

export function readSamples(path) {
  const paragraphs = readFileSync(path, 'utf8').replaceAll('\r', '').trim().split('\n\n').filter(Boolean);
  return paragraphs.map((paragraph) => {
    const [name, recipe, ...snapshot] = paragraph.split('\n');
    return { name, recipe, snapshot, bytes: bytesFrom(recipe) };
  });
}

function plainOfSize(size) {
  const bytes = new Uint8Array(size);
  bytes.set(plain().subarray(0, size));
  return bytes;
}

function bytesFrom(recipe) {
  const changed = (bytes, changes) => {
    for (const [, offset, hex] of changes.matchAll(/(\d+)=(\w+)/g)) bytes.set(bytesOf(hex), Number(offset));
    return bytes;
  };
  const [before, after] = recipe.split(';');
  return changed(withChecksums(changed(plainOfSize(parseInt(recipe)), before)), after);
}

export function recipeOf(bytes) {
  const changes = (from, isWanted) => {
    const marks = Array.from(bytes, (byte, at) => (!isWanted(at) ? ' ' : byte === from[at] ? '.' : 'x')).join('');
    const runs = [...marks.matchAll(/x(\.{0,3}x)*/g)];
    return runs.map(({ 0: run, index }) => ` ${index}=${toHex(bytes.subarray(index, index + run.length))}`).join('');
  };
  const sealed = `${bytes.length} bytes${changes(plainOfSize(bytes.length), (at) => at % 128 !== 127)};`;
  return sealed + changes(bytesFrom(sealed), () => true);
}

const placeOf = ({ offset, length }) => (length === 1 ? `${offset}` : `${offset}+${length}`);

function findingLine({ severity, code, node, offset, length, fixes }) {
  const safeties = fixes().map(({ safe }) => (safe ? 'safe' : 'unsafe'));
  return `! ${severity} ${code} ${node.path}@${placeOf({ offset, length })} ${safeties.join(',')}`.trimEnd();
}

function recordLine(record) {
  const fields = record.children.filter(({ kind }) => kind === 'field');
  const shown = (field) =>
    field.role === 'checksum' || field.role === 'padding' ? '' : `=${JSON.stringify(field.value)}`;
  return [
    `${record.path}@${placeOf(record)}`,
    ...fields.map((field) => `${field.key}@${placeOf(field)}${shown(field)}`),
  ].join('\t');
}

/** A block's sample is named by the path of its record, and then any words. */
export function recordsOf({ name, bytes }) {
  const record = nodeAt(new Edid(bytes).root, name.split(' ')[0]);
  return record?.kind === 'record' ? recordsFrom(record) : [];
}

/** For a block, its records and the findings on them. For a rule, the findings with its code. */
export function snapshotOf(file, sample) {
  const findings = checkEdid(new Edid(sample.bytes));
  if (file === 'rules') return findings.filter(({ code }) => code === sample.name).map(findingLine);
  const records = recordsOf(sample);
  const isOwn = ({ node }) => records.some(({ path }) => path === node.path || path === node.parent.path);
  return [...records.map(recordLine), ...findings.filter(isOwn).map(findingLine)];
}

/** The paths of a snapshot that no longer lead to their bytes. */
export function lostPaths({ bytes, snapshot }) {
  const { root } = new Edid(bytes);
  return snapshot
    .filter((line) => !line.startsWith('!'))
    .flatMap((line) => {
      const [[record, place], ...fields] = line.split('\t').map((part) => part.split(/[@=]/));
      return [[record, place], ...fields.map(([key, at]) => [`${record}.${key}`, at])];
    })
    .filter(([path, place]) => placeOf(nodeAt(root, path) ?? { offset: -1, length: 0 }) !== place)
    .map(([path]) => path);
}
