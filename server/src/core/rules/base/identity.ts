import type { Edid } from '../../edid';
import { BASE, BASE_BLOCK, MODEL_YEAR_WEEK } from '../../structures/base/base-block';
import { PRODUCT_SERIAL, TEXT } from '../../structures/base/text-descriptors';
import { revisionOf } from '../../structures/base/version';
import type { Rule } from '../rule';
import { dummyFix, expectVersion1, setFieldsFix } from './support';

const PLACEHOLDER_NUMBERS = [1, 6666, 8888, 0x5445, 1010101, 20000080, 0x01010101, 0x80000000];
const PLACEHOLDER_TEXT =
  /^([ 01]+|n\/?a|serial[ _]?number|121212121212|1234567890123|20000080|SN-000000001|demoset-1|H1AK500000)$/i;
/** "CID" in the manufacturer's fifteen bits. */
const CID = (3 << 10) | (9 << 5) | 4;

let nextYear: number | undefined;

const isLetter = (number: number): boolean => number >= 1 && number <= 26;

function hasCompanyId(edid: Edid, block: string): boolean | undefined {
  const blocks = edid.blocks.filter(({ type }) => type.key === block);
  return blocks.length ? blocks.some(({ records }) => records.some(({ type }) => type.key === 'product')) : undefined;
}

