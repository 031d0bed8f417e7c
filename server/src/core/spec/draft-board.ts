import { doubtsOf } from '../board/doubts';
import {
  frameTiming,
  type BoardAxis,
  type BoardFacts,
  type BoardFigure,
  type BoardTiming,
  type Stated,
} from '../board/model';
import { assumedFor, type Board } from '../board/read';
import { ifPossible } from '../errors';
import { decimal, printable } from '../text';
import { refreshHz } from '../timing/timing';
import { COMMAND_KEYS } from './dsi';
import { readByteList } from './dsi/byte-list';
import type { StepMeaning } from './format/keys';
import { figureText } from './format/notation';
import { PORCHES } from './modes';
import { parseSpec } from './parse';
import { section, yamlText, type Line } from './spec-lines';

/** What `panel-simple` waits for with each of its delays. */
const DELAYS = {
  prepare: 'power-to-video',
  enable: 'video-to-backlight',
  disable: 'backlight-off-to-video-off',
  unprepare: 'power-off',
} as const satisfies Record<string, StepMeaning>;
const BITS_PER_COLOR = [6, 8, 10, 12, 14, 16];
const MOST_LANES = 8;
const HEADING = "A draft from a board's timing. Put the datasheet's limits in as { min, typ, max }.";

export interface BoardDraft {
  /** The timing's, which is fit for a file. */
  readonly name: string;
  readonly text: string;
  /** What had to be assumed, and where the timing disagrees with itself. They are also in the text. */
  readonly notes: readonly string[];
}

function scaledText({ min, typ, max }: BoardFigure, divisor: number): string {
  const limits = min === typ && typ === max ? {} : { min: min / divisor, max: max / divisor };
  return figureText({ ...limits, typ: typ / divisor });
}

function axisLines({ parts, polarity }: BoardAxis, channels: number): Line[] {
  const [active, ...porches] = parts;
  const blanking = porches.reduce((sum, { typ }) => sum + typ, 0);
  return [
    blanking >= 0 && `total: ${(active.typ + blanking) / channels}`,
    `active: ${scaledText(active, channels)}`,
    blanking >= 0 && `blanking: ${blanking / channels}`,
    ...porches.map((porch, index) => porch.typ >= 0 && `${PORCHES[index]}: ${scaledText(porch, channels)}`),
    polarity && `polarity: ${polarity.value}`,
  ];
}

function interfaceLines(facts: BoardFacts, channels: number): Line[] {
  const { data_mapping, bus_width, lanes } = facts;
  const type = facts.type?.value ?? (data_mapping ? 'lvds' : undefined);
  const line = (name: keyof BoardFacts): Line => facts[name] && `${name}: ${facts[name].value}`;
  return [
    type && `type: ${type}`,
    channels > 1 && `channels: ${channels}`,
    type === 'lvds' && line('data_mapping'),
    (type ?? 'rgb') === 'rgb' && bus_width && line('bus_width'),
    type !== 'lvds' && type !== 'rgb' && Number(lanes?.value) <= MOST_LANES && line('lanes'),
    type === 'dsi' && line('dsi_mode'),
    line('de_polarity'),
    line('sample_edge'),
  ];
}

/** A device tree's list with one packet on each line. Undefined where it does not divide into packets. */
function packetLines({ value }: Stated): string[] | undefined {
  const list = String(value).replace(/\],\[/g, '');
  const packets = new Map(ifPossible(() => readByteList(list))?.map(({ span }) => [span.start, span.end]));
  const lines = [...packets].map(([start, end]) => list.slice(start, end).replace(/..(?!$)/g, '$& '));
  return lines.length ? ['[', ...lines, ']'] : undefined;
}

function startUpLines(facts: BoardFacts): Line[] {
  const times = (['pulse_ms', 'wait_ms'] as const).map((key) => facts[key] && `${key}: ${facts[key].value}`);
  const commands = COMMAND_KEYS.flatMap((key) => {
    const lines = facts[key] && packetLines(facts[key]);
    return lines ? [`${key}: |`, ...lines.map((line) => `  ${line}`)] : [];
  });
  return [...section('reset', times), ...commands];
}

