import { copyOf } from '../bytes';
import type { Edid } from '../edid';
import type { JobChoice } from '../edits/edit';
import { isDataBlock, listAround } from '../edits/lists';
import { replaceRecord } from '../edits/structure';
import { UserError } from '../errors';
import { nodeAt, type RecordNode, type RecordType } from '../layout';
import { roundedName, type Asked } from '../linux/changes';
import { BASE } from '../structures/base/base-block';
import { PRODUCT_SERIAL, TEXT } from '../structures/base/text-descriptors';
import * as cta from '../structures/cta';
import { PRODUCT, SERIAL_BLOCK } from '../structures/displayid/identity';
import { FAMILY } from '../structures/lists';
import { listed, plural, printable } from '../text';
import { refreshHz, timingName, type Timing } from '../timing/timing';
import { offerHdrDepth } from './add-hdr';
import { addTiming, listingOf } from './add-mode';
import { addPart, providePart } from './add-part';
import { AUDIO_BLOCKS } from './audio';
import { HDMI_ASPECTS, providePackets } from './connector';
import { addCtaDataBlock, makeRoomIn, provideCta, requireCapabilitiesRead, setCtaFlag } from './cta-room';
import { carries, linkName, statedLink, stateLink } from './hdmi';
import { fitWeekToRevision, setName, setSerialText } from './identity';
import { job } from './job';
import type { JobDraft } from './job-draft';
import { widenLimits } from './limits';
import { listOnly420, mark420 } from './ycbcr420';

const HDR_BLOCKS = [
  cta.COLORIMETRY_BLOCK,
  cta.HDR_STATIC_BLOCK,
  cta.HDR_DYNAMIC_BLOCK,
  cta.HDR10_PLUS_BLOCK,
  cta.DOLBY_VISION_BLOCK,
  cta.TONE_MAPPING_BLOCK,
];

/** A block that both have keeps its place. */
function takeDataBlocks(draft: JobDraft, from: Edid, types: readonly RecordType[]): void {
  providePackets(draft);
  for (const type of types) {
    const wanted = from.root.findAll(type);
    draft.removeWhere((record) => draft.all(type).indexOf(record) >= wanted.length);
    wanted.forEach(({ slice }, index) => {
      if (draft.all(type).length <= index) addCtaDataBlock(draft, slice);
      else replacePart(draft, () => draft.all(type)[index], slice);
    });
  }
  draft.claimsAbility = true;
}

function replacePart(draft: JobDraft, find: () => RecordNode, bytes: Uint8Array): void {
  makeRoomIn(draft, find, bytes.length - find().length);
  draft.take(replaceRecord(draft.edid, find(), bytes));
}

function copyAudio(draft: JobDraft, from: Edid): Asked {
  const hasBasicAudio = from.root.findAll(cta.CTA_BLOCK).some((block) => block.stored(cta.CTA_FLAGS.basicAudio));
  if (!hasBasicAudio && !from.facts.audioFormats.length) throw new UserError('the other EDID offers no sound');
  takeDataBlocks(draft, from, AUDIO_BLOCKS);
  setCtaFlag(draft, cta.CTA_FLAGS.basicAudio, true);
  return { aspects: ['audio', ...HDMI_ASPECTS] };
}

function copyHdr(draft: JobDraft, from: Edid): Asked {
  if (!from.facts.hdrFormats.length) throw new UserError('the other EDID offers no HDR');
  takeDataBlocks(draft, from, HDR_BLOCKS);
  offerHdrDepth(draft);
  return { aspects: ['hdr', ...HDMI_ASPECTS] };
}

function copyIdentity(draft: JobDraft, from: Edid): Asked {
  const [start, end] = [BASE.manufacturer.start, BASE.year.end];
  draft.patch((copy) => copy.set(from.bytes.subarray(start, end), start));
  fitWeekToRevision(draft);
  for (const record of draft.edid.records.filter((known) => known.has(PRODUCT.nameLength))) {
    draft.set(record.field(PRODUCT.productCode), from.blocks[0].stored(BASE.productCode));
    draft.set(record.field(PRODUCT.serialNumber), from.blocks[0].stored(BASE.serialNumber));
    if (/^[A-Z]{3}$/.test(String(record.value(PRODUCT.vendor))))
      draft.set(record.field(PRODUCT.vendor), from.facts.identity?.manufacturer ?? '');
  }
  const name = from.facts.names.at(0)?.text;
  const serial = from.root.find(PRODUCT_SERIAL)?.value(TEXT.text);
  if (!serial) draft.removeWhere(({ type }) => type === PRODUCT_SERIAL || type === SERIAL_BLOCK);
  if (name && !draft.attempt(() => setName(draft, name))) draft.note('The name was not copied, as it does not fit.');
  if (serial && !draft.attempt(() => setSerialText(draft, String(serial))))
    draft.note('The serial string was not copied, as it does not fit.');
  return {};
}

function startVideoBlock(draft: JobDraft, vic: number, timing: Timing): void {
  addCtaDataBlock(draft, cta.newDataBlock(cta.VIDEO_BLOCK, [vic]));
  widenLimits(draft, timing);
}

