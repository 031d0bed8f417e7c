import { hex } from '../../bytes';
import type { NumberField, RecordNode } from '../../layout';
import { ouiOwner } from '../../structures/cta/oui';
import { pnpLetters, reversedOui, vendorId } from '../../structures/displayid/codecs';
import { VENDOR_V1_TAG } from '../../structures/displayid/data-block';
import {
  MODEL_YEAR_WEEK,
  PRODUCT,
  PRODUCT_NAME_START,
  PRODUCT_V1_BLOCK,
  PRODUCT_V2_BLOCK,
  SERIAL_BLOCK,
  TEXT_BLOCK,
  textFieldOf,
} from '../../structures/displayid/identity';
import { TILE, TILED_V1_BLOCK, TILED_V2_BLOCK } from '../../structures/displayid/tiled';
import { APPLE_BLOCK, VENDOR, OTHER_VENDOR_BLOCKS, VESA_BLOCK } from '../../structures/displayid/vendors';
import type { Report, Rule } from '../rule';
import { fixedByStoring, storeFix, valuesFix } from './support';

const PRODUCT_BLOCKS = [PRODUCT_V1_BLOCK, PRODUCT_V2_BLOCK];
const TILED_BLOCKS = [TILED_V1_BLOCK, TILED_V2_BLOCK];
const LAST_WEEK = 52;
const FIRST_MODEL_YEAR = 2015;

interface VendorId {
  readonly node: RecordNode;
  readonly field: NumberField;
  readonly id: number;
  readonly shouldBePnp: boolean;
  /** The owner, if it is a known OUI in either byte order. */
  readonly owner: string | undefined;
}

function onVendorId(check: (vendor: VendorId, report: Report) => void): Pick<Rule, 'on' | 'check'> {
  return {
    on: [...PRODUCT_BLOCKS, ...OTHER_VENDOR_BLOCKS, VESA_BLOCK, APPLE_BLOCK],
    check(node, report) {
      const field = PRODUCT_BLOCKS.includes(node.type) ? PRODUCT.vendor : VENDOR.vendor;
      if (!node.has(field)) return;
      const id = node.stored(field);
      const shouldBePnp = node.type === PRODUCT_V1_BLOCK || node.byte(0) === VENDOR_V1_TAG;
      check({ node, field, id, shouldBePnp, owner: ouiOwner(id) ?? ouiOwner(reversedOui(id)) }, report);
    },
  };
}

/** The text of a string block, up to a line feed or a byte that is used in place of one, and what follows. */
function splitText(node: RecordNode): [text: string, rest: string] {
  const all = String.fromCharCode(...(node.field(textFieldOf(node))?.slice ?? []));
  const end = [...all].findIndex((character) => '\n\0\xff'.includes(character));
  return end < 0 ? [all, ''] : [all.slice(0, end), all.slice(end)];
}

function endingFault(text: string, rest: string): string | undefined {
  if (rest && !rest.startsWith('\n')) return `ends with the byte ${hex(rest.charCodeAt(0))}`;
  if (!/^\n? *$/.test(rest)) return 'goes on after its line feed';
  if (rest && !text) return 'is empty';
  return text.endsWith(' ') ? 'ends with a space' : undefined;
}

