import { UserError } from '../errors';
import type { RecordNode } from '../layout';
import { INPUT } from '../structures/base/features';
import * as cta from '../structures/cta';
import { timingName } from '../timing/timing';
import { HDMI_ASPECTS, isDisplayPort, providePackets, setInput } from './connector';
import { addCtaDataBlock, lengthen, setInDataBlocks } from './cta-room';
import { carries, offerDeepColor, statedLink } from './hdmi';
import { NITS, setPeak } from './hdr';
import { job } from './job';
import type { JobDraft } from './job-draft';

const HDR_DEPTH = 10;

/** HDR10 needs 10 bits a colour. */
export function offerHdrDepth(draft: JobDraft): void {
  if ((draft.facts.identity?.bitsPerColor ?? 0) < HDR_DEPTH) setInput(draft, INPUT.bitsPerColor, HDR_DEPTH);
  offerDeepColor(draft);
  const start = draft.linux.modes.at(0)?.timing;
  if (!start || isDisplayPort(draft.edid)) return;
  const link = statedLink(draft.edid);
  if (carries(link, { ...start, clockKHz: (start.clockKHz * HDR_DEPTH) / 8 })) return;
  draft.note(
    `The stated link is too slow for ${timingName(start)} with 10 bits in RGB, so sources will subsample it or send 8 bits. "Set the HDMI link" (--link) can raise that.`,
  );
}

/** Linux takes the full-frame luminance for the peak, and none unless the block is long enough for a black level. */
function stateLuminance(draft: JobDraft, nits: number): void {
  const { maxLuminance, maxFrameAverage } = cta.HDR_STATIC;
  const blocks = (): RecordNode[] => draft.all(cta.HDR_STATIC_BLOCK);
  const follows = blocks().map((block) => [0, block.stored(maxLuminance)].includes(block.stored(maxFrameAverage)));
  follows.forEach((_, index) => lengthen(draft, () => blocks()[index], cta.hdrMinLuminanceField(blocks()[index]).end));
  setPeak(draft, nits);
  blocks().forEach((block, index) => follows[index] && draft.set(block.field(maxFrameAverage), nits));
  const [first] = blocks();
  if (first.stored(maxFrameAverage) < first.stored(maxLuminance))
    draft.note(
      `The full-frame luminance stays at ${first.field(maxFrameAverage)?.text}, and some drivers take that for the peak; --hdr-average sets it.`,
    );
}

export const ADD_HDR = job({
  id: 'addHdr',
  title: 'Add HDR',
  description: 'Offer HDR10 with a peak luminance, together with BT.2020 and 10 bits a colour.',
  details:
    'It adds the static metadata and colorimetry blocks, and to a DVI EDID the HDMI block. A full-frame luminance that is not stated becomes the peak, as Linux goes by that; `--hdr-average` and `--hdr-min` after it state other figures.',
  inputs: { max: { flag: '--add-hdr <nits>', label: 'Peak, in cd/m²', example: '1000', units: NITS } },
  needless: 'the EDID offers HDR10 with that peak already',
  run(draft, { max }) {
    const { COLORIMETRY, COLORIMETRY_BLOCK, HDR_STATIC, HDR_STATIC_BLOCK } = cta;
    providePackets(draft);
    for (const type of [COLORIMETRY_BLOCK, HDR_STATIC_BLOCK]) {
      if (!draft.all(type).length) addCtaDataBlock(draft, cta.newDataBlock(type, [0, 0]));
    }
    const hasYcbcr = draft.linux.colorFormats.some(({ value }) => value !== 'rgb');
    setInDataBlocks(draft, [COLORIMETRY_BLOCK], [COLORIMETRY.bt2020Rgb, true]);
    if (hasYcbcr) setInDataBlocks(draft, [COLORIMETRY_BLOCK], [COLORIMETRY.bt2020Ycc, true]);
    setInDataBlocks(
      draft,
      [HDR_STATIC_BLOCK],
      [HDR_STATIC.sdr, true],
      [HDR_STATIC.pq, true],
      [HDR_STATIC.metadataType1, true],
    );
    stateLuminance(draft, max);
    offerHdrDepth(draft);
    if (!draft.linux.hdrCurves?.value.includes('PQ'))
      throw new UserError(
        `it would have no effect. ${draft.linux.unread.at(0)?.reason.message ?? 'Linux does not read its HDR block.'}`,
      );
    draft.claimsAbility = true;
    return { aspects: ['hdr', ...HDMI_ASPECTS] };
  },
});
