import type { SourceError, Token } from '../c/tokens';
import type { Span } from '../finding';
import type { Timing } from '../timing/timing';

export type Polarity = 'positive' | 'negative';

/** A number as the file writes it, with any macros expanded. */
export interface Cell {
  readonly value: number;
  readonly span: Span;
  readonly tokens: readonly Token[];
}

/** Without a range, all three are the same. */
export interface BoardFigure {
  readonly min: number;
  readonly typ: number;
  readonly max: number;
  readonly span: Span;
  /** One, or three for a range. None where it is the difference of two marks. */
  readonly cells: readonly Cell[];
}

/** Something that a file says of its panel. */
export interface Stated<Value extends string | number = string | number> {
  readonly value: Value;
  readonly span: Span;
  /** What to write at the span for another value. */
  spell?(value: string | number): string | undefined;
}

export interface BoardAxis {
  /** Active, front porch, sync and back porch, of the whole panel and a whole frame. */
  readonly parts: readonly BoardFigure[];
  /** Where the file counts from the start of the line or frame: active, sync start, sync end and total. */
  readonly marks?: readonly Cell[];
  readonly polarity?: Stated<Polarity>;
}

/** Named as the keys of a panel spec, and the delays as those of a `panel_desc`. */
export type FactName =
  | 'compatible'
  | 'width_mm'
  | 'height_mm'
  | 'bits_per_color'
  | 'type'
  | 'channels'
  | 'data_mapping'
  | 'bus_width'
  | 'lanes'
  | 'de_polarity'
  | 'sample_edge'
  | 'dsi_mode'
  | 'pulse_ms'
  | 'wait_ms'
  | 'init_commands'
  | 'exit_commands'
  | 'hpd_absent'
  | 'prepare'
  | 'enable'
  | 'disable'
  | 'unprepare';

export type BoardFacts = Partial<Record<FactName, Stated>>;

interface Named {
  /** Its symbol, label or node. Within a file that has been read, no two are the same. */
  readonly name: string;
  /** What else it goes by, such as its panel's `compatible`. */
  readonly aliases: readonly string[];
  readonly span: Span;
  /** The one that its `display-timings` node starts with. */
  readonly isNative?: boolean;
}

export interface BoardFigures {
  /** In the file's own unit. It is 0 where the board works the clock out itself. */
  readonly clock: BoardFigure;
  readonly clockUnitHz: number;
  readonly horizontal: BoardAxis;
  readonly vertical: BoardAxis;
  readonly interlaced: boolean;
  readonly facts: BoardFacts;
}

export interface BoardTiming extends Named, BoardFigures {}

export interface UnreadableTiming extends Named {
  readonly error: SourceError;
}

export type BoardEntry = BoardTiming | UnreadableTiming;

export function isReadable(entry: BoardEntry): entry is BoardTiming {
  return !('error' in entry);
}

/** The typical figures. An interlaced frame counts as one picture, as it does in a panel spec. */
export function frameTiming({ clock, clockUnitHz, horizontal, vertical }: BoardFigures): Timing {
  const [across, down] = [horizontal, vertical].map(({ parts: [, front, sync, back], polarity }) => ({
    front: front.typ,
    sync: sync.typ,
    back: back.typ,
    border: 0,
    positiveSync: polarity?.value === 'positive',
  }));
  return {
    width: horizontal.parts[0].typ,
    height: vertical.parts[0].typ,
    interlaced: false,
    clockKHz: Math.round(clock.typ * clockUnitHz) / 1000,
    horizontal: across,
    vertical: down,
    wholeLineFields: false,
  };
}
