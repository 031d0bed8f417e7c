import { BLOCK_SIZE, concatBytes, MAX_BLOCKS, type ByteRange } from '../bytes';
import { checksumOf, innerChecksumOffset } from '../checksums';
import type { Edid } from '../edid';
import { RecordNode, type RecordType } from '../layout';
import { BASE_BLOCK } from '../structures/base/base-block';
import { descriptorType } from '../structures/base/descriptors';
import { isDigital } from '../structures/base/features';
import {
  DESCRIPTOR_OFFSETS,
  DESCRIPTOR_SIZE,
  INPUT_OFFSET,
  revisionOf,
  VERSION_OFFSET,
} from '../structures/base/version';
import { CONTENT_END, CTA, CTA_BLOCK, DATA_BLOCKS_START } from '../structures/cta/cta-block';
import { declaredSize } from '../structures/cta/data-blocks';
import { NESTED_CTA_BLOCK, OVERRUNNING_DATA_BLOCK } from '../structures/displayid/data-blocks';
import { DISPLAYID_BLOCK } from '../structures/displayid/displayid-block';
import { SECTION } from '../structures/displayid/section';
import { LISTS_START, VTB, VTB_BLOCK } from '../structures/vesa/video-timing-block';
import { judgeBlocks, type BlockVerdicts } from './blocks';
import { quirkOf, type Quirk } from './quirks';
import { byteAt, contains, reason, type Reason } from './reason';

/** Bytes that Linux never looks at. */
export interface Unread extends ByteRange {
  readonly reason: Reason;
}

const MOST_VTB_TIMINGS = 6;

/** Where Linux expects the 18-byte descriptors of a block. Unlike the standard, it goes on past a blank one. */
function descriptorOffsets(block: RecordNode): readonly number[] {
  const run = (start: number, count: number): number[] =>
    Array.from({ length: count }, (_, index) => block.offset + start + index * DESCRIPTOR_SIZE);
  if (block.type === BASE_BLOCK) return DESCRIPTOR_OFFSETS;
  if (block.type === VTB_BLOCK && block.stored(VTB.version) === 1) {
    return run(LISTS_START, Math.min(block.stored(VTB.timingCount), MOST_VTB_TIMINGS));
  }
  const start = block.type === CTA_BLOCK ? block.stored(CTA.descriptorOffset) : 0;
  return start < DATA_BLOCKS_START ? [] : run(start, Math.max(0, Math.floor((CONTENT_END - start) / DESCRIPTOR_SIZE)));
}

/** The record at an offset, or one made for bytes that Linux takes as a record and the standard does not. */
export function recordAt(parent: RecordNode, offset: number, length: number, type: RecordType): RecordNode {
  const known = parent.records.find((record) => record.offset === offset && record.length === length);
  return known ?? new RecordNode(type, parent.bytes, offset, length, parent);
}

function sectionFault(block: RecordNode, quirk: Quirk | undefined): Reason | undefined {
  const lost = 'so Linux reads no DisplayID from there on';
  const section = `the DisplayID section in block ${block.offset / BLOCK_SIZE}`;
  const at = innerChecksumOffset(block.bytes, block.offset);
  if (at === undefined) {
    return reason('displayid-length', block.at(SECTION.length), `The length of ${section} overruns it, ${lost}.`);
  }
  if (quirk?.anyDisplayIdChecksum || checksumOf(block.bytes, block.offset + 1, at) === block.bytes[at])
    return undefined;
  return reason('displayid-checksum', byteAt(at), `The checksum of ${section} is wrong, ${lost}.`);
}

/** Why Linux takes no capabilities and no video data block from CTA-861 or DisplayID. */
function capabilityFaults(bytes: Uint8Array): Reason[] {
  const lost = 'so Linux ignores the video codes, HDMI, audio and HDR of its extensions';
  const faults: Reason[] = [];
  if (!isDigital(bytes))
    faults.push(reason('analog-input', byteAt(INPUT_OFFSET), `The input is marked as analog, ${lost}.`));
  if (revisionOf(bytes) < 3) {
    faults.push(reason('old-revision', byteAt(VERSION_OFFSET + 1), `This is EDID 1.${revisionOf(bytes)}, ${lost}.`));
  }
  return faults;
}

