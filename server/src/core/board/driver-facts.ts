import { evaluate } from '../c/evaluate';
import { spanOfTokens, type Token } from '../c/tokens';
import { ifPossible } from '../errors';
import { cellOf, statedAmong, statedNumber, statedWord, type Constants } from './cells';
import type { Initializer } from './initializers';
import {
  BUS_FLAGS,
  CONNECTORS,
  DSI_FORMATS,
  DSI_MODES,
  LVDS_FORMATS,
  PARALLEL_FORMATS,
  type Flags,
} from './linux-names';
import type { BoardFacts, FactName, Stated } from './model';

/** In tokens. */
const LONGEST_FLAGS = 40;

/** What a word of flags says, whether by name or as a number. */
export function statedFlag(field: Initializer | undefined, flags: Flags, constants: Constants): Stated | undefined {
  if (!field?.tokens.length) return undefined;
  const { tokens } = field;
  const rows = Object.entries(flags);
  const meanings = Object.fromEntries(rows.map(([name, [, meaning]]) => [name, meaning]));
  const named = tokens.map((token) => statedWord(token, meanings)).find(Boolean);
  if (named) return named;
  const bits = evaluate(tokens, (name) => constants(name) ?? (/^(DRM|DISPLAY)_/.test(name) ? 0 : undefined));
  const set = rows.find(([, [bit]]) => bits & (1 << bit));
  return set && { value: meanings[set[0]], span: spanOfTokens(tokens) };
}

/** What the fields of a `panel_desc`, or of a driver's own struct like it, say of the panel. */
export function descriptorFacts(structs: readonly Initializer[], constants: Constants): BoardFacts {
  const field = (...names: string[]): Initializer | undefined =>
    structs.flatMap(({ fields }) => names.flatMap((name) => fields.get(name) ?? [])).at(0);
  const word = (name: string): Token | undefined => field(name)?.tokens.at(0);
  const number = (...names: string[]): Stated | undefined =>
    ifPossible(() => statedNumber(cellOf(field(...names)?.tokens ?? [], constants)));
  const flag = (flags: Flags): Stated | undefined => ifPossible(() => statedFlag(field('bus_flags'), flags, constants));
  return {
    width_mm: number('size.width', 'size.width_mm', 'width_mm'),
    height_mm: number('size.height', 'size.height_mm', 'height_mm'),
    bits_per_color: number('bpc') ?? statedWord(word('format'), DSI_FORMATS),
    type: statedWord(word('connector_type'), CONNECTORS),
    data_mapping: statedWord(word('bus_format'), LVDS_FORMATS),
    bus_width: statedWord(word('bus_format'), PARALLEL_FORMATS),
    lanes: number('lanes'),
    dsi_mode: statedAmong(field('mode_flags', 'flags')?.tokens, DSI_MODES),
    de_polarity: flag(BUS_FLAGS.enable),
    sample_edge: flag(BUS_FLAGS.sampling),
    hpd_absent: number('delay.hpd_absent'),
    prepare: number('delay.prepare'),
    enable: number('delay.enable'),
    disable: number('delay.disable'),
    unprepare: number('delay.unprepare'),
  };
}

/** The first, where all say the same. */
function agreed(all: readonly (Stated | undefined)[]): Stated | undefined {
  return all.every((stated) => stated?.value === all[0]?.value) ? all.at(0) : undefined;
}

/** Several panels may share one timing, and then it has only the facts that they share. */
export function sharedFacts(all: readonly BoardFacts[]): BoardFacts {
  const names = Object.keys(all.at(0) ?? {}) as FactName[];
  return Object.fromEntries(names.map((name) => [name, agreed(all.map((facts) => facts[name]))]));
}

/** A driver of one panel sets its link up in code. */
export function codeFacts(code: readonly Token[], constants: Constants): BoardFacts {
  const only = (meanings: Record<string, string | number>): Stated | undefined =>
    agreed(code.flatMap((token) => statedWord(token, meanings) ?? []));
  const lanes = code.flatMap(({ text }, at) => {
    if (text !== 'lanes' || code[at + 1]?.text !== '=') return [];
    return [code[at + 3]?.text === ';' ? ifPossible(() => statedNumber(cellOf([code[at + 2]], constants))) : undefined];
  });
  const modes = code.flatMap(({ text }, at) => {
    const rest = text === 'mode_flags' ? code.slice(at, at + LONGEST_FLAGS) : [];
    const end = rest.findIndex((token) => token.text === ';');
    return statedAmong(rest.slice(0, end + 1), DSI_MODES) ?? [];
  });
  return { type: only(CONNECTORS), bits_per_color: only(DSI_FORMATS), lanes: agreed(lanes), dsi_mode: agreed(modes) };
}

/** Each fact from the first that states it. */
export function mergedFacts(...all: BoardFacts[]): BoardFacts {
  return Object.fromEntries(all.reverse().flatMap((facts) => Object.entries(facts).filter(([, stated]) => stated)));
}
