import { frameTiming, type BoardTiming } from '../board/model';
import type { Board } from '../board/read';
import { decimal } from '../text';
import { horizontalTotal, lineRateKHz, refreshHz, verticalTotal } from '../timing/timing';
import type { Derived } from './derived';
import { draftBoardSpec } from './draft-board';
import type { Panel } from './format/keys';
import { linkLoad } from './link-load';
import { specModes } from './modes';
import { bitsPerColorOf } from './panel-facts';
import { parseSpec } from './parse';
import { modeOfTiming, timingReadings } from './timing-readings';

const USUAL_BITS = 8;

/** "800×480 at 60.06 Hz", with the field rate where it is interlaced. */
export function boardTimingName(timing: BoardTiming): string {
  const frame = frameTiming(timing);
  const rate = decimal(refreshHz(frame) * (timing.interlaced ? 2 : 1), 2);
  return `${frame.width}×${frame.height}${timing.interlaced ? 'i' : ''}${frame.clockKHz ? ` at ${rate} Hz` : ''}`;
}

/** What follows from a board's timing, worked out as for its spec. */
export function describeBoardTiming(
  board: Board,
  timing: BoardTiming,
): { title: string; facts: Derived[]; notes: readonly string[] } {
  const frame = frameTiming(timing);
  const { text, notes } = draftBoardSpec(board, timing);
  const { panel } = parseSpec(text);
  const bits = bitsPerColorOf(panel) ?? USUAL_BITS;
  const load = linkLoad({ ...panel, display: { ...panel.display, bits_per_color: bits } }, specModes(panel)[0]);
  const rate = `${decimal((frame.clockKHz * bits * 3) / 1e6, 2)} Gbit/s at ${bits * 3} bits a pixel`;
  const paced = {
    'Real frame rate': `${decimal(refreshHz(frame))} Hz`,
    'Pixel clock': `${decimal(frame.clockKHz / 1000, 6)} MHz`,
    'Line rate': `${decimal(lineRateKHz(frame))} kHz`,
    'Link load': load
      ? `${decimal(load.share * 100, 0)}%: ${load.text}`
      : `${rate}; the file does not say what carries it`,
  };
  const facts = { ...(frame.clockKHz ? paced : {}), Totals: `${horizontalTotal(frame)} × ${verticalTotal(frame)}` };
  return {
    title: boardTimingName(timing),
    facts: Object.entries(facts).map(([label, text]) => ({ label, text })),
    notes,
  };
}

/** What a board's timing has for each key of a spec's timing, in the spec's units. */
export function boardValues(panel: Panel, timing: BoardTiming): Map<string, string> {
  const frame = frameTiming(timing);
  const readings = timingReadings(modeOfTiming(specModes(panel), frame), frame).filter(
    ({ axis }) => axis ?? frame.clockKHz,
  );
  return new Map([
    ['board', boardTimingName(timing)],
    ...readings.map(({ path, value }) => [path, decimal(value, 2)] as const),
  ]);
}
