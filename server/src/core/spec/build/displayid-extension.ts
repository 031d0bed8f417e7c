import { concatBytes } from '../../bytes';
import { firstDisplayIdBlock } from '../../edits/new-displayid-block';
import {
  interfaceBlockFrom,
  parametersBlockFrom,
  productBlockFrom,
  timingBlockOf,
} from '../../structures/displayid/required-blocks';
import { encodeDisplayIdTiming } from '../../structures/displayid/timings';
import type { Facts } from '../../structures/facts';
import type { Timing } from '../../timing/timing';

/** What the required data blocks leave room for. */
export const MAX_EXTENSION_TIMINGS = 3;

/** A DisplayID block for a base block with these facts. The first timing is preferred. */
export function displayIdExtension(facts: Facts, timings: readonly Timing[]): Uint8Array {
  const encoded = timings.map((timing, index) => encodeDisplayIdTiming(timing, 'I', index === 0));
  const blocks = concatBytes(
    productBlockFrom(facts),
    parametersBlockFrom(facts, 1),
    interfaceBlockFrom(facts),
    timingBlockOf('I', encoded),
  );
  return firstDisplayIdBlock(blocks);
}
