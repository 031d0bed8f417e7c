import { BLOCK_SIZE, concatBytes, EDID_HEADER, MAX_BLOCKS } from '../bytes';
import { addsUp, headerMatches } from '../damage';
import { EXTENSION_COUNT_OFFSET, overrideCountOffset } from '../extension-count';
import { VERSION_OFFSET } from '../structures/base/version';
import { CTA_TAG } from '../structures/cta/header';
import { plural } from '../text';
import { byteAt, reason, type Reason } from './reason';

/** Which 128-byte blocks Linux keeps. */
export interface BlockVerdicts {
  /** Why the bytes do not load as an override. */
  readonly refusal: Reason | undefined;
  /** Why a display that sent these bytes would count as having no EDID. */
  readonly failure: Reason | undefined;
  /** Why each block is left out, by its index; undefined for one that is kept. */
  readonly left: readonly (Reason | undefined)[];
}

const MENDED_HEADER_BYTES = 2;

const blockAt = (bytes: Uint8Array, index: number): Uint8Array =>
  bytes.subarray(index * BLOCK_SIZE, (index + 1) * BLOCK_SIZE);

/** `tolerated` is how many bytes of the header may be wrong. */
function baseFault(bytes: Uint8Array, tolerated: number): Reason | undefined {
  if (bytes.length < BLOCK_SIZE) {
    return reason('missing-block', { offset: 0, length: bytes.length }, 'The base block is cut short.');
  }
  const wrong = EDID_HEADER.length - headerMatches(bytes);
  const mended = concatBytes(EDID_HEADER, bytes.subarray(EDID_HEADER.length, BLOCK_SIZE));
  if (wrong > tolerated || (wrong && !addsUp(mended, 0))) {
    return reason('header', { offset: 0, length: EDID_HEADER.length }, 'The header is damaged.');
  }
  if (!addsUp(mended, 0)) return reason('checksum', byteAt(BLOCK_SIZE - 1), "The base block's checksum is wrong.");
  const version = bytes[VERSION_OFFSET];
  if (version !== 1) return reason('version', byteAt(VERSION_OFFSET), `The EDID version is ${version}, and not 1.`);
  return undefined;
}

/** A CTA-861 block passes whatever its checksum, as some switches change one without setting it. */
function extensionFault(bytes: Uint8Array, index: number): Reason | undefined {
  const start = index * BLOCK_SIZE;
  if (bytes[start] === CTA_TAG || addsUp(bytes, start)) return undefined;
  const checksum = byteAt(start + BLOCK_SIZE - 1);
  return reason('checksum', checksum, `The checksum of block ${index} is wrong, so Linux leaves that block out.`);
}

/** The byte that Linux takes the number of extensions from. */
function countOffset(bytes: Uint8Array): number {
  const at = overrideCountOffset(bytes);
  const [, revision, descriptorOffset] = blockAt(bytes, 1);
  const counts = at && bytes[at] && bytes[EXTENSION_COUNT_OFFSET] && revision >= 3 && descriptorOffset < BLOCK_SIZE;
  return counts ? at : EXTENSION_COUNT_OFFSET;
}

function missingBlocks(bytes: Uint8Array, at: number): Reason | undefined {
  const there = Math.floor(bytes.length / BLOCK_SIZE) - 1;
  if (bytes[at] <= there) return undefined;
  const follow = `${there} ${there === 1 ? 'follows' : 'follow'}`;
  return reason('missing-block', byteAt(at), `The EDID counts ${plural(bytes[at], 'extension')}, but ${follow}.`);
}

function extraBytes(bytes: Uint8Array, at: number): Reason | undefined {
  const length = (bytes[at] + 1) * BLOCK_SIZE;
  if (bytes.length <= length) return undefined;
  const message = `There are ${bytes.length} bytes, but the extension count calls for ${length}.`;
  return reason('extra-bytes', byteAt(at), message);
}

function uncounted(bytes: Uint8Array, at: number, index: number): Reason {
  const message = `The extension count is ${bytes[at]}, so Linux never reads block ${index}.`;
  return reason('extension-count', byteAt(at), message);
}

/** Bytes that load as an override are read as one. Others are read as a display's memory would be. */
export function judgeBlocks(bytes: Uint8Array): BlockVerdicts {
  const indexes = Array.from(
    { length: Math.min(Math.ceil(bytes.length / BLOCK_SIZE), MAX_BLOCKS) },
    (_, index) => index,
  );
  const faults = indexes.map((index) => (index ? extensionFault(bytes, index) : undefined));
  const at = countOffset(bytes);
  const refusal = baseFault(bytes, 0) ?? missingBlocks(bytes, at) ?? extraBytes(bytes, at) ?? faults.find(Boolean);
  if (!refusal) return { refusal, failure: undefined, left: faults };

  const fetchedBy = bytes[at] > bytes[EXTENSION_COUNT_OFFSET] ? at : EXTENSION_COUNT_OFFSET;
  const failure = baseFault(bytes, MENDED_HEADER_BYTES) ?? missingBlocks(bytes, fetchedBy);
  if (failure) return { refusal, failure, left: indexes.map(() => failure) };

  // One bad block sends Linux back to the base block's count, and the good ones close ranks.
  const spoiled = faults.slice(0, bytes[fetchedBy] + 1).find(Boolean);
  const last = bytes[spoiled ? EXTENSION_COUNT_OFFSET : fetchedBy];
  const good = indexes.filter((index) => index <= last && !faults[index]);
  const closed = concatBytes(...good.map((index) => blockAt(bytes, index)));
  const kept = good.slice(0, closed[countOffset(closed)] + 1);
  const left = indexes.map((index) => {
    if (kept.includes(index)) return undefined;
    return index > bytes[at] ? uncounted(bytes, at, index) : (faults[index] ?? spoiled);
  });
  return { refusal, failure, left };
}
