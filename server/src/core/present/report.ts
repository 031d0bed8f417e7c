import { BLOCK_SIZE, isFilledWith, sameBytes } from '../bytes';
import type { Edid } from '../edid';
import { leavesOf, type FieldNode, type RecordNode } from '../layout';
import { overview } from './overview';

export interface ReportOptions {
  /** Every field with its offset and path, empty reserved bits and padding too. */
  readonly everyField?: boolean;
}

/** List entries up to this size say all in their summary. */
const LONGEST_ONE_LINE_ENTRY = 2;
/** In a longer row of flags, the ones that are off only hide the others. */
const MOST_CLEAR_FLAGS_SHOWN = 6;

function isNoise(node: FieldNode): boolean {
  if (node.role === 'tag' || node.role === 'length') return true;
  if (node.role !== 'reserved' && node.role !== 'padding' && node.role !== 'constant') return false;
  const { expected = 0, place } = node.field;
  if (typeof expected !== 'number') return sameBytes(node.slice, expected);
  return place ? node.stored === expected : isFilledWith(node.slice, expected);
}

function heading(record: RecordNode): string {
  const { summary } = record;
  return summary ? `${record.name}: ${summary}` : record.name;
}

function briefLines(record: RecordNode, indent: string): string[] {
  if (record.type.repeats && record.length <= LONGEST_ONE_LINE_ENTRY && record.summary) return [];
  const shown = record.children.filter((child) => child.kind === 'record' || !isNoise(child));
  if (shown.length === 1 && shown[0].kind === 'field' && shown[0].text === record.summary) return [];
  const clear = record.children.filter((child) => child.kind === 'field' && child.value === false);
  const hidden = new Set(clear.length > MOST_CLEAR_FLAGS_SHOWN ? clear : []);
  return shown.flatMap((child) => {
    if (child.kind === 'record') return [indent + heading(child), ...briefLines(child, `${indent}  `)];
    return hidden.has(child) ? [] : [`${indent}${child.name}: ${child.text}`];
  });
}

function fieldLine({ offset, path, name, text }: FieldNode): string {
  return `  ${offset.toString(16).padStart(4, '0')}  ${path.padEnd(44)} ${name}: ${text}`;
}

/** All that an EDID says, as text: the overview, and then each block. */
export function reportLines(edid: Edid, { everyField = false }: ReportOptions = {}): string[] {
  const top = overview(edid);
  const width = Math.max(...top.map(({ label }) => label.length)) + 2;
  return [
    ...top.map(({ label, text }) => label.padEnd(width) + text),
    ...edid.knownBlocks.flatMap((block) => [
      '',
      `Block ${block.offset / BLOCK_SIZE}, ${heading(block)}`,
      ...(everyField ? leavesOf(block).map(fieldLine) : briefLines(block, '  ')),
    ]),
  ];
}