/** Drivers drop a mode that the stated link cannot carry, so a faster link comes along where a mode needs it. */
function takeLink(draft: JobDraft, from: Edid): void {
  const [own, other] = [statedLink(draft.edid), statedLink(from)];
  const needsIt = from.facts.modes.some(
    ({ timing, ycbcr420 }) => carries(other, timing, ycbcr420 === 'only') && !carries(own, timing, ycbcr420 === 'only'),
  );
  if (!needsIt || !draft.all(cta.HDMI_BLOCK).length) return;
  const link = { tmdsMHz: Math.max(own.tmdsMHz, other.tmdsMHz), frlGbps: Math.max(own.frlGbps, other.frlGbps) };
  stateLink(draft, link);
  draft.note(`The stated link is now ${linkName(link)}, as the copied modes need that.`);
}

function copyModes(draft: JobDraft, from: Edid): Asked {
  const [added, left]: string[][] = [[], []];
  const takesVics = !draft.linux.capabilityFaults.length;
  const offers420 = draft.facts.modes.some(({ ycbcr420 }) => ycbcr420);
  // Codes first, as a block that is made for them has room for others. Then the largest, which have the fewest places.
  const modes = from.facts.modes.toSorted(
    (a, b) => Number(!a.vic) - Number(!b.vic) || b.timing.clockKHz - a.timing.clockKHz,
  );
  for (const { timing, vic, ycbcr420 } of modes) {
    const name = { ...timing, rateHz: Math.round(refreshHz(timing)), rest: '' };
    if (
      listingOf(draft, { timing, name }) ||
      (ycbcr420 === 'only' && draft.facts.modes.some((mode) => mode.vic === vic))
    )
      continue;
    const isAdded = draft.attempt(() => {
      if (ycbcr420 === 'only') requireCapabilitiesRead(draft);
      if (vic && ycbcr420 === 'only') listOnly420(draft, vic);
      else if (vic && takesVics && !draft.all(cta.VIDEO_BLOCK).length) startVideoBlock(draft, vic, timing);
      else addTiming(draft, { timing, vic, prefersShort: true });
      if (ycbcr420 === 'also' && offers420) mark420(draft, timing);
    });
    (isAdded ? added : left).push(timingName(timing));
  }
  if (added.length) {
    draft.notes.unshift(`Added ${plural(added.length, 'mode')}.`);
    takeLink(draft, from);
  }
  if (left.length) draft.note(`Not copied, as there is no place for them: ${listed(left)}.`);
  draft.claimsAbility = true;
  return {
    aspects: ['link'],
    gained: (timing) => from.facts.modes.some((mode) => roundedName(mode.timing) === roundedName(timing)),
  };
}

const PARTS: Readonly<Record<string, (draft: JobDraft, from: Edid) => Asked>> = {
  audio: copyAudio,
  hdr: copyHdr,
  identity: copyIdentity,
  modes: copyModes,
};

/** It takes the place of the part with its path, unless it is one of a list of its like. */
function copyPath(draft: JobDraft, from: Edid, path: string): Asked {
  const record = nodeAt(from.root, path);
  const list = record?.kind === 'record' ? listAround(record) : undefined;
  if (record?.kind !== 'record' || !list)
    throw new UserError(
      `"${printable(path)}" is neither a block of the other EDID nor one of ${listed(Object.keys(PARTS), 'or')}`,
    );
  const own = (): RecordNode | undefined => draft.edid.records.find((known) => known.path === record.path);
  if (list.family === FAMILY.ctaDataBlock && list.parent.type === cta.CTA_BLOCK) {
    provideCta(draft);
    providePart(draft, record.type.key);
  }
  if (own() && !record.type.repeats) replacePart(draft, () => own() ?? record, copyOf(record.slice));
  else addPart(draft, list.parent.path, list.family, record.slice);
  return {};
}

function partChoices(from: Edid): JobChoice[] {
  const blocks = from.records.filter(
    (record) =>
      isDataBlock(record) || [FAMILY.block, FAMILY.descriptor].some((family) => listAround(record)?.family === family),
  );
  return [
    ...Object.keys(PARTS).map((value) => ({ value, label: value })),
    ...blocks.map(({ path, name, summary }) => ({
      value: path,
      label: path,
      description: summary ? `${name}: ${summary}` : name,
    })),
  ];
}

export const COPY = job({
  id: 'copy',
  title: 'Copy from another EDID',
  description: "Take another EDID's audio, hdr, identity or modes, or any block by its path.",
  details:
    '`audio` and `hdr` replace all such blocks, and add what they need in order to work. `identity` is the maker, product code, serials, date and name. `modes` adds those that are lacking, with a faster HDMI link if they need it, and removes none. A path replaces the block that has it, or else adds one. Commas join several parts.',
  inputs: {
    from: { flag: '--from <file>', label: 'The other EDID', example: 'receiver.bin', isEdid: true },
    part: {
      flag: '--copy <part>',
      label: 'audio, hdr, identity, modes or a path',
      example: 'audio',
      suggest: partChoices,
    },
  },
  needless: 'the EDID has all of that already',
  run(draft, { from, part }) {
    const asked = part
      .split(/\s*,\s*/)
      .map((one) =>
        Object.hasOwn(PARTS, one.toLowerCase()) ? PARTS[one.toLowerCase()](draft, from) : copyPath(draft, from, one),
      );
    return {
      aspects: asked.flatMap(({ aspects }) => aspects ?? []),
      gained: asked.find(({ gained }) => gained)?.gained,
    };
  },
});
