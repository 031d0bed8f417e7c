import { copyOf } from '../bytes';
import { UserError } from '../errors';
import { nodeAt, type Field, type FieldNode, type RecordNode, type RecordType } from '../layout';
import * as cta from '../structures/cta';
import { DISPLAYID_BLOCK } from '../structures/displayid/displayid-block';
import { INTERFACE_FEATURES } from '../structures/displayid/interfaces';
import { blockOf } from '../edits/splice';
import { replaceRecord } from '../edits/structure';
import type { Luminance } from '../structures/facts';
import { addCtaDataBlock, lengthen } from './cta-room';
import { job } from './job';
import type { JobDraft } from './job-draft';

type Kind = Luminance['of'];

export const NITS = ['cd/m²', 'nits'];

function ctaField(block: RecordNode, kind: Kind): Field {
  if (kind === 'min') return cta.hdrMinLuminanceField(block);
  return kind === 'max' ? cta.HDR_STATIC.maxLuminance : cta.HDR_STATIC.maxFrameAverage;
}

/** The vendors' copies are coarser than CTA-861's, and take the nearest figure that they have. */
function nearestStorable({ control }: FieldNode, nits: number): number {
  if (control.kind === 'number') return Math.min(Math.max(nits, control.min), control.max);
  const figures =
    control.kind === 'choice' ? control.choices.flatMap(({ value }) => (typeof value === 'number' ? [value] : [])) : [];
  return figures.reduce(
    (best, value) => (Math.abs(value - nits) < Math.abs(best - nits) ? value : best),
    figures[0] ?? nits,
  );
}

function store(draft: JobDraft, node: FieldNode | undefined, nits: number): void {
  if (!node) return;
  draft.set(node, nits);
  const stored = nodeAt(draft.edid.root, node.path);
  if (stored?.kind === 'field' && stored.stored !== node.stored)
    draft.note(`${node.name} goes from ${node.text} to ${stored.text} (${node.parent.name}).`);
}

function setLuminance(draft: JobDraft, kind: Kind, nits: number): void {
  for (let index = 0; index < draft.all(cta.HDR_STATIC_BLOCK).length; index++) {
    const block = (): RecordNode => draft.all(cta.HDR_STATIC_BLOCK)[index];
    if (kind === 'min' && !block().stored(cta.HDR_STATIC.maxLuminance)) {
      throw new UserError('CTA-861 stores the black level as a share of the peak luminance, so set that too');
    }
    lengthen(draft, block, ctaField(block(), kind).end);
    store(draft, block().field(ctaField(block(), kind)), nits);
  }
  for (const { source, field, of, origin } of draft.facts.luminances) {
    const node = of === kind && origin !== 'cta' ? source.field(field) : undefined;
    if (node) store(draft, node, nearestStorable(node, nits));
  }
}

/** A black level is stored as a share of the peak, and would otherwise move with it. No average may top the peak. */
export function setPeak(draft: JobDraft, nits: number): void {
  const blacks = new Map(
    draft.facts.luminances.filter(({ of }) => of === 'min').map((old) => [old.source.path, old.nits]),
  );
  setLuminance(draft, 'max', nits);
  for (const { source, field, of, nits: now } of draft.facts.luminances) {
    const node = source.field(field);
    const black = of === 'min' ? blacks.get(source.path) : undefined;
    if (node && black !== undefined && black !== now) draft.set(node, nearestStorable(node, black));
    if (node && of === 'frame-average' && now > nits) store(draft, node, nearestStorable(node, nits));
  }
}

