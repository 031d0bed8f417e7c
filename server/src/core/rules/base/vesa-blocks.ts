import { hex } from '../../bytes';
import type { NumberField, RecordNode } from '../../layout';
import {
  CAPABILITIES,
  CURVE,
  CURVE_KEYS,
  DEPTHS,
  DI,
  DI_BLOCK,
  DI_CAPABILITIES,
  DI_INTERFACE,
  DI_TRANSFER,
  LINK,
} from '../../structures/vesa/display-information';
import {
  LOCALIZED_STRINGS,
  LS_BLOCK,
  STRING,
  STRING_TABLE,
  TABLE,
  unitSizeOf,
} from '../../structures/vesa/localized-strings';
import { VTB, VTB_BLOCK, VTB_LISTS, vtbListsEnd } from '../../structures/vesa/video-timing-block';
import { plural } from '../../text';
import type { Report, Rule } from '../rule';
import { reportReservedValue, reportReservedValues, reportSpareBits, expectVersion1, setFieldsFix } from './support';

const NOT_STATED = 'not stated';

/** A field, and the least and the most that it may store. */
type Bounds = readonly [described: NumberField, least: number, most: number];

const DI_BOUNDS: readonly Bounds[] = [
  [LINK.versionFraction, 0, 99],
  [LINK.releaseFraction, 0, 99],
  [LINK.month, 1, 12],
  [LINK.day, 1, 31],
  [LINK.minClock, 0, 0xfe],
  [LINK.maxClock, 0, 0xfffe],
  [CAPABILITIES.verticalRate, 0, 0xfffe],
  [CAPABILITIES.horizontalRate, 0, 0xfffe],
  ...Object.values(DEPTHS).map((described): Bounds => [described, 0, 16]),
];

function reportOutOfBounds(node: RecordNode, report: Report, [described, least, most]: Bounds): void {
  const leaf = node.field(described);
  if (!leaf || (leaf.stored >= least && leaf.stored <= most)) return;
  const canBeUnstated = described.codec.decode(0) === NOT_STATED;
  report(
    leaf,
    `${leaf.name} is stored as ${leaf.stored}, which sources cannot use. It should be ${least} to ${most}.`,
    {
      fixes: () => (canBeUnstated ? [setFieldsFix('Leave it unstated', 'unsafe', node, [described, NOT_STATED])] : []),
    },
  );
}

/** The data format that each dual-link interface implies. */
const DUAL_LINK_FORMATS: Readonly<Partial<Record<number, number>>> = { 3: 0x48, 4: 0x49 };