/** The records of an EDID that Linux gets to, in the order in which it does, and why it misses the rest. */
export class Reading {
  readonly verdicts: BlockVerdicts;
  readonly quirk: Quirk | undefined;
  readonly revision: number;
  readonly capabilityFaults: readonly Reason[];
  readonly unread: Unread[] = [];
  readonly blocks: RecordNode[] = [];
  readonly descriptors: RecordNode[] = [];
  readonly sections: RecordNode[] = [];
  readonly displayIdBlocks: RecordNode[] = [];
  /** Those of the CTA-861 extensions, and then those nested in DisplayID. */
  readonly ctaDataBlocks: RecordNode[] = [];

  constructor(
    readonly edid: Edid,
    tail: Uint8Array,
  ) {
    this.verdicts = judgeBlocks(concatBytes(edid.bytes, tail));
    this.quirk = this.verdicts.failure ? undefined : quirkOf(edid);
    this.revision = revisionOf(edid.bytes);
    this.capabilityFaults = this.verdicts.failure ? [] : capabilityFaults(edid.bytes);
    edid.blocks.forEach((block, index) => {
      const left = this.verdicts.left[index];
      if (left) this.skip(block, left);
      else if (index < MAX_BLOCKS) this.blocks.push(block);
    });
    for (const block of this.blocks) {
      for (const at of descriptorOffsets(block)) {
        this.descriptors.push(recordAt(block, at, DESCRIPTOR_SIZE, descriptorType(edid.bytes, at)));
      }
    }
    for (const block of this.blocksOf(CTA_BLOCK)) this.readCta(block);
    this.readDisplayId(this.blocksOf(DISPLAYID_BLOCK));
  }

  blocksOf(type: RecordType): RecordNode[] {
    return this.blocks.filter((block) => block.type === type);
  }

  /** The display descriptors of a type. Linux knows one only where all three bytes before its tag are 0. */
  descriptorsOf(type: RecordType): RecordNode[] {
    return this.descriptors.filter((descriptor) => descriptor.type === type && !descriptor.byte(2));
  }

  whyUnread(bytes: ByteRange): Reason | undefined {
    return this.unread.find((unread) => contains(unread, bytes))?.reason;
  }

  private skip({ offset, length }: ByteRange, why: Reason): void {
    this.unread.push({ offset, length, reason: why });
  }

  private readCta(block: RecordNode): void {
    const [end, revision] = [block.stored(CTA.descriptorOffset), block.stored(CTA.revision)];
    const name = `CTA-861 block ${block.offset / BLOCK_SIZE}`;
    const start = block.offset + DATA_BLOCKS_START;
    if (end > CONTENT_END) {
      const message = `The descriptor offset of ${name} points outside it, so Linux reads nothing but its flags.`;
      const content = { offset: start, length: CONTENT_END - DATA_BLOCKS_START };
      this.skip(content, reason('cta-offset', block.at(CTA.descriptorOffset), message));
    } else if (revision < 3 && end > DATA_BLOCKS_START) {
      const message = `${name} has revision ${revision}, and Linux reads data blocks only from revision 3 on.`;
      const collection = { offset: start, length: end - DATA_BLOCKS_START };
      this.skip(collection, reason('cta-revision', block.at(CTA.revision), message));
    } else this.readCtaDataBlocks(block.records.filter((record) => record.offset < block.offset + end));
  }

  private readCtaDataBlocks(records: readonly RecordNode[]): void {
    for (const record of records) {
      if (record.length === declaredSize(record.byte(0))) this.ctaDataBlocks.push(record);
      else this.skipOverrun(record, record.offset);
    }
  }

  private skipOverrun(record: RecordNode, lengthOffset: number): void {
    const message = `The data block at byte ${record.offset} is longer than the room for it, so Linux skips it.`;
    this.skip(record, reason('data-block-length', byteAt(lengthOffset), message));
  }

  private readDisplayId(blocks: readonly RecordNode[]): void {
    let fault: Reason | undefined;
    for (const block of blocks) {
      fault ??= sectionFault(block, this.quirk);
      if (fault) this.skip(block, fault);
      else this.sections.push(block);
    }
    for (const record of this.sections.flatMap((section) => section.records)) {
      if (record.type === OVERRUNNING_DATA_BLOCK) this.skipOverrun(record, record.offset + 2);
      else this.displayIdBlocks.push(record);
      if (record.type === NESTED_CTA_BLOCK) this.readCtaDataBlocks(record.records);
    }
  }
}
