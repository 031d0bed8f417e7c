import { SourceError, type Token } from '../c/tokens';
import { axisOfMarks, cellOf, entryOf, figureOf, type Constants } from './cells';
import { codeFacts, descriptorFacts, mergedFacts, sharedFacts, statedFlag } from './driver-facts';
import { readDeclarations, type Initializer } from './initializers';
import { MODE_FLAGS, TIMING_FLAGS } from './linux-names';
import type { BoardAxis, BoardEntry, BoardFacts, BoardFigure, BoardFigures, Polarity, Stated } from './model';

const MARKS = ['display', 'sync_start', 'sync_end', 'total'];
const PARTS = ['active', 'front_porch', 'sync_len', 'back_porch'];

const isMode = ({ fields }: Initializer): boolean => fields.has('hdisplay') && fields.has('hsync_start');
const isTiming = ({ fields }: Initializer): boolean => fields.has('hactive') && fields.has('hsync_len');

function figuresOf(struct: Initializer, constants: Constants, facts: BoardFacts): BoardFigures {
  const { fields, span } = struct;
  const figure = (name: string): BoardFigure => {
    const field = fields.get(name);
    if (!field) throw new SourceError(`.${name} is missing`, span);
    const columns = ['min', 'typ', 'max'].flatMap((column) => fields.get(`${name}.${column}`) ?? []);
    const values = field.tokens.length ? [field] : [...field.items, ...columns];
    const cells = values.map(({ tokens }) => cellOf(tokens, constants));
    return figureOf(`.${name}`, cells, field.span);
  };
  const [names, hasMarks] = isMode(struct) ? [MODE_FLAGS, true] : [TIMING_FLAGS, false];
  const flag = (flags: (typeof names)['horizontal']): Stated | undefined =>
    statedFlag(fields.get('flags'), flags, constants);
  const axis = (direction: 'horizontal' | 'vertical'): BoardAxis => ({
    ...(hasMarks
      ? axisOfMarks(MARKS.map((mark) => figure(direction[0] + mark).cells[0]))
      : { parts: PARTS.map((part) => figure(direction[0] + part)) }),
    polarity: flag(names[direction]) as Stated<Polarity> | undefined,
  });
  const scan = flag(names.scan);
  if (scan?.value === 'double' || (fields.has('vscan') && figure('vscan').typ > 1))
    throw new SourceError('a panel spec cannot describe a timing that sends each line twice', scan?.span ?? span);
  const own = hasMarks ? {} : { de_polarity: flag(TIMING_FLAGS.enable), sample_edge: flag(TIMING_FLAGS.sampling) };
  return {
    clock: figure(hasMarks ? 'clock' : 'pixelclock'),
    clockUnitHz: hasMarks ? 1000 : 1,
    horizontal: axis('horizontal'),
    vertical: axis('vertical'),
    interlaced: scan?.value === 'interlaced',
    // Linux hands the controller the descriptor's flags.
    facts: mergedFacts(facts, own, descriptorFacts([struct], constants)),
  };
}

/** A struct and those that it is a field of. */
function withOwners(struct: Initializer | undefined): Initializer[] {
  return struct ? [struct, ...withOwners(struct.owner)] : [];
}

/** The structs with a field that points at a variable, by the variable's name. */
function referrers(braced: readonly Initializer[]): Map<string, Initializer[]> {
  const byName = new Map<string, Initializer[]>();
  for (const struct of braced) {
    for (const { tokens, owner } of struct.fields.values()) {
      const [target, bracket, index] = tokens.slice(tokens.at(0)?.text === '&' ? 1 : 0);
      if (owner !== struct || target?.kind !== 'word' || (bracket && bracket.text !== '[')) continue;
      const name = index ? `${target.text}_${index.text}` : target.text;
      byName
        .set(name, byName.get(name) ?? [])
        .get(name)
        ?.push(struct);
    }
  }
  return byName;
}

/** Each `drm_display_mode` and `display_timing`, known by its fields, with what points at it. */
export function driverTimings(tokens: readonly Token[]): BoardEntry[] {
  const { braced, constants: known, code } = readDeclarations(tokens);
  const constants: Constants = (name) => known.get(name);
  const pointingAt = referrers(braced);
  const inCode = codeFacts(code, constants);
  const arrays = new Map(braced.flatMap((array) => array.items.map((item) => [item, array.name])));
  const matches = braced.filter(({ fields }) => fields.get('compatible')?.tokens.at(0)?.kind === 'string');
  const isOnlyPanel = matches.length === 1 && !matches[0].fields.has('data');
  const usersOf = (struct: Initializer): Initializer[] =>
    [...new Set([struct.name, arrays.get(struct)])].flatMap((name = '') => pointingAt.get(name) ?? []);
  const compatibleOf = ({ fields }: Initializer): Stated[] =>
    (fields.get('compatible')?.tokens ?? []).slice(0, 1).map((span) => ({ value: span.text.slice(1, -1), span }));

  return braced
    .filter((struct) => isMode(struct) || isTiming(struct))
    .map((struct) => {
      const panels = (struct.owner ? [struct.owner] : usersOf(struct)).map(withOwners);
      const users = isOnlyPanel ? matches : panels.flat().flatMap((each) => [each, ...usersOf(each)]);
      const compatibles = users.flatMap(compatibleOf);
      const aliases = [...panels.flat().map(({ name }) => name), ...compatibles.map(({ value }) => String(value))];
      const described = sharedFacts(panels.map((structs) => descriptorFacts(structs, constants)));
      const facts = mergedFacts({ compatible: compatibles.at(0) }, described, inCode);
      return entryOf({ name: struct.name, aliases, span: struct.span }, () => figuresOf(struct, constants, facts));
    });
}
