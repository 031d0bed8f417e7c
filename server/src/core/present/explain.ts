import { hex, type ByteRange } from '../bytes';
import type { Edid } from '../edid';
import { ancestorsOf, fieldsAt, type FieldNode, type FieldRole, type TreeNode } from '../layout';
import type { Mode } from '../structures/facts';
import { describeTiming, type TimingDescription } from './timing';

/** One byte's part in a field. */
export interface BitRow {
  readonly offset: number;
  readonly byte: number;
  readonly mask: number;
  /** The field's bits, with a dot for each of the others: "0101 ····". */
  readonly pattern: string;
}

export interface FieldExplanation {
  readonly path: string;
  readonly name: string;
  readonly text: string;
  readonly role?: FieldRole;
  readonly help?: string;
  /** How the value comes from the bytes: "0x1B12 = 6930; 6930 ÷ 100 = 69.30 MHz". */
  readonly derivation?: string;
  readonly standard?: string;
  /** The most significant byte first. For a run of bytes, only the one asked about. */
  readonly bits: readonly BitRow[];
  readonly ranges: readonly ByteRange[];
}

/** What a hover says, as plain data. Its strings may come from the EDID, so escape them for any markup. */
export interface ByteExplanation {
  readonly offset: number;
  readonly byte: number;
  /** The records around the byte, from its block inwards. */
  readonly trail: readonly { readonly name: string; readonly summary: string }[];
  /** Each field with bits in the byte, from the highest bit down. */
  readonly fields: readonly FieldExplanation[];
  /** The whole mode, where the byte is part of just one. */
  readonly mode?: TimingDescription & { readonly label: string };
  /** All bytes of those fields. */
  readonly ranges: readonly ByteRange[];
}

function bitRow(node: FieldNode, offset: number): BitRow {
  const byte = node.parent.bytes[offset];
  const mask = node.maskAt(offset);
  let pattern = '';
  for (let position = 7; position >= 0; position--) {
    pattern += (mask >> position) & 1 ? String((byte >> position) & 1) : '·';
    if (position === 4) pattern += ' ';
  }
  return { offset, byte, mask, pattern };
}

function assembly(node: FieldNode): string | undefined {
  const { place } = node.field;
  if (!place || (place.length === 1 && place[0].width === 1)) return undefined;
  const { stored } = node;
  if (place.every((run) => run.width === 8)) {
    const order = place.length > 1 && place[0].at > place[1].at ? 'low byte first: ' : '';
    return `${order}${hex(stored, place.length * 2)} = ${stored}`;
  }
  const runs = place.map((run) => {
    const value = (node.parent.bytes[node.origin + run.at] >> run.low) & ((1 << run.width) - 1);
    return value.toString(2).padStart(run.width, '0');
  });
  return `binary ${runs.join(' ')} = ${stored}`;
}

function explainField(node: FieldNode, offset = node.offset): FieldExplanation {
  const { place, help } = node.field;
  const offsets = place ? [...new Set(place.map((run) => node.origin + run.at))] : [offset];
  return {
    path: node.path,
    name: node.name,
    text: node.text,
    role: node.role,
    help,
    derivation: [assembly(node), node.derivation].filter(Boolean).join('; ') || undefined,
    standard: node.standard,
    bits: offsets.map((at) => bitRow(node, at)),
    ranges: node.ranges,
  };
}

function holds(node: TreeNode, offset: number): boolean {
  return offset >= node.offset && offset < node.offset + node.length;
}

function modeAt(edid: Edid, offset: number): Mode | undefined {
  const modes = edid.facts.modes.filter((mode) => holds(mode.source, offset));
  return modes.length === 1 ? modes[0] : undefined;
}

function merged(ranges: readonly ByteRange[]): ByteRange[] {
  const result: { offset: number; length: number }[] = [];
  for (const { offset, length } of [...ranges].sort((a, b) => a.offset - b.offset)) {
    const last = result.at(-1);
    if (last && offset <= last.offset + last.length) last.length = Math.max(last.length, offset + length - last.offset);
    else result.push({ offset, length });
  }
  return result;
}

/** `offset` must lie within the EDID. */
export function explainByte(edid: Edid, offset: number): ByteExplanation {
  const nodes = fieldsAt(edid.root, offset);
  const fields = nodes.map((node) => explainField(node, offset));
  const mode = modeAt(edid, offset);
  return {
    offset,
    byte: edid.bytes[offset],
    trail: nodes.length ? ancestorsOf(nodes[0]).map(({ name, summary }) => ({ name, summary })) : [],
    fields,
    mode: mode && { ...describeTiming(mode.timing), label: mode.label },
    ranges: merged(fields.flatMap((field) => field.ranges)),
  };
}
