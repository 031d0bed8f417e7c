import type { Edid } from '../edid';
import * as cta from '../structures/cta';
import type { Mode } from '../structures/facts';
import { dataRateGbps, frlDataRateGbps } from '../timing/link';
import { horizontalTotal, type Timing } from '../timing/timing';
import { addCtaDataBlock, setInDataBlocks } from './cta-room';
import type { JobDraft } from './job-draft';

const { HDMI, HDMI_BLOCK, HDMI_FORUM, FORUM_BLOCKS, MOST_HDMI_1_MHZ } = cta;

/** What HDMI guarantees where a display states no rate. */
export const BASIC_TMDS_MHZ = 165;
export const MOST_TMDS_MHZ = 600;
const TMDS_STEP_MHZ = 5;

export interface Link {
  readonly tmdsMHz: number;
  /** Over all lanes; 0 for none. */
  readonly frlGbps: number;
}

export function statedLink({ facts }: Edid): Link {
  return {
    tmdsMHz: Math.max(0, ...facts.hdmiLinks.map(({ maxTmdsMHz }) => maxTmdsMHz)) || BASIC_TMDS_MHZ,
    frlGbps: Math.max(0, ...facts.hdmiLinks.map(({ maxFrlGbps }) => maxFrlGbps)),
  };
}

export function linkName({ tmdsMHz, frlGbps }: Link): string {
  return `${tmdsMHz} MHz${frlGbps ? ` or ${frlGbps} Gbit/s` : ''}`;
}

/** A fixed-rate link squeezes the blanking, down to about this share of the picture. */
const FRL_BLANKING = 0.05;

export function carries({ tmdsMHz, frlGbps }: Link, timing: Timing, isSubsampled = false): boolean {
  const squeezed = Math.min(1, (timing.width * (1 + FRL_BLANKING)) / horizontalTotal(timing));
  return (
    timing.clockKHz / (isSubsampled ? 2000 : 1000) <= tmdsMHz ||
    dataRateGbps(timing, isSubsampled) * squeezed <= frlDataRateGbps(frlGbps)
  );
}

export function tmdsStepAbove(megahertz: number): number {
  return Math.ceil(megahertz / TMDS_STEP_MHZ) * TMDS_STEP_MHZ;
}

/** The TMDS clock that the fastest of some modes needs at 8 bits a colour. */
export function neededTmdsMHz(modes: readonly Mode[]): number {
  return Math.max(0, ...modes.map(({ timing, ycbcr420 }) => timing.clockKHz / (ycbcr420 === 'only' ? 2000 : 1000)));
}

/** Whether a 4K format is listed both by its HDMI VIC and by its CTA-861 one. The HDMI Forum block has a flag for that. */
export function listsUhdTwice({ facts }: Edid): boolean {
  return facts.modes.some(({ kind, vic }) => kind === 'hdmi-vic' && facts.vicModes.some((mode) => mode.vic === vic));
}

export function provideForumBlock(draft: JobDraft): void {
  if (FORUM_BLOCKS.some((type) => draft.all(type).length)) return;
  addCtaDataBlock(draft, cta.newDataBlock(cta.HDMI_FORUM_BLOCK), HDMI_BLOCK);
  setInDataBlocks(draft, FORUM_BLOCKS, [HDMI_FORUM.uhdVic, listsUhdTwice(draft.edid)]);
}

function dropCompression(draft: JobDraft): void {
  const { dsc, dscYcbcr420, dscAnyBpp, dsc16, dsc12, dsc10, dscMaxFrl, dscMaxSlices, dscChunkSize } = HDMI_FORUM;
  const fields = [dsc, dscYcbcr420, dscAnyBpp, dsc16, dsc12, dsc10, dscMaxFrl, dscMaxSlices, dscChunkSize];
  const nodes = FORUM_BLOCKS.flatMap((type) => draft.all(type)).flatMap((block) =>
    fields.flatMap((one) => block.field(one) ?? []),
  );
  draft.patch((copy) => nodes.forEach((node) => node.writeStored(copy, 0)));
}

/** States a link in both HDMI blocks: up to 340 MHz in the first, and all beyond in the Forum's. */
export function stateLink(draft: JobDraft, { tmdsMHz, frlGbps }: Link): void {
  const isScrambled = tmdsMHz > MOST_HDMI_1_MHZ;
  const old = draft.all(HDMI_BLOCK).at(0)?.number(HDMI.maxTmds) ?? 0;
  // 300 MHz is what most HDMI 2 displays tell older sources, and it carries all that those can send.
  if (!isScrambled || old < 300 || old > MOST_HDMI_1_MHZ)
    setInDataBlocks(draft, [HDMI_BLOCK], [HDMI.maxTmds, Math.min(tmdsMHz, MOST_HDMI_1_MHZ)]);
  if (isScrambled) {
    provideForumBlock(draft);
    setInDataBlocks(draft, FORUM_BLOCKS, [HDMI_FORUM.scdc, true]);
  }
  const frl = frlGbps || 'not supported';
  for (const block of FORUM_BLOCKS.flatMap((type) => draft.all(type))) {
    if (block.number(HDMI_FORUM.dscMaxFrl) > frlGbps) draft.set(block.field(HDMI_FORUM.dscMaxFrl), frl);
  }
  setInDataBlocks(
    draft,
    FORUM_BLOCKS,
    [HDMI_FORUM.maxTmds, isScrambled ? tmdsMHz : 'not stated'],
    [HDMI_FORUM.maxFrl, frl],
  );
  // Compression needs a fixed-rate link.
  if (!frlGbps) dropCompression(draft);
}

/** Offers 10 bits a colour. HDMI asks for 12 with any deep colour, and for a stated clock. */
export function offerDeepColor(draft: JobDraft): void {
  const [hdmi] = draft.all(HDMI_BLOCK);
  if (!hdmi) return;
  const hasYcbcr = draft.all(cta.CTA_BLOCK).some((block) => block.stored(cta.CTA_FLAGS.ycbcr444));
  if (!hdmi.stored(HDMI.deepColor30) && !hdmi.stored(HDMI.deepColor36))
    setInDataBlocks(
      draft,
      [HDMI_BLOCK],
      [HDMI.deepColor30, true],
      [HDMI.deepColor36, true],
      [HDMI.deepColorYcbcr444, hasYcbcr],
    );
  const needed = Math.max(BASIC_TMDS_MHZ, tmdsStepAbove(neededTmdsMHz(draft.facts.modes)));
  if (!hdmi.stored(HDMI.maxTmds) && needed <= MOST_HDMI_1_MHZ)
    setInDataBlocks(draft, [HDMI_BLOCK], [HDMI.maxTmds, needed]);
  if (draft.facts.modes.some(({ ycbcr420 }) => ycbcr420))
    setInDataBlocks(draft, FORUM_BLOCKS, [HDMI_FORUM.deepColor30Ycbcr420, true]);
}
