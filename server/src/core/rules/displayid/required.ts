import { concatBytes, sameBytes } from '../../bytes';
import type { Edid } from '../../edid';
import { insertRecord, removeRecord } from '../../edits/structure';
import type { Fix } from '../../finding';
import type { NumberField, RecordNode, RecordType } from '../../layout';
import { EXTENSION_START } from '../../structures/block-fields';
import { DATA_BLOCK_HEADER } from '../../structures/displayid/data-block';
import { DISPLAYID_BLOCK } from '../../structures/displayid/displayid-block';
import { PRODUCT_V1_BLOCK, PRODUCT_V2_BLOCK } from '../../structures/displayid/identity';
import { INTERFACE_BLOCK, INTERFACE_FEATURES_BLOCK } from '../../structures/displayid/interfaces';
import { PARAMETERS_V1_BLOCK, PARAMETERS_V2_BLOCK } from '../../structures/displayid/parameters';
import {
  copyablePreferredTiming,
  parametersBlockFrom,
  productBlockFrom,
  timingBlockOf,
} from '../../structures/displayid/required-blocks';
import { isVersion2, SECTION_START, sectionFields } from '../../structures/displayid/section';
import { STEREO_V1_BLOCK, STEREO_V2_BLOCK } from '../../structures/displayid/stereo';
import { TILED_V1_BLOCK, TILED_V2_BLOCK } from '../../structures/displayid/tiled';
import {
  encodeDisplayIdTiming,
  TYPE_I_TIMING,
  TYPE_VII_TIMING,
  TYPE_X_TIMING,
} from '../../structures/displayid/timings';
import type { Mode } from '../../structures/facts';
import { timingName } from '../../timing/timing';
import { fixIfPossible, patchFix } from '../fixes';
import type { Rule } from '../rule';
import { dataBlocksOf, onAllSections, sectionsOf, storeFix } from './support';
import { TIMING_FIELDS } from './timings';

const PRODUCT_BLOCKS = [PRODUCT_V1_BLOCK, PRODUCT_V2_BLOCK];
const PARAMETERS_BLOCKS = [PARAMETERS_V1_BLOCK, PARAMETERS_V2_BLOCK];

function isDisplay(first: RecordNode): boolean {
  const type = first.byte(3);
  return isVersion2(first) ? type >= 2 && type <= 8 : [2, 3, 4, 6].includes(type);
}

/** A mode that DisplayID lists in a timing of its own. */
interface OwnMode extends Mode {
  readonly source: RecordNode;
}

function ownModes(edid: Edid): OwnMode[] {
  return edid.facts.modes.filter(
    (mode): mode is OwnMode =>
      mode.source.kind === 'record' &&
      TIMING_FIELDS.has(mode.source.type) &&
      mode.source.parent?.parent?.type === DISPLAYID_BLOCK,
  );
}

function preferredFlagOf({ source }: OwnMode): NumberField | undefined {
  const flag = TIMING_FIELDS.get(source.type)?.preferred;
  return flag && source.has(flag) ? flag : undefined;
}

/** Adds a data block to the first section that has room. */
function appendFix(title: string, edid: Edid, make: (section: RecordNode) => Uint8Array): Fix[] {
  for (const section of sectionsOf(edid)) {
    const fixes = fixIfPossible(title, 'safe', () =>
      insertRecord(edid, section, section.records.length, make(section)),
    );
    if (fixes.length) return fixes;
  }
  return [];
}

function repeatPreferredFix(edid: Edid): Fix[] {
  const timing = copyablePreferredTiming(edid.facts);
  if (!timing) return [];
  return appendFix(`Repeat the base block's ${timingName(timing)} as the preferred timing`, edid, (section) => {
    const type = isVersion2(section) ? 'VII' : 'I';
    return timingBlockOf(type, [encodeDisplayIdTiming(timing, type, true)]);
  });
}

