import { copyOf, isFilledWith, sameBytes, toHex, type ByteRange } from '../../bytes';
import { ifPossible } from '../../errors';
import type { Fix } from '../../finding';
import {
  parseCodeValue,
  type Field,
  type FieldNode,
  type FieldValue,
  type NumberField,
  type RecordNode,
} from '../../layout';
import { TAG_AT } from '../../structures/base/descriptor-header';
import { DUMMY_TAG } from '../../structures/base/descriptors';
import { DESCRIPTOR_SIZE } from '../../structures/base/version';
import { fillFix, patchFix, setStoredFix, type Safety } from '../fixes';
import type { Report, Rule } from '../rule';

/** A fix that sets some fields of one record. */
export function setFieldsFix(
  title: string,
  safety: Safety,
  node: RecordNode,
  ...values: readonly (readonly [Field, FieldValue])[]
): Fix {
  return patchFix(title, safety, (copy) => {
    for (const [described, value] of values) node.field(described)?.write(copy, value);
  });
}

/** The fixes whose values fit their fields. */
export function thatFit(bytes: Uint8Array, ...fixes: readonly (Fix | false | undefined)[]): Fix[] {
  const fits = (fix: Fix): boolean => ifPossible(() => fix.apply(copyOf(bytes)) ?? bytes) !== undefined;
  return fixes.filter((fix): fix is Fix => !!fix && fits(fix));
}

function writeDummy(copy: Uint8Array, offset: number): void {
  copy.fill(0, offset, offset + DESCRIPTOR_SIZE);
  copy[offset + TAG_AT] = DUMMY_TAG;
}

export function dummyFix(node: RecordNode, safety: Safety): Fix {
  return patchFix('Make it a dummy descriptor', safety, (copy) => writeDummy(copy, node.offset));
}

const FILLERS = [0x00, 0x01, 0x0a, 0x20, 0xff];

/** Overwriting bytes is safe only where they are some other filler, and cannot be a manufacturer's data. */
export function safetyOfClearing(bytes: Uint8Array, { offset, length }: ByteRange): Safety {
  return bytes.subarray(offset, offset + length).every((code) => FILLERS.includes(code)) ? 'safe' : 'unsafe';
}

export function isZero(bytes: Uint8Array, { offset, length }: ByteRange): boolean {
  return isFilledWith(bytes, 0, offset, offset + length);
}

function fieldsOf(node: RecordNode): FieldNode[] {
  return node.children.filter((child) => child.kind === 'field');
}

/** Reports the reserved bits and the padding of a record that are not 0. Too slow for records that every EDID has. */
export function reportSpareBits(node: RecordNode, report: Report, skip: readonly Field[] = []): void {
  for (const leaf of fieldsOf(node)) {
    if ((leaf.role !== 'reserved' && leaf.role !== 'padding') || leaf.field.expected || skip.includes(leaf.field))
      continue;
    if (leaf.field.place ? !leaf.stored : isZero(node.bytes, leaf)) continue;
    const what = leaf.role === 'padding' ? 'Unused bytes' : `Reserved ${leaf.field.place ? 'bits' : 'bytes'}`;
    report(
      leaf,
      `${what} are not 0. A later edition of the standard may give them a meaning, so they should be cleared.`,
      {
        fixes: () => [
          leaf.field.place
            ? setStoredFix('Clear the reserved bits', 'safe', leaf, 0)
            : fillFix('Set the bytes to 0', safetyOfClearing(node.bytes, leaf), leaf),
        ],
      },
    );
  }
}

const MOST_CHOICES_OFFERED = 6;

/** Reports a field that holds a number with no meaning. Its fixes are "not stated", or else the few valid values. */
export function reportReservedValue(leaf: FieldNode | undefined, report: Report): void {
  if (!leaf || parseCodeValue(leaf.value) === undefined) return;
  const { control } = leaf;
  if (control.kind !== 'choice') return;
  const neutral = control.choices.filter(({ value }) => value === 'not stated');
  const offered = neutral.length || control.choices.length > MOST_CHOICES_OFFERED ? neutral : control.choices;
  report(
    leaf,
    `${leaf.name} holds the reserved value ${leaf.stored}, which sources cannot interpret. Pick one that the standard defines.`,
    {
      fixes: () =>
        offered.map(({ value, label }) =>
          setFieldsFix(`Set it to "${label}"`, 'unsafe', leaf.parent, [leaf.field, value]),
        ),
    },
  );
}

export function reportReservedValues(node: RecordNode, report: Report): void {
  for (const leaf of fieldsOf(node)) reportReservedValue(leaf, report);
}

/** Reports a field of bytes that is not what it expects. */
export function reportEnding(leaf: FieldNode | undefined, report: Report): void {
  const expected = leaf?.field.expected;
  if (!leaf || !(expected instanceof Uint8Array) || sameBytes(leaf.slice, expected)) return;
  report(
    leaf,
    `The descriptor should end with ${toHex(expected, ' ')}. A source that reads it as text sees stray characters.`,
    {
      fixes: () => [
        patchFix('End it with a line feed and spaces', safetyOfClearing(leaf.parent.bytes, leaf), (copy) =>
          copy.set(expected, leaf.offset),
        ),
      ],
    },
  );
}

/** The check of a version that can only be 1. `effect` says what another does. */
export function expectVersion1(described: NumberField, effect: string): Rule['check'] {
  return (node, report) => {
    const version = node.stored(described);
    if (version === 1) return;
    report(node.at(described), `The version is ${version}, so ${effect}. It should be 1.`, {
      fixes: () => [setFieldsFix('Set the version to 1', 'unsafe', node, [described, 1])],
    });
  };
}
