import { BLOCK_SIZE } from '../../bytes';
import type { Edid } from '../../edid';
import { oncePerTree, type RecordNode, type RecordType } from '../../layout';
import {
  CTA_BLOCK,
  CTA_DATA_BLOCKS,
  declaredSize,
  SVD,
  svdVic,
  VIDEO_BLOCK,
  YCBCR420_VIDEO_BLOCK,
} from '../../structures/cta';

const IS_DATA_BLOCK = new Set(CTA_DATA_BLOCKS.kinds);

/** What the CTA-861 rules look up across blocks, gathered once for an EDID. */
class CtaView {
  /** Its flags speak for the whole EDID. */
  readonly firstBlock: RecordNode | undefined;
  /** Those nested in DisplayID too. */
  readonly dataBlocks: RecordNode[] = [];
  readonly svds: RecordNode[] = [];
  readonly ycbcr420Svds: RecordNode[] = [];

  constructor(edid: Edid) {
    this.firstBlock = edid.blocks.find((block) => block.type === CTA_BLOCK);
    const { records } = edid;
    for (let index = 0; index < records.length; index++) {
      const record = records[index];
      if (record.offset < BLOCK_SIZE || record.type === SVD || !IS_DATA_BLOCK.has(record.type)) continue;
      this.dataBlocks.push(record);
      if (record.type === VIDEO_BLOCK) this.svds.push(...record.records);
      if (record.type === YCBCR420_VIDEO_BLOCK) this.ycbcr420Svds.push(...record.records);
    }
  }

  first(type: RecordType): RecordNode | undefined {
    return this.dataBlocks.find((block) => block.type === type);
  }
}

const viewOf = oncePerTree((_root, edid: Edid) => new CtaView(edid));

export function ctaView(edid: Edid): CtaView {
  return viewOf(edid.root, edid);
}

export function findVic(svds: readonly RecordNode[], vic: number | undefined): RecordNode | undefined {
  for (let at = 0; at < svds.length; at++) if (svdVic(svds[at].byte(0)) === vic) return svds[at];
  return undefined;
}

/** Whether a data block runs past its container, which makes any verdict on its length moot. */
export function isCut(dataBlock: RecordNode): boolean {
  return dataBlock.length < declaredSize(dataBlock.byte(0));
}