export const IDENTITY_RULES: readonly Rule[] = [
  {
    code: 'base/version',
    severity: 'error',
    effect: 'not-read',
    title: 'The EDID version is not 1',
    reason: 'Every EDID in use is version 1, and Linux rejects any other. Byte 18 is most likely damaged.',
    fix: 'Sets the version to 1 (unsafe).',
    on: BASE_BLOCK,
    check: expectVersion1(BASE.version, 'Linux rejects the whole EDID'),
  },
  {
    code: 'base/unknown-revision',
    severity: 'info',
    effect: 'conformance',
    title: 'The EDID revision is later than 1.4',
    reason: 'EDID 1.4 is the last revision. Sources read a later number as 1.4.',
    fix: 'Sets the revision to 4 (safe).',
    on: BASE_BLOCK,
    check(node, report) {
      const revision = revisionOf(node.bytes);
      if (revision <= 4) return;
      report(node.at(BASE.revision), `There is no EDID 1.${revision}. It is read as 1.4, and should say so.`, {
        fixes: () => [setFieldsFix('Set the revision to 4', 'safe', node, [BASE.revision, 4])],
      });
    },
  },
  {
    code: 'base/old-revision',
    severity: 'info',
    effect: 'conformance',
    title: 'The EDID is older than 1.3',
    reason: 'EDID 1.0 to 1.2 are obsolete. They cannot state 16:10 standard timings, and HDMI does not allow them.',
    on: BASE_BLOCK,
    check(node, report) {
      const revision = node.stored(BASE.revision);
      if (node.stored(BASE.version) !== 1 || revision >= 3) return;
      report(node.at(BASE.revision), `EDID 1.${revision} is obsolete. A new design should use 1.3 or 1.4.`);
    },
  },
  {
    code: 'base/manufacturer',
    severity: 'warning',
    effect: 'name',
    title: 'The manufacturer is not three letters',
    reason:
      'Operating systems build the name of the display, and find its driver and quirks, from three letters A to Z.',
    on: BASE_BLOCK,
    check(node, report) {
      const stored = node.stored(BASE.manufacturer);
      if (isLetter(stored >> 10) && isLetter((stored >> 5) & 31) && isLetter(stored & 31)) return;
      const letters = String(node.value(BASE.manufacturer));
      report(
        node.at(BASE.manufacturer),
        `The manufacturer reads "${letters}", so systems cannot name the maker. It should be a PNP id of three letters.`,
      );
    },
  },
  {
    code: 'base/missing-company-id',
    severity: 'warning',
    effect: 'conformance',
    title: 'The manufacturer is CID, but no block gives the company id',
    reason:
      "The letters CID stand for a maker with no PNP id, whose IEEE id is then in CTA-861's or DisplayID's product block.",
    on: BASE_BLOCK,
    check(node, report, edid) {
      if (node.stored(BASE.manufacturer) !== CID) return;
      const inCta = hasCompanyId(edid, 'cta');
      if (inCta ?? hasCompanyId(edid, 'displayid') ?? true) return;
      const block = inCta === undefined ? 'DisplayID product identification' : 'CTA-861 product information';
      report(
        node.at(BASE.manufacturer),
        `The manufacturer CID refers to a company id that is not there, so the maker is unknown. Add a ${block} block.`,
      );
    },
  },
  {
    code: 'base/placeholder-serial',
    severity: 'info',
    effect: 'conformance',
    title: 'The serial number is a well-known placeholder',
    reason:
      'Desktops keep settings by serial number, and confuse units that share one. Without a real number it should be 0.',
    fix: 'Sets it to 0 (unsafe: saved display settings may no longer match).',
    on: BASE_BLOCK,
    check(node, report) {
      const serial = node.stored(BASE.serialNumber);
      if (!PLACEHOLDER_NUMBERS.includes(serial)) return;
      report(
        node.at(BASE.serialNumber),
        `Many displays share the serial number ${serial}, so it cannot tell units apart. Use a real one, or 0.`,
        {
          fixes: () => [setFieldsFix('Set the serial number to 0', 'unsafe', node, [BASE.serialNumber, 0])],
        },
      );
    },
  },
  {
    code: 'base/week',
    severity: 'warning',
    effect: 'conformance',
    title: 'The week of manufacture does not exist',
    reason: 'Weeks run to 53 in EDID 1.3 and to 54 in 1.4. Only 1.4 lets 0xFF mark a model year. 0 means not stated.',
    fix: 'Sets the week to "not stated" (safe).',
    on: BASE_BLOCK,
    check(node, report) {
      const week = node.stored(BASE.week);
      if (week <= 53 || (revisionOf(node.bytes) >= 4 && (week === 54 || week === MODEL_YEAR_WEEK))) return;
      const fault =
        week === MODEL_YEAR_WEEK
          ? 'Only EDID 1.4 can mark a model year'
          : week === 54
            ? 'Only EDID 1.4 has a week 54'
            : `A year has no week ${week}`;
      report(node.at(BASE.week), `${fault}. Use 1 to 53, or 0 for not stated.`, {
        fixes: () => [setFieldsFix('Leave the week unstated', 'safe', node, [BASE.week, 'not stated'])],
      });
    },
  },
  {
    code: 'base/future-year',
    severity: 'warning',
    effect: 'conformance',
    title: 'The year of manufacture lies in the future',
    reason: 'The byte counts years from 1990. A year more than one ahead means that it was stored in another way.',
    on: BASE_BLOCK,
    check(node, report) {
      const year = node.number(BASE.year);
      if (year <= (nextYear ??= new Date().getFullYear() + 1)) return;
      report(node.at(BASE.year), `The year reads ${year}. The byte should hold the year less 1990.`);
    },
  },
  {
    code: 'base/placeholder-serial-text',
    severity: 'info',
    effect: 'conformance',
    title: 'The serial number string is a well-known placeholder',
    reason: 'Desktops keep settings by serial number, and confuse units that share one.',
    fix: 'Replaces the descriptor with a dummy (unsafe: saved display settings may no longer match).',
    on: PRODUCT_SERIAL,
    check(node, report) {
      const text = String(node.value(TEXT.text) ?? '');
      if (!PLACEHOLDER_TEXT.test(text)) return;
      report(
        node.at(TEXT.text),
        `The serial number "${text}" is a placeholder, so it cannot tell units apart. Use a real one, or none.`,
        {
          fixes: () => [dummyFix(node, 'unsafe')],
        },
      );
    },
  },
  {
    code: 'base/several-serials',
    severity: 'info',
    effect: 'conformance',
    title: 'There is more than one serial number string',
    reason: 'Systems use only one of them, and not all the same one.',
    fix: 'Replaces the later descriptor with a dummy (unsafe).',
    on: PRODUCT_SERIAL,
    check(node, report, edid) {
      const first = edid.records.find(({ type }) => type === PRODUCT_SERIAL);
      if (!first || first === node) return;
      report(node, 'This is a second serial number string, and systems differ in which they use. Keep one.', {
        related: [{ node: first, message: 'The first serial number' }],
        fixes: () => [dummyFix(node, 'unsafe')],
      });
    },
  },
];
