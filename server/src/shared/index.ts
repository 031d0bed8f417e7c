// Activation and the webviews bundle this file, so nothing in it may bring the decoder along.
export { BLOCK_SIZE, concatBytes, copyOf, fromHex, hex, sameBytes, toHex, type ByteRange } from '../core/bytes';
export { mayHoldTiming } from '../core/board/sniff';
export { foldedText, isOnlyConformance } from '../core/effects';
export { messageOf, sentence, UserError } from '../core/errors';
export { isBinaryEdid, mayHoldEdid } from '../core/formats/sniff';
export { isIgnored } from '../core/rules/ignored';
export { ruleAnchor } from '../core/rules/links';
export { decimal, listed, plural, printable } from '../core/text';
