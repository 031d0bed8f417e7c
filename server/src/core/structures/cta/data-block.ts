import { concatBytes } from '../../bytes';
import { UserError } from '../../errors';
import type { FieldSet } from '../../layout';
import { recordType, startsAs, type Declaration } from '../record-type';
import {
  EXTENDED_HEADER,
  EXTENDED_TAG,
  EXTENDED_VENDOR_HEADER,
  HEADER,
  MAX_PAYLOAD,
  VENDOR_HEADER,
  VENDOR_TAG,
} from './header';

export const [VENDOR_VIDEO, VENDOR_AUDIO] = [0x01, 0x11];

interface CtaDataBlock extends Omit<Declaration, 'starter'> {
  /** A `tag` or an `extendedTag`, and an `oui` for one vendor's block. An `oui` alone stands for tag 3. */
  readonly tags: { readonly tag?: number; readonly extendedTag?: number; readonly oui?: number };
  /** The hex of what follows the tags in a new one. */
  readonly starter: string;
}

function headerOf({ tag, extendedTag }: NonNullable<Declaration['tags']>): FieldSet {
  if (extendedTag === undefined) return tag === VENDOR_TAG ? VENDOR_HEADER : HEADER;
  return extendedTag === VENDOR_VIDEO || extendedTag === VENDOR_AUDIO ? EXTENDED_VENDOR_HEADER : EXTENDED_HEADER;
}

/** Declares a kind of data block. Its fields count from its first byte, and those of its header are added. */
export function ctaDataBlock(block: CtaDataBlock): Declaration {
  const tags = { tag: block.tags.extendedTag === undefined ? VENDOR_TAG : EXTENDED_TAG, ...block.tags };
  const fields = { ...headerOf(tags), ...block.fields };
  const type = recordType({ ...block, tags, fields, starter: () => newDataBlock(type, startsAs(block.starter)()) });
  return type;
}

/** The bytes of a new data block: with `content` after its tags and vendor id, or else with modest defaults. */
export function newDataBlock({ name, tags, fields, starter }: Declaration, content?: ArrayLike<number>): Uint8Array {
  if (!tags?.tag || !starter) throw new Error(`${name} is no kind of CTA-861 data block`);
  if (!content) return starter();
  const { tag, extendedTag, oui = 0 } = tags;
  const bytes = concatBytes(
    extendedTag === undefined ? [0] : [0, extendedTag],
    fields?.oui ? [oui & 0xff, (oui >> 8) & 0xff, oui >> 16] : [],
    content,
  );
  if (bytes.length - 1 > MAX_PAYLOAD) throw new UserError(`A data block holds at most ${MAX_PAYLOAD} bytes.`);
  bytes[0] = (tag << 5) | (bytes.length - 1);
  return bytes;
}