export const VESA_BLOCK_RULES: readonly Rule[] = [
  {
    code: 'vtb/version',
    severity: 'warning',
    effect: 'modes',
    title: 'The video timing block is not version 1',
    reason: 'Only version 1 exists. Linux takes no timings from any other.',
    fix: 'Sets the version to 1 (unsafe: its modes then count).',
    on: VTB_BLOCK,
    check: expectVersion1(VTB.version, 'sources may skip the modes of this block'),
  },
  {
    code: 'vtb/overrun',
    severity: 'error',
    effect: 'modes',
    title: 'The video timing block counts more entries than it has room for',
    reason: 'A source that trusts the counts reads past the end of the block.',
    fix: 'Lowers the counts to the entries that fit (unsafe).',
    on: VTB_BLOCK,
    check(node, report) {
      if (vtbListsEnd(node) < node.length) return;
      const fitting = VTB_LISTS.map(({ count, type }) => [count, node.findAll(type).length] as const);
      const [count, room] = fitting.find(([described, found]) => found < node.stored(described)) ?? fitting[0];
      report(
        node.at(count),
        `The block counts ${node.stored(count)} of these but has room for ${room}, so a source reads past its end.`,
        {
          fixes: () => [setFieldsFix('Count only the entries that fit', 'unsafe', node, ...fitting)],
        },
      );
    },
  },
  {
    code: 'vtb/padding',
    severity: 'warning',
    effect: 'conformance',
    title: 'The unused bytes of a video timing block are not 0',
    reason: 'They must be 0. Data there often means that a count is too low.',
    fix: 'Clears them (safe if they are mere filler).',
    on: VTB_BLOCK,
    check: (node, report) => reportSpareBits(node, report),
  },
  {
    code: 'di/version',
    severity: 'warning',
    effect: 'conformance',
    title: 'The display information block is version 0',
    reason: 'Versions start at 1.',
    fix: 'Sets the version to 1 (safe).',
    on: DI_BLOCK,
    check(node, report) {
      if (node.stored(DI.version)) return;
      report(node.at(DI.version), 'The block says version 0, so a source may skip it. It should be 1.', {
        fixes: () => [setFieldsFix('Set the version to 1', 'safe', node, [DI.version, 1])],
      });
    },
  },
  {
    code: 'di/reserved-value',
    severity: 'warning',
    effect: 'conformance',
    title: 'A field of the display information block has a reserved value',
    reason: 'Sources cannot interpret a value that DI-EXT does not define.',
    fix: 'Sets it to "not stated", or offers the valid values (unsafe).',
    on: DI_BLOCK,
    check(node, report) {
      for (const part of node.records) reportReservedValues(part, report);
    },
  },
  {
    code: 'di/reserved-bits',
    severity: 'warning',
    effect: 'conformance',
    title: 'Reserved bits of the display information block are set',
    reason: 'DI-EXT requires them to be 0, and so the fields that do not apply to the display.',
    fix: 'Clears them (safe, unless whole bytes hold more than filler).',
    on: DI_BLOCK,
    check(node, report) {
      for (const part of [node, ...node.records]) reportSpareBits(part, report);
    },
  },
  {
    code: 'di/out-of-range',
    severity: 'warning',
    effect: 'conformance',
    title: 'A number in the display information block is out of range',
    reason: 'DI-EXT bounds its dates, versions, clocks, rates and bit depths.',
    fix: 'Sets it to "not stated", where the field has that (unsafe).',
    on: [DI_INTERFACE, DI_CAPABILITIES],
    check(node, report) {
      for (const bounds of DI_BOUNDS) reportOutOfBounds(node, report, bounds);
    },
  },
  {
    code: 'di/data-enable',
    severity: 'warning',
    effect: 'conformance',
    title: 'A polarity is given for a data enable signal that is not used',
    reason: 'The polarity bit must be 0 unless the display uses data enable.',
    fix: 'Clears the polarity bit (safe).',
    on: DI_INTERFACE,
    check(node, report) {
      if (node.stored(LINK.dataEnable) || !node.stored(LINK.dataEnableHigh)) return;
      report(
        node.at(LINK.dataEnableHigh),
        'The display does not use data enable, so this polarity means nothing. The bit should be 0.',
        {
          fixes: () => [setFieldsFix('Clear the polarity bit', 'safe', node, [LINK.dataEnableHigh, false])],
        },
      );
    },
  },
  {
    code: 'di/data-format',
    severity: 'warning',
    effect: 'conformance',
    title: 'The data format does not suit the dual-link interface',
    reason: 'Each kind of dual-link DVI has one data format.',
    fix: 'Sets that format (unsafe).',
    on: DI_INTERFACE,
    check(node, report) {
      const format = DUAL_LINK_FORMATS[node.stored(LINK.standard)];
      if (format === undefined || node.stored(LINK.dataFormat) === format) return;
      const name = LINK.dataFormat.codec.text(format);
      report(
        node.at(LINK.dataFormat),
        `The data format contradicts the interface, so a source may use the second link wrongly. It should be ${hex(format)}, ${name}.`,
        {
          related: [{ node: node.at(LINK.standard), message: 'The interface' }],
          fixes: () => [setFieldsFix(`Set it to "${name}"`, 'unsafe', node, [LINK.dataFormat, name])],
        },
      );
    },
  },
  {
    code: 'di/curve-points',
    severity: 'warning',
    effect: 'conformance',
    title: 'The transfer curves have a wrong number of points',
    reason: 'A white curve has 1 to 45 points, and each of three colour curves 1 to 15. With no curve the number is 0.',
    fix: 'Lowers a number that is too high (unsafe).',
    on: DI_TRANSFER,
    check(node, report) {
      const [kind, points] = [node.stored(CURVE.curves), node.stored(CURVE.points)];
      const curves = CURVE_KEYS[kind].length;
      const [least, most] = curves ? [1, 45 / curves] : [0, 0];
      if (kind === 3 || (points >= least && points <= most)) return;
      report(
        node.at(CURVE.points),
        `The block states ${plural(points, 'point')} for each curve, which a source cannot read. It should be ${curves ? `1 to ${most}` : '0'}.`,
        {
          fixes: () => (points > most ? [setFieldsFix(`Set it to ${most}`, 'unsafe', node, [CURVE.points, most])] : []),
        },
      );
    },
  },
  {
    code: 'ls/encoding',
    severity: 'warning',
    effect: 'conformance',
    title: 'A string table has an unknown encoding',
    reason: 'Only UTF-8, UTF-16BE and UTF-32BE are defined.',
    fix: 'Offers the three (unsafe).',
    on: STRING_TABLE,
    check: (node, report) => reportReservedValue(node.field(TABLE.encoding), report),
  },
  {
    code: 'ls/string-length',
    severity: 'warning',
    effect: 'conformance',
    title: 'A localized string has an impossible length',
    reason: 'A string must hold whole characters of its encoding, and lie within its table.',
    on: LOCALIZED_STRINGS,
    check(node, report) {
      const [length, unit] = [node.stored(STRING.length), unitSizeOf(node)];
      const fault =
        length >= node.length ? 'runs past its table' : unit && length % unit ? `is no multiple of ${unit} bytes` : '';
      if (fault)
        report(
          node.at(STRING.length),
          `The length ${length} ${fault}, so a source shows a garbled ${node.name.toLowerCase()}.`,
        );
    },
  },
  {
    code: 'ls/padding',
    severity: 'warning',
    effect: 'conformance',
    title: 'The unused bytes of a localized string block are not 0',
    reason: 'They must be 0. Data there often means that the size of a table is wrong.',
    fix: 'Clears them (safe if they are mere filler).',
    on: LS_BLOCK,
    check: (node, report) => reportSpareBits(node, report),
  },
];
