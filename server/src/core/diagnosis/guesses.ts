import { BLOCK_SIZE, concatBytes } from '../bytes';
import { Edid } from '../edid';
import type { EdidFinding } from '../finding';
import type { RecordNode } from '../layout';
import { checkEdid } from '../rules/check';
import { OTHER_VENDOR_BLOCK } from '../structures/cta';
import { byteDamage, repaired, type Damage } from './repair';

// A wrong tag or length hides what follows from this decoder as much as from Linux. So the question is which one
// change would make the bytes fall into place.

/** The findings that come of reading bytes as what they are not. */
const MISREADINGS =
  /^(cta\/(data-|empty-|unknown-(data|vic)|duplicate-data|padding|descriptor-|blank-|audio-format|vendor-id)|descriptor\/|timing\/(slow-clock|zero|back|front)|hdmi\/fields|displayid\/(block-|filler|payload|partial|tag-))/;
/** These leave bytes unread, and with them any lesser misreadings that would show. */
const LOSSES = /overrun|partial|padding|descriptor-offset|unknown-data/;
const LOSS_WEIGHT = 5;

/** The first finding that tells of bytes in an extension that nothing reads. */
export function firstLoss(edid: Edid): EdidFinding | undefined {
  return checkEdid(edid).find(({ code }) => /^(cta|displayid)\//.test(code) && LOSSES.test(code));
}

/** Checks the block alone with the base block, which takes the same time in an EDID of any size. */
function fitOf(block: RecordNode, damages: readonly Damage[]): { misreadings: number; records: number } {
  const bytes = repaired(block.bytes, damages);
  const pair = new Edid(
    concatBytes(bytes.subarray(0, BLOCK_SIZE), bytes.subarray(block.offset, block.offset + BLOCK_SIZE)),
  );
  const found = checkEdid(pair).filter(({ code, offset }) => offset >= BLOCK_SIZE && MISREADINGS.test(code));
  const misreadings = found.reduce((sum, { code }) => sum + (LOSSES.test(code) ? LOSS_WEIGHT : 1), 0);
  // Any few bytes can pass for a vendor's block.
  return { misreadings, records: pair.blocks[1].records.filter(({ type }) => type !== OTHER_VENDOR_BLOCK).length };
}

/** The guess that leaves the fewest misreadings, if that is fewer than now. Of two as good, the one that swallows less. */
export function likeliest(block: RecordNode, guesses: () => Damage[]): Damage | undefined {
  const now = fitOf(block, []).misreadings;
  const better = (now ? guesses() : [])
    .map((guess) => ({ guess, ...fitOf(block, [guess]) }))
    .filter(({ misreadings }) => misreadings < now);
  return better.sort((a, b) => a.misreadings - b.misreadings || b.records - a.records).at(0)?.guess;
}

export function lengthDamage(at: number, stored: number, claimed: number, length: number): Damage {
  const message = `A data block claims ${claimed} bytes where ${length} would fit, so Linux misreads it and what follows.`;
  return byteDamage('data-block-length', at, stored, message, `Set its length to ${length}`);
}
