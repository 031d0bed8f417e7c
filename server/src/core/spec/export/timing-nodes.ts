import { UserError } from '../../errors';
import { listed } from '../../text';
import { DIRECTIONS } from '../modes';
import type { SubjectTiming } from './chosen-timing';
import { comment, nested, type Lines } from './source-text';
import type { Subject, Written } from './subject';
import { axisRanges, clockRangeHz } from './timing-ranges';

const MAX_CELL = 0xffffffff;
const AXIS_PROPERTIES = ['active', 'front-porch', 'sync-len', 'back-porch'];

/** Each signal's level, undefined where nothing states it, and the commonest. */
function levels(
  { panel }: Subject,
  chosen: SubjectTiming,
): [name: string, isHigh: boolean | undefined, usual: boolean][] {
  const { de_polarity, sample_edge } = panel.interface ?? {};
  return [
    ['hsync-active', chosen.isPositive('horizontal'), false],
    ['vsync-active', chosen.isPositive('vertical'), false],
    ['de-active', de_polarity && de_polarity === 'positive', true],
    // The property names the edge that drives the data, which is the other one.
    ['pixelclk-active', sample_edge && sample_edge === 'falling', false],
  ];
}

function figureProperties(chosen: SubjectTiming, withLimits: boolean): string[] {
  const clock = clockRangeHz(chosen)[1];
  if (clock > MAX_CELL) throw new UserError('The pixel clock is too high for a cell of a device tree.');
  const axes = DIRECTIONS.flatMap((direction) =>
    axisRanges(chosen, direction).map(
      ([min, typ, max], index) =>
        `${direction[0]}${AXIS_PROPERTIES[index]} = <${withLimits && min !== max ? `${min} ${typ} ${max}` : typ}>;`,
    ),
  );
  return [`clock-frequency = <${clock}>;`, ...axes];
}

/** Without them the controller keeps its own levels, and a parallel panel may stay blank or shimmer. */
function missingLevels(subject: Subject): Lines {
  const { type, de_polarity, sample_edge } = subject.panel.interface ?? {};
  return (
    type === 'rgb' && [
      !de_polarity && comment(subject.missing('de-active', 'interface.de_polarity')),
      !sample_edge && comment(subject.missing('pixelclk-active', 'interface.sample_edge')),
    ]
  );
}

export function timingProperties(subject: Subject, chosen: SubjectTiming, withLimits: boolean): Lines {
  return [
    figureProperties(chosen, withLimits),
    levels(subject, chosen).map(([name, isHigh]) => isHigh !== undefined && `${name} = <${Number(isHigh)}>;`),
    missingLevels(subject),
    chosen.timing.interlaced && 'interlaced;',
  ];
}

export function wholePanelNote({ channels }: Subject): Lines {
  return channels > 1 && `The timing is that of the whole panel, on all ${channels} channels.`;
}

export function uBootNode(subject: Subject): Written {
  const chosen = subject.timing();
  return {
    chosen,
    notes: [
      wholePanelNote(subject),
      "For U-Boot. Put this in the node whose timings the board's video driver reads: the panel's or the controller's. It takes the first one.",
    ],
    body: nested('display-timings {', nested('timing0 {', timingProperties(subject, chosen, false))),
  };
}

export function zephyrNode(subject: Subject): Written {
  const chosen = subject.timing();
  const { width, height, interlaced } = chosen.timing;
  if (interlaced) throw new UserError("Zephyr's panel timing cannot be interlaced.");
  const signals = levels(subject, chosen);
  const unstated = signals.filter(([, isHigh]) => isHigh === undefined).map(([name]) => name);
  return {
    chosen,
    notes: [wholePanelNote(subject), "For Zephyr. Put this in the display controller's node, beside its pixel-format."],
    warnings:
      unstated.length > 0 && `Zephyr requires ${listed(unstated)}, which nothing states. Chose the commonest levels.`,
    body: [
      `width = <${width}>;`,
      `height = <${height}>;`,
      '',
      nested('display-timings {', [
        'compatible = "zephyr,panel-timing";',
        figureProperties(chosen, false).filter((property) => !/^.active/.test(property)),
        signals.map(([name, isHigh, usual]) => `${name} = <${Number(isHigh ?? usual)}>;`),
      ]),
    ],
  };
}
