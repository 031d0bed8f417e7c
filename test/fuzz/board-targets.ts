import assert from 'node:assert/strict';
import { frameTiming, isReadable } from '../../server/src/core/board/model';
import { readBoard } from '../../server/src/core/board/read';
import { ifPossible } from '../../server/src/core/errors';
import { checkSpec, exportPanel, linkBoard, parseSpec } from '../../server/src/core/spec';
import { describeBoardTiming } from '../../server/src/core/spec/describe-board';
import { draftBoardSpec } from '../../server/src/core/spec/draft-board';
import { specCommands } from '../../server/src/core/spec/dsi';
import { MODE, MODELINE, RANGES, SPEC, TREE } from '../unit/board/samples';
import { NOTATIONS } from '../unit/spec/dsi-samples';
import { edited, withFix } from '../unit/spec/support';
import { mutateFile, type randomFrom } from './mutate';

type Random = ReturnType<typeof randomFrom>;

const NONSENSE = /NaN|Infinity|undefined(?!\.)|\[object/;
const EDGE_NUMBERS = ['0', '1', '3', '255', '801', '4096', '65535', '65536', '4294967295'];
const DATASHEET = parseSpec(SPEC);
const ROCKCHIP = edited(
  TREE,
  'data-mapping = "vesa-24";',
  `dsi,lanes = <4>; reset-delay-ms = <10>; prepare-delay-ms = <20>;\n${NOTATIONS["Rockchip's list"]}`,
);
const DSI_PANEL = edited(SPEC, 'type: lvds, data_mapping: vesa-24, de_polarity: positive', 'type: dsi, lanes: 4');

/** Half of the texts stay well-formed, and get odd figures. */
function damaged(texts: string[], random: Random): string {
  const text = random.pick(texts);
  if (random.below(2)) return new TextDecoder().decode(mutateFile(Buffer.from(text), random));
  return text.replace(/\b\d+\b/g, (number) => (random.below(12) ? number : random.pick(EDGE_NUMBERS)));
}

/** What is read gives a valid draft that agrees with its board, and each fix of the board leaves it readable. */
function tryBoard(text: string): void {
  const file = { text, headers: new Map<string, string>() };
  for (const { message, board: side } of checkSpec(DATASHEET, undefined, linkBoard(DATASHEET.panel, file))) {
    assert.doesNotMatch(message, NONSENSE);
    assert.ok(!side || (side.span.start >= 0 && side.span.start <= side.span.end && side.span.end <= text.length));
    for (const fix of side?.fixes() ?? [])
      assert.ok(readBoard({ ...file, text: withFix(text, fix) }).entries.some(isReadable), fix.title);
  }
  const board = ifPossible(() => readBoard(file));
  if (!board) return;
  for (const timing of board.entries.filter(isReadable)) {
    assert.doesNotMatch(JSON.stringify(describeBoardTiming(board, timing)), NONSENSE);
    const draft = draftBoardSpec(board, timing);
    const spec = parseSpec(draft.text);
    const findings = checkSpec(spec, undefined, { board, timing });
    if (draft.notes.length) continue;
    const faults = findings.filter(({ code }) => /^spec\/(syntax|schema|board-)/.test(code));
    assert.deepEqual(
      faults.map(({ message }) => message),
      [],
    );
    const [back] = readBoard({ ...file, text: exportPanel('modeline', { spec }).text }).entries.filter(isReadable);
    const figures = (each: typeof timing): number[] =>
      [...each.horizontal.parts, ...each.vertical.parts].map(({ typ }) => typ);
    assert.deepEqual(figures(back), figures(timing));
    assert.ok(Math.abs(frameTiming(back).clockKHz - frameTiming(timing).clockKHz) <= 1);
  }
}

/** Commands are either an error in their spec, or each of them is in its driver. */
function tryCommands(commands: string): void {
  const sequence = `power_sequence:\n  init_commands: |\n${commands.replace(/^/gm, '    ')}\n`;
  const spec = parseSpec(DSI_PANEL.replace(/^power_sequence.*\n/m, () => sequence));
  const findings = checkSpec(spec);
  for (const { message, span } of findings) {
    assert.doesNotMatch(message, NONSENSE);
    assert.ok(span.start >= 0 && span.start <= span.end && span.end <= spec.text.length, message);
  }
  const driver = ifPossible(() => exportPanel('dsi-driver', { spec }).text);
  assert.equal(
    driver === undefined,
    findings.some(({ severity }) => severity === 'error'),
  );
  if (driver === undefined) return;
  const sent = specCommands(spec, 'init_commands')?.filter(({ kind }) => kind !== 'wait');
  assert.equal(/_on\(struct[^]*?\n\}/.exec(driver)?.[0].match(/write_seq/g)?.length, sent?.length);
}

export const BOARD_TARGETS = {
  'device-trees': (random: Random) => tryBoard(damaged([TREE, ROCKCHIP], random)),
  drivers: (random: Random) => tryBoard(damaged([MODE, RANGES], random)),
  modelines: (random: Random) => tryBoard(damaged([MODELINE], random)),
  'dsi-commands': (random: Random) => tryCommands(damaged(Object.values(NOTATIONS), random)),
};
