import { UserError } from '../errors';
import type { RecordType } from '../layout';
import { BASE } from '../structures/base/base-block';
import { isMode, TIMING } from '../structures/base/detailed-timing';
import {
  FREE_TEXT,
  PRODUCT_NAME,
  PRODUCT_SERIAL,
  TEXT,
  TEXT_TAGS,
  textDescriptor,
} from '../structures/base/text-descriptors';
import { revisionOf } from '../structures/base/version';
import { PRODUCT, SERIAL_BLOCK } from '../structures/displayid/identity';
import { TILE } from '../structures/displayid/tiled';
import { FAMILY } from '../structures/lists';
import { printable } from '../text';
import { isDataBlock, listIn } from '../edits/lists';
import { adjust, splice } from '../edits/splice';
import { addMember } from '../edits/structure';
import type { StatedText } from '../structures/facts';
import { job } from './job';
import type { JobDraft } from './job-draft';
import { makeBaseSlot } from './room';

/** A data block's text is as long as it needs to be; other texts have a fixed room. */
function setText(draft: JobDraft, { source, field }: StatedText, text: string): void {
  const node = source.field(field);
  if (!node || node.value === text) return;
  if (!isDataBlock(source)) return draft.set(node, text);
  const bytes = splice(
    source,
    node.offset,
    node.length,
    Uint8Array.from(text, (character) => character.charCodeAt(0)),
  );
  const length = source.field(PRODUCT.nameLength);
  if (length) adjust(bytes, length, text.length - length.stored);
  draft.take(bytes);
}

/** Sets a text in its descriptor, which is added if need be, and in its other copies. */
function setEverywhere(
  draft: JobDraft,
  text: string,
  descriptor: RecordType,
  tag: number,
  copies: () => StatedText[],
): void {
  if (/[^ -~]/.test(text)) throw new UserError(`"${printable(text)}" cannot be stored; it takes printable ASCII`);
  const others = (): StatedText[] => copies().filter(({ source }) => source.type !== descriptor);
  if (!draft.all(descriptor).length && !others().length) {
    makeBaseSlot(draft, `the ${descriptor.name.toLowerCase()}`);
    const slots = listIn(draft.edid.blocks[0], FAMILY.descriptor);
    if (slots) draft.take(addMember(draft.edid, slots, textDescriptor(tag, '')));
  }
  for (const record of draft.all(descriptor)) draft.set(record.field(TEXT.text), text);
  for (let index = others().length - 1; index >= 0; index--) setText(draft, others()[index], text);
}

export function setName(draft: JobDraft, name: string): void {
  setEverywhere(draft, name, PRODUCT_NAME, TEXT_TAGS.name, () => draft.facts.names);
}

export function setSerialText(draft: JobDraft, text: string): void {
  const strings = (): StatedText[] => draft.facts.serials.filter(({ source }) => source.type === SERIAL_BLOCK);
  setEverywhere(draft, text, PRODUCT_SERIAL, TEXT_TAGS.serial, strings);
}

/** Only EDID 1.4 has a week 54, and a mark for a model year. */
export function fitWeekToRevision(draft: JobDraft): void {
  const week = draft.edid.blocks[0].field(BASE.week);
  if (week && week.stored > 53 && revisionOf(draft.edid.bytes) < 4) draft.set(week, 'not stated');
}

export const SET_NAME = job({
  id: 'name',
  title: 'Set the name',
  description: 'Set the name that operating systems show, in every place that stores it.',
  details: "The name descriptor and DisplayID's product name.",
  inputs: { name: { flag: '--name <text>', label: 'Name, up to 13 characters', example: 'Studio 27' } },
  run: (draft, { name }) => setName(draft, name),
});

export const SET_SERIAL = job({
  id: 'serial',
  title: 'Set the serial number',
  description: 'Set the number in bytes 12 to 15, the serial string, or both.',
  details: "The number is bytes 12 to 15 alone. The string is the serial descriptor and DisplayID's serial string.",
  inputs: {
    number: { flag: '--serial <number>', label: 'Number', example: '1234', units: [], optional: true },
    text: { flag: '--serial-text <text>', label: 'String, up to 13 characters', example: 'UNIT-0001', optional: true },
  },
  run(draft, { number, text }) {
    if (number !== undefined) draft.set(draft.edid.blocks[0].field(BASE.serialNumber), number);
    if (text !== undefined) setSerialText(draft, text);
  },
});

export const STRIP_SERIAL = job({
  id: 'stripSerial',
  title: 'Strip serial numbers',
  description: 'Clear all that tells this unit from others of its model, so that the EDID can be posted.',
  details:
    "Numbers and container ids become 0, and serial strings go. A tile's serial becomes 1, as 0 is not allowed. Free text stays, and is shown for you to check.",
  flag: '--strip-serial',
  inputs: {},
  run(draft) {
    // An empty serial string would break the standard, so those go whole.
    draft.removeWhere(({ type }) => type === PRODUCT_SERIAL || type === SERIAL_BLOCK);
    const nodes = draft.facts.serials.flatMap(({ source, field }) => source.field(field) ?? []);
    draft.patch((copy) => {
      for (const node of nodes) {
        // Tiles find each other by their serial number, and 0 is not allowed there.
        if (node.field.place) node.writeStored(copy, node.parent.has(TILE.serialNumber) ? 1 : 0);
        else copy.fill(0, node.offset, node.offset + node.length);
      }
    });
    const texts = draft.all(FREE_TEXT).map(({ summary }) => summary);
    if (texts.length) draft.note(`Free text is kept, so check that it holds no serial number: ${texts.join(', ')}.`);
  },
});

export const SET_SIZE = job({
  id: 'size',
  title: 'Set the physical size',
  description: 'Set the size of the screen, from which desktops work out their scaling, in every place that stores it.',
  details: 'The base block, each detailed timing, DisplayID and the native resolution block.',
  inputs: { size: { flag: '--size <WxH>', label: 'Width × height, in mm', example: '597x336' } },
  run(draft, { size }) {
    const [width, height] = /^([\d.]+)\s*[x×]\s*([\d.]+)\s*(?:mm)?$/i.exec(size)?.slice(1).map(Number) ?? [];
    if (!(width >= 5 && height >= 5))
      throw new UserError(`"${printable(size)}" is not a size; write it in mm, like 597x336`);
    const { modes, sizes } = draft.facts;
    const [base] = draft.edid.blocks;
    draft.set(base.field(BASE.widthCm), Math.round(width / 10));
    draft.set(base.field(BASE.heightCm), Math.round(height / 10));
    for (const { source, origin, widthField, heightField } of sizes) {
      if (origin === 'base') continue;
      draft.set(source.field(widthField), width);
      draft.set(source.field(heightField), height);
    }
    for (const { source, kind } of modes) {
      if (kind !== 'detailed' || source.kind !== 'record' || !isMode(source)) continue;
      draft.set(source.field(TIMING.widthMm), Math.round(width));
      draft.set(source.field(TIMING.heightMm), Math.round(height));
    }
    return { aspects: ['size'] };
  },
});
