import type { BoardTiming, FactName, Stated } from '../../board/model';
import { statedChanges } from '../../board/rewrite';
import type { TextFix } from '../../finding';
import { panelDelays } from '../export/delays';
import { activeAreaOf } from '../panel-facts';
import type { SpecCode } from '../rules';
import { specFix, valueChange } from '../spec-edits';
import type { BoardComparison } from './board-timing';

const SIZE_TOLERANCE_MM = 1;

interface Fact {
  readonly code: SpecCode;
  readonly path: string;
  readonly name: string;
  /** What the spec says. */
  readonly value: string | number | undefined;
  readonly pick: (timing: BoardTiming) => Stated | undefined;
  /** For a number that need not be the very same. */
  readonly agrees?: (found: number, value: number) => boolean;
}

function compare({ spec, board, timing, report }: BoardComparison, fact: Fact): void {
  const { code, path, name, value, pick, agrees } = fact;
  const found = pick(timing);
  if (!found || value === undefined || found.value === value || agrees?.(Number(found.value), Number(value))) return;
  const wanted = typeof value === 'number' ? Math.round(value) : value;
  report(code, path, `The board's ${name} is ${found.value}, but the spec's is ${value}.`, {
    fixes: specFix(`Set the spec's ${name} to ${found.value}`, valueChange(spec, path, found.value)),
    board: {
      span: found.span,
      says: String(found.value),
      fixes: () => specFix(`Set the board's ${name} to ${wanted}`, statedChanges(board, timing, pick, wanted)),
    },
  });
}

const named =
  (name: FactName): Fact['pick'] =>
  (timing) =>
    timing.facts[name];

/** Waiting longer does no harm. */
function checkDelays({ panel, board, timing, report }: BoardComparison): void {
  for (const { name, ms, formula } of panelDelays(panel)) {
    const found = timing.facts[name];
    if (!found || ms === undefined || Number(found.value) >= ms) continue;
    const says = `${found.value} ms`;
    const message = `The board's ${name} delay is ${says}, but the panel needs ${ms} ms, from ${formula}.`;
    const fixes = (): TextFix[] =>
      specFix(`Set the board's ${name} delay to ${ms} ms`, statedChanges(board, timing, named(name), ms));
    report('spec/board-delay', `power_sequence.steps_ms.${/[\w-]+(?= m(in|ax))/.exec(formula)?.[0]}`, message, {
      board: { span: found.span, says, fixes },
    });
  }
}

export function checkBoardFacts(comparison: BoardComparison): void {
  const { panel } = comparison;
  const ofLink = (code: SpecCode, key: FactName & keyof NonNullable<typeof panel.interface>, name: string): Fact => ({
    code,
    path: `interface.${key}`,
    name,
    value: panel.interface?.[key],
    pick: named(key),
  });
  const facts: Fact[] = [
    ofLink('spec/board-interface', 'type', 'link'),
    ofLink('spec/board-interface', 'channels', 'number of channels'),
    ofLink('spec/board-interface', 'data_mapping', 'data mapping'),
    ofLink('spec/board-interface', 'bus_width', 'bus width'),
    ofLink('spec/board-interface', 'lanes', 'number of lanes'),
    ofLink('spec/board-polarity', 'de_polarity', 'data enable'),
    ofLink('spec/board-polarity', 'sample_edge', 'sampling edge'),
    {
      code: 'spec/board-interface',
      path: 'display.bits_per_color',
      name: 'colour depth in bits',
      value: panel.display?.bits_per_color,
      pick: named('bits_per_color'),
    },
    ...(['horizontal', 'vertical'] as const).flatMap((direction, side): Fact[] => [
      {
        code: 'spec/board-polarity',
        path: `timing.${direction}.polarity`,
        name: `${direction} sync`,
        value: panel.timing?.[direction]?.polarity,
        pick: (timing) => timing[direction].polarity,
      },
      {
        code: 'spec/board-size',
        path: `display.active_area_mm[${side}]`,
        name: `${side ? 'height' : 'width'} in mm`,
        value: activeAreaOf(panel)?.map((mm) => Number(mm.toFixed(2)))[side],
        pick: named(side ? 'height_mm' : 'width_mm'),
        agrees: (found, value) => Math.abs(found - value) <= SIZE_TOLERANCE_MM,
      },
    ]),
  ];
  for (const fact of facts) compare(comparison, fact);
  checkDelays(comparison);
}