/** Those of an eDP panel count from HPD, and so mean something else. */
function sequenceLines(facts: BoardFacts): Line[] {
  const names = (Object.keys(DELAYS) as (keyof typeof DELAYS)[]).filter((name) => facts[name]);
  const table = (key: string, value: (name: keyof typeof DELAYS) => string): string[] =>
    section(
      key,
      names.map((name) => `${name}: ${value(name)}`),
    );
  if (facts.type?.value === 'edp') return [];
  return [
    ...table('steps_ms', (name) => `{ min: ${facts[name]?.value} }`),
    ...table('meanings', (name) => DELAYS[name]),
    ...startUpLines(facts),
  ];
}

/** A board may have a figure that no spec can. It is kept, for the user to mend. */
function withNotes(name: string, body: string, doubts: readonly string[]): BoardDraft {
  const errors = parseSpec(body).problems.filter(({ severity }) => severity === 'error');
  const notes = [...doubts, ...errors.map(({ message }) => `Mend this figure of the board: ${message}`)];
  const comments = [HEADING, ...notes].map((note) => `# ${printable(note)}\n`);
  return { name, text: comments.join('') + body, notes };
}

/** A spec of what a board's file states. `boardPath` links it to that file. */
export function draftBoardSpec(board: Board, timing: BoardTiming, boardPath?: string): BoardDraft {
  const { facts, clock, horizontal, vertical, name } = timing;
  const isEven = horizontal.parts.every(({ min, typ, max }) => [min, typ, max].every((size) => size % 2 === 0));
  const channels = facts.channels && isEven ? 2 : 1;
  const notes = [
    ...assumedFor(board, timing),
    ...doubtsOf(timing).map(({ message }) => message),
    ...(facts.channels && !isEven
      ? ['The link has two channels, but the odd horizontal figures are those of both.']
      : []),
    ...COMMAND_KEYS.filter((key) => facts[key] && !packetLines(facts[key])).map(
      (key) => `The ${key} are left out, as the file's list does not divide into DSI packets.`,
    ),
    ...(clock.typ ? [] : ['The clock is 0, so the file gives no frame rate.']),
  ];
  const [, maker, model = name] = /^([^,]+),(.+)/.exec(String(facts.compatible?.value)) ?? [];
  const [width, height, bits] = [facts.width_mm, facts.height_mm, facts.bits_per_color].map((fact) => fact?.value);
  const lines: Line[] = [
    'panel_spec: 1',
    maker && `manufacturer: ${yamlText(maker)}`,
    `model: ${yamlText(model)}`,
    boardPath && `board: ${yamlText(boardPath)}`,
    boardPath && board.entries.length > 1 && `board_timing: ${yamlText(name)}`,
    ...section('display', [
      `resolution: [${horizontal.parts[0].typ}, ${vertical.parts[0].typ}]`,
      Boolean(width && height) && `active_area_mm: [${width}, ${height}]`,
      BITS_PER_COLOR.includes(Number(bits)) && `bits_per_color: ${bits}`,
    ]),
    ...section('interface', interfaceLines(facts, channels)),
    ...section('timing', [
      clock.typ && `frame_rate_hz: ${decimal(refreshHz(frameTiming(timing)), 2)}`,
      clock.typ && `clock_mhz: ${scaledText(clock, (1e6 * channels) / timing.clockUnitHz)}`,
      timing.interlaced && 'interlaced: true',
      ...section('horizontal', axisLines(horizontal, channels)),
      ...section('vertical', axisLines(vertical, 1)),
    ]),
    ...section('power_sequence', sequenceLines(facts)),
  ];
  return withNotes(name, `${lines.filter(Boolean).join('\n')}\n`, notes);
}