export const IDENTITY_RULES: readonly Rule[] = [
  {
    code: 'displayid/oui-byte-order',
    severity: 'warning',
    effect: 'conformance',
    title: 'An OUI in DisplayID is stored backwards',
    reason:
      'DisplayID stores an OUI first byte first, unlike CTA-861. Other sources will not know the vendor, though its own drivers may expect this order.',
    fix: 'Reverses the bytes (unsafe).',
    ...onVendorId(({ node, field, id, owner }, report) => {
      if (!owner || ouiOwner(id)) return;
      report(
        node.at(field),
        `This is ${owner}'s OUI with its bytes reversed, so most sources will not know it. DisplayID stores it as ${vendorId.decode(reversedOui(id))}.`,
        fixedByStoring('Reverse the bytes', 'unsafe', node, field, reversedOui(id)),
      );
    }),
  },
  {
    code: 'displayid/oui-for-pnp-id',
    severity: 'info',
    effect: 'conformance',
    title: 'A DisplayID 1 block names its vendor by OUI',
    reason: 'Version 1 names a vendor by its three-letter PNP id. A source that expects one will not know the vendor.',
    ...onVendorId(({ node, field, shouldBePnp, owner }, report) => {
      if (shouldBePnp && owner)
        report(
          node.at(field),
          `This is ${owner}'s OUI, where DisplayID 1 has a three-letter PNP id. A source may not know the vendor.`,
        );
    }),
  },
  {
    code: 'displayid/pnp-id-for-oui',
    severity: 'info',
    effect: 'conformance',
    title: 'A DisplayID 2 block seems to name its vendor by PNP id',
    reason:
      'Version 2 names a vendor by its IEEE OUI. Three capital letters are most likely a PNP id, which a source will read as the OUI of someone else.',
    ...onVendorId(({ node, field, id, shouldBePnp }, report) => {
      const letters = shouldBePnp ? undefined : pnpLetters(id);
      if (letters)
        report(
          node.at(field),
          `"${letters}" looks like a PNP id, where DisplayID 2 has an IEEE OUI. A source may not know the vendor.`,
        );
    }),
  },
  {
    code: 'displayid/no-vendor',
    severity: 'info',
    effect: 'conformance',
    title: 'A DisplayID 2 block has an OUI of all zeros',
    reason: "A source cannot tell whose block it is. It should hold the vendor's IEEE OUI.",
    ...onVendorId(({ node, field, id, shouldBePnp }, report) => {
      if (!id && !shouldBePnp)
        report(
          node.at(field),
          "The OUI is all zeros, so a source cannot tell whose block this is. It should be the vendor's.",
        );
    }),
  },
  {
    code: 'displayid/week',
    severity: 'warning',
    effect: 'conformance',
    title: 'The DisplayID week of manufacture is out of range',
    reason: `The week is 1 to ${LAST_WEEK}, 0 for none, or 255 to mark a model year. Tools show a wrong date for anything else.`,
    fix: 'Sets it to "not stated" (safe).',
    on: PRODUCT_BLOCKS,
    check(node, report) {
      const week = node.stored(PRODUCT.week);
      if (week <= LAST_WEEK || week === MODEL_YEAR_WEEK) return;
      report(
        node.at(PRODUCT.week),
        `DisplayID has no week ${week}. It should be 1 to ${LAST_WEEK}, or 0 for none.`,
        fixedByStoring('State no week', 'safe', node, PRODUCT.week, 0),
      );
    },
  },
  {
    code: 'displayid/model-year',
    severity: 'warning',
    effect: 'conformance',
    title: `The DisplayID model year is before ${FIRST_MODEL_YEAR}`,
    reason: 'The codes of earlier years are reserved, so a source may not show the year.',
    fix: 'Makes it the year of manufacture (unsafe).',
    on: PRODUCT_BLOCKS,
    check(node, report) {
      const year = node.number(PRODUCT.year);
      if (node.stored(PRODUCT.week) !== MODEL_YEAR_WEEK || !year || year >= FIRST_MODEL_YEAR) return;
      report(
        node.at(PRODUCT.year),
        `The model year ${year} is a reserved code, so a source may not show it. It should be ${FIRST_MODEL_YEAR} or later.`,
        fixedByStoring('Make it the year of manufacture', 'unsafe', node, PRODUCT.week, 0),
      );
    },
  },
  {
    code: 'displayid/name-length',
    severity: 'warning',
    effect: 'name',
    title: 'The DisplayID product name runs past its data block',
    reason: 'A source reads the bytes of the next block as part of the name.',
    fix: 'Sets the length to the bytes that are there (safe).',
    on: PRODUCT_BLOCKS,
    check(node, report) {
      const [claimed, room] = [node.stored(PRODUCT.nameLength), node.length - PRODUCT_NAME_START];
      if (room < 0 || claimed <= room) return;
      report(
        node.at(PRODUCT.nameLength),
        `The name's length is ${claimed}, but the block has room for ${room}. A source shows other bytes as part of the name.`,
        fixedByStoring(`Set the length to ${room}`, 'safe', node, PRODUCT.nameLength, room),
      );
    },
  },
  {
    code: 'displayid/text-ending',
    severity: 'warning',
    effect: 'conformance',
    title: 'A DisplayID string is empty or ends badly',
    reason:
      'A string fills its block, or ends with a line feed and then spaces. Sources show other endings as stray characters.',
    fix: 'Ends the text with a line feed and spaces (safe).',
    on: [SERIAL_BLOCK, TEXT_BLOCK],
    check(node, report) {
      const [text, rest] = splitText(node);
      const [fault, trimmed] = [endingFault(text, rest), text.trimEnd()];
      if (!fault) return;
      report(
        node.at(textFieldOf(node)),
        `The text ${fault}, which sources may show wrongly. It should fill the block, or be followed by a line feed and spaces.`,
        {
          fixes: () => (trimmed ? valuesFix('End the text properly', 'safe', node, [textFieldOf(node), trimmed]) : []),
        },
      );
    },
  },
  {
    code: 'displayid/text-not-ascii',
    severity: 'info',
    effect: 'conformance',
    title: 'A DisplayID string holds characters outside printable ASCII',
    reason: 'Sources disagree on what such bytes mean, and show different characters.',
    on: [SERIAL_BLOCK, TEXT_BLOCK],
    check(node, report) {
      const stray = /[^ -~]/.exec(splitText(node)[0]);
      if (stray)
        report(
          node.at(textFieldOf(node)),
          `The text holds the byte ${hex(stray[0].charCodeAt(0))}, which sources show in different ways. Printable ASCII is safe.`,
        );
    },
  },
  {
    code: 'displayid/tile-serial',
    severity: 'warning',
    effect: 'conformance',
    title: 'A tiled display has no serial number',
    reason:
      'Sources group tiles by vendor, product code and serial number. With 0, the tiles of two such displays can be mixed up.',
    fix: 'Sets it to 1, which every tile of the display must then have (unsafe).',
    on: TILED_BLOCKS,
    check(node, report) {
      if (!node.has(TILE.serialNumber) || node.stored(TILE.serialNumber)) return;
      report(
        node.at(TILE.serialNumber),
        "The tiled display's serial number is 0, so a source can mix up the tiles of two such displays. All tiles of one display should share another number.",
        fixedByStoring('Set it to 1 (do so in every tile)', 'unsafe', node, TILE.serialNumber, 1),
      );
    },
  },
  {
    code: 'displayid/tile-bezel',
    severity: 'warning',
    effect: 'conformance',
    title: "A tile's bezel flag and pixel multiplier disagree",
    reason:
      'Bezel sizes need a multiplier above 0, and without them it must be 0. A source cannot tell whether to leave gaps between the tiles.',
    fix: 'States no bezels (safe), or, where there is a multiplier, sets the flag (unsafe).',
    on: TILED_BLOCKS,
    check(node, report) {
      const [hasBezels, multiplier] = [node.stored(TILE.hasBezels) === 1, node.stored(TILE.pixelMultiplier)];
      if (!node.has(TILE.pixelMultiplier) || hasBezels === multiplier > 0) return;
      const none = storeFix('State no bezel sizes', 'safe', node, [TILE.hasBezels, 0], [TILE.pixelMultiplier, 0]);
      report(
        node.at(TILE.pixelMultiplier),
        hasBezels
          ? 'Bezel sizes are flagged, but a pixel multiplier of 0 makes them all 0. Give a multiplier, or clear the flag.'
          : `The pixel multiplier is ${multiplier}, but bezel sizes are not flagged, so sources ignore them. Set the flag, or make the multiplier 0.`,
        {
          related: [{ node: node.at(TILE.hasBezels), message: 'The flag' }],
          fixes: () =>
            hasBezels ? [none] : [none, storeFix('Flag the bezel sizes', 'unsafe', node, [TILE.hasBezels, 1])],
        },
      );
    },
  },
];