export const SET_HDR = job({
  id: 'hdr',
  title: 'Set the HDR luminance',
  description: 'Set the luminance in CTA-861, DisplayID, FreeSync, HDR10+ and Dolby Vision alike.',
  details:
    'Each copy takes the nearest value that it can hold. The black level stays where it was, though it is stored as a share of the peak.',
  inputs: {
    max: { flag: '--hdr-max <nits>', label: 'Peak, in cd/m²', example: '1000', units: NITS, optional: true },
    average: {
      flag: '--hdr-average <nits>',
      label: 'Full frame, in cd/m²',
      example: '400',
      units: NITS,
      optional: true,
    },
    min: { flag: '--hdr-min <nits>', label: 'Black level, in cd/m²', example: '0.05', units: NITS, optional: true },
  },
  run(draft, { max, average, min }) {
    if (!draft.all(cta.HDR_STATIC_BLOCK).length && !draft.facts.luminances.length) {
      throw new UserError('the EDID has no HDR metadata; "Add HDR" (--add-hdr) gives it that');
    }
    if (max !== undefined) setPeak(draft, max);
    if (average !== undefined) setLuminance(draft, 'frame-average', average);
    if (min !== undefined) setLuminance(draft, 'min', min);
  },
});

function inBlocks(draft: JobDraft, type: RecordType, blockType: RecordType): RecordNode | undefined {
  return draft.all(type).find((record) => blockOf(record).type === blockType);
}

function putInCta(draft: JobDraft, type: RecordType, bytes: Uint8Array): void {
  const present = inBlocks(draft, type, cta.CTA_BLOCK);
  if (present) draft.take(replaceRecord(draft.edid, present, bytes));
  else addCtaDataBlock(draft, bytes);
}

/** DisplayID 2 can state HDR in its own terms: a flag for the HDR10 signal, and luminances among its parameters. */
function translateOwnTerms(draft: JobDraft): void {
  const figures = draft.facts.luminances.filter(({ origin, nits }) => origin === 'displayid' && nits);
  const takesHdr10 = draft.edid.records.some((record) => record.stored(INTERFACE_FEATURES.bt2020Pq));
  if (!takesHdr10 && !inBlocks(draft, cta.HDR_STATIC_BLOCK, cta.CTA_BLOCK))
    throw new UserError('no DisplayID block states HDR');
  if (!figures.some(({ of }) => of === 'max')) throw new UserError('no DisplayID block states a peak luminance');
  for (const type of [cta.COLORIMETRY_BLOCK, cta.HDR_STATIC_BLOCK]) {
    if (!inBlocks(draft, type, cta.CTA_BLOCK)) addCtaDataBlock(draft, cta.newDataBlock(type));
  }
  if (takesHdr10)
    draft.set(inBlocks(draft, cta.COLORIMETRY_BLOCK, cta.CTA_BLOCK)?.field(cta.COLORIMETRY.bt2020Rgb), true);
  for (const kind of ['max', 'frame-average', 'min'] as const) {
    const nits = figures.find(({ of }) => of === kind)?.nits;
    const block = (): RecordNode => inBlocks(draft, cta.HDR_STATIC_BLOCK, cta.CTA_BLOCK) ?? draft.edid.root;
    if (nits === undefined) continue;
    lengthen(draft, block, ctaField(block(), kind).end);
    const node = block().field(ctaField(block(), kind));
    store(draft, node, node ? nearestStorable(node, nits) : nits);
  }
}

function copyNestedBlocks(draft: JobDraft): void {
  for (const type of [cta.COLORIMETRY_BLOCK, cta.HDR_STATIC_BLOCK]) {
    const nested = inBlocks(draft, type, DISPLAYID_BLOCK);
    if (nested) putInCta(draft, type, copyOf(nested.slice));
  }
}

export const COPY_HDR = job({
  id: 'copyHdr',
  title: 'Copy HDR metadata from DisplayID to CTA-861',
  description: 'Repeat the HDR and colorimetry data of DisplayID in a CTA-861 block, where more software looks for it.',
  details: "Takes the CTA-861 blocks that are nested in DisplayID, or else translates DisplayID's own figures.",
  flag: '--copy-hdr',
  inputs: {},
  run(draft) {
    if (inBlocks(draft, cta.HDR_STATIC_BLOCK, DISPLAYID_BLOCK)) copyNestedBlocks(draft);
    else translateOwnTerms(draft);
    return { aspects: ['hdr'] };
  },
});