/** Keeps the mode that the display starts in, where it can. */
function preferredFixes(edid: Edid): Fix[] {
  const current = edid.facts.modes.find((mode) => mode.kind === 'detailed');
  const marks = ownModes(edid).flatMap((mode) => {
    const [flag, name] = [preferredFlagOf(mode), timingName(mode.timing)];
    const safety = current && name === timingName(current.timing) ? 'safe' : 'unsafe';
    return flag ? [storeFix(`Mark ${name} as preferred`, safety, mode.source, [flag, 1])] : [];
  });
  const [keeping] = [...marks.filter((fix) => fix.safe), ...repeatPreferredFix(edid)];
  return keeping ? [keeping] : marks;
}

function hasNone(edid: Edid, types: readonly RecordType[]): boolean {
  return !dataBlocksOf(edid, ...types).length;
}

export const REQUIRED_BLOCK_RULES: readonly Rule[] = [
  {
    code: 'displayid/no-preferred-timing',
    severity: 'warning',
    effect: 'conformance',
    title: 'No DisplayID timing is marked as preferred',
    reason: 'DisplayID requires a preferred timing. A source that goes by DisplayID alone has to guess the best mode.',
    fix: "Marks or repeats the base block's preferred timing (safe). Where there is no room, offers each timing (unsafe).",
    ...onAllSections((first, report, edid) => {
      const modes = ownModes(edid);
      const flags = modes.map(preferredFlagOf);
      if (flags.some((flag, index) => flag && modes[index].source.stored(flag))) return;
      report(
        flags[0] ? modes[0].source.at(flags[0]) : first.at(EXTENSION_START.tag),
        'DisplayID marks none of its timings as preferred, so sources go by the base block. At least one should be.',
        { fixes: () => preferredFixes(edid) },
      );
    }),
  },
  {
    code: 'displayid/missing-detailed-timing',
    severity: 'warning',
    effect: 'conformance',
    title: 'A display has no Type I or Type VII timing',
    reason:
      'DisplayID requires a display to give at least one mode in full, as a Type I timing in version 1 or a Type VII timing in version 2.',
    fix: "Repeats the base block's preferred timing (safe).",
    ...onAllSections((first, report, edid) => {
      if (!isDisplay(first) || edid.records.some(({ type }) => type === TYPE_I_TIMING || type === TYPE_VII_TIMING))
        return;
      report(
        first.at(sectionFields(first).productType),
        `A display must give a Type ${isVersion2(first) ? 'VII' : 'I'} timing in DisplayID, and this one gives none. A source that goes by DisplayID alone finds no detailed mode.`,
        { fixes: () => repeatPreferredFix(edid) },
      );
    }),
  },
  {
    code: 'displayid/missing-parameters',
    severity: 'warning',
    effect: 'conformance',
    title: 'A display has no DisplayID display parameters block',
    reason:
      "DisplayID requires that block of a display. Without it, sources fall back on the base block's size, gamma and colour depth.",
    fix: 'Adds one that repeats the base block (safe).',
    ...onAllSections((first, report, edid) => {
      if (!isDisplay(first) || !hasNone(edid, PARAMETERS_BLOCKS)) return;
      report(
        first.at(sectionFields(first).productType),
        "This product type needs a display parameters block, and there is none. Sources fall back on the base block's size and colour depth.",
        {
          fixes: () =>
            appendFix('Add display parameters from the base block', edid, (section) =>
              parametersBlockFrom(edid.facts, isVersion2(section) ? 2 : 1),
            ),
        },
      );
    }),
  },
  {
    code: 'displayid/missing-product',
    severity: 'warning',
    effect: 'conformance',
    title: 'A tiled display has no DisplayID product identification block',
    reason: 'DisplayID requires that block of a tiled display, so that a source can tell what each tile is.',
    fix: "In version 1, adds one that repeats the base block (safe). Version 2 needs the maker's OUI.",
    ...onAllSections((first, report, edid) => {
      const [tiled] = dataBlocksOf(edid, TILED_V1_BLOCK, TILED_V2_BLOCK);
      if (!tiled || !hasNone(edid, PRODUCT_BLOCKS)) return;
      report(
        tiled.at(DATA_BLOCK_HEADER.tag),
        'A tiled display needs a product identification block, and there is none. A source may fail to tell what this tile is.',
        {
          fixes: () =>
            isVersion2(first)
              ? []
              : fixIfPossible('Add product identification from the base block', 'safe', () =>
                  insertRecord(edid, first, 0, productBlockFrom(edid.facts)),
                ),
        },
      );
    }),
  },
  {
    code: 'displayid/missing-interface',
    severity: 'warning',
    effect: 'conformance',
    title: 'A YCbCr 4:2:0 timing has no DisplayID interface block to go with it',
    reason:
      'The display interface features block gives the colour depths for 4:2:0. Without it, a source does not know how to send such a mode.',
    ...onAllSections((first, report, edid) => {
      const mode = ownModes(edid).find(
        ({ ycbcr420, source }) => ycbcr420 && (source.type === TYPE_VII_TIMING || source.type === TYPE_X_TIMING),
      );
      if (!mode || !isDisplay(first) || !hasNone(edid, [INTERFACE_BLOCK, INTERFACE_FEATURES_BLOCK])) return;
      report(
        mode.source,
        'This timing allows YCbCr 4:2:0, but no display interface features block says at which colour depths. Add that block, or sources cannot use 4:2:0.',
      );
    }),
  },
  {
    code: 'displayid/missing-stereo',
    severity: 'warning',
    effect: 'conformance',
    title: 'A stereo timing has no DisplayID stereo interface block to go with it',
    reason: 'That block says how the two views are sent. Without it, a source cannot use the mode in 3D.',
    fix: 'Marks the timing as mono (unsafe).',
    ...onAllSections((_first, report, edid) => {
      for (const { source } of ownModes(edid)) {
        const stereo = TIMING_FIELDS.get(source.type)?.stereo;
        if (!stereo || ![1, 2].includes(source.stored(stereo)) || !hasNone(edid, [STEREO_V1_BLOCK, STEREO_V2_BLOCK]))
          continue;
        report(
          source.at(stereo),
          'This timing is marked as stereo, but no stereo display interface block says how to send the two views. Add that block, or mark it as mono.',
          {
            fixes: () => [storeFix('Mark it as mono', 'unsafe', source, [stereo, 0])],
          },
        );
      }
    }),
  },
  {
    code: 'displayid/product-not-first',
    severity: 'warning',
    effect: 'conformance',
    title: 'The product identification block is not the first DisplayID data block',
    reason: 'A source may look for it only at the start of the first section.',
    fix: 'Moves it to the start, if it is the only one and is in the first section (safe).',
    ...onAllSections((first, report, edid) => {
      const products = dataBlocksOf(edid, ...PRODUCT_BLOCKS);
      const start = first.offset + SECTION_START;
      for (const product of products) {
        if (product.offset === start) continue;
        const move = (copy: Uint8Array): void =>
          copy.set(concatBytes(product.slice, first.bytes.subarray(start, product.offset)), start);
        report(
          product.at(DATA_BLOCK_HEADER.tag),
          'Product identification must be the first data block of the first DisplayID section. A source may not look for it here.',
          {
            fixes: () =>
              products.length === 1 && product.parent === first ? [patchFix('Move it to the start', 'safe', move)] : [],
          },
        );
      }
    }),
  },
  {
    code: 'displayid/duplicate-parameters',
    severity: 'warning',
    effect: 'conformance',
    title: 'There is more than one DisplayID display parameters block',
    reason: 'Only one is allowed, and sources differ in which they believe.',
    fix: 'Removes the later one (safe if both are alike).',
    ...onAllSections((_first, report, edid) => {
      const [kept, ...others] = dataBlocksOf(edid, ...PARAMETERS_BLOCKS);
      for (const other of others) {
        report(
          other.at(DATA_BLOCK_HEADER.tag),
          'This is a second display parameters block. Only one is allowed, and sources differ in which they believe.',
          {
            related: [{ node: kept, message: 'The first one' }],
            fixes: () =>
              fixIfPossible('Remove this block', sameBytes(kept.slice, other.slice) ? 'safe' : 'unsafe', () =>
                removeRecord(edid, other),
              ),
          },
        );
      }
    }),
  },
];
