import { evaluate } from '../../c/evaluate';
import { preprocess } from '../../c/preprocess';
import { closingOf, SourceError, spanOfTokens, splitAt, type Token } from '../../c/tokens';
import { plural, printable } from '../../text';
import { readPackets } from './byte-list';
import { dcsCode } from './dcs';
import { command, packet, refuseCounts, wait, type Step } from './steps';

type Tokens = readonly Token[];

/** Such calls do something else, or spread their bytes over several registers. */
const NO_PLAIN_WRITE = /read|page|buffer|cmdq|gpio|pin|cmd_seq|cmd_at/i;

const isCall = ({ text }: Token): boolean => /write|send|delay|sleep|dcs/i.test(text);
const valueOf = (tokens: Tokens): number => evaluate(tokens, (name) => dcsCode(name.replace(/^MIPI_DCS_/, '')));
const partsOf = (tokens: Tokens, separator = ','): Token[][] =>
  splitAt(tokens, separator).filter(({ length }) => length);
const isBraced = (tokens: Tokens): boolean => tokens.at(-1)?.text === '}';

/** What stands in the first brackets of this kind. */
function within(tokens: Tokens, bracket: string): Token[] {
  const open = tokens.findIndex(({ text }) => text === bracket);
  if (open < 0) throw new SourceError(`a ${bracket} is missing here`, spanOfTokens(tokens));
  const close = closingOf(tokens, open);
  if (close < 0) throw new SourceError(`this ${bracket} is never closed`, tokens[open]);
  const more = tokens.slice(close + 1).find(({ text }) => text !== ';');
  if (more) throw new SourceError('only one array, function or call may stand here', more);
  return tokens.slice(open + 1, close);
}

/** Vendors often write a 00 where a command has no parameters, and count it or not. */
function counted(data: Tokens, count: Tokens): number[] {
  const [bytes, length] = [isBraced(data) ? partsOf(within(data, '{')).map(valueOf) : [], valueOf(count)];
  if (length > bytes.length || bytes.slice(length).some(Boolean))
    throw new SourceError(
      `the count is ${length}, but the row has ${plural(bytes.length, 'parameter')}`,
      spanOfTokens(count),
    );
  return bytes.slice(0, length);
}

/** The rows of a struct array, by where their data stands. Undefined for the row that ends the table. */
function rowSteps(row: Tokens, text: string): Step[] | undefined {
  const span = spanOfTokens(row);
  const cells = partsOf(within(row, '{'));
  // A marker is known by its name, as its number may also be a command.
  const written = cells.map(([first]) => text.slice(first.start, first.end));
  if (written.some((name) => /END_OF_TABLE|TABLE_END/i.test(name))) return undefined;
  const marker = written.slice(0, 2).findIndex((name) => /^\w*DELAY\w*$/i.test(name));
  if (marker >= 0 && cells.length > marker + 1)
    return wait(valueOf(cells[marker + 1]) / (/UDELAY|_US$/i.test(written[marker]) ? 1000 : 1), span);
  const shape = cells.map((cell) => (isBraced(cell) || cell[0].text === 'NULL' ? 'data' : 'n')).join(' ');
  const dcs = (data: Tokens, count: Tokens): Step => command('dcs', [valueOf(cells[0]), ...counted(data, count)], span);
  // A decimal value would be the time of a wait, behind a marker that has no name.
  if (cells.length === 2 && written.every((cell) => /^0x/i.test(cell)))
    return [command('dcs', cells.map(valueOf), span)];
  switch (shape) {
    case 'n n data':
      return [dcs(cells[2], cells[1])];
    case 'n data n':
      return [dcs(cells[1], cells[2])];
    case 'n data n n':
      return [dcs(cells[1], cells[2]), ...wait(valueOf(cells[3]), span)];
    case 'n n n data':
      return [packet(valueOf(cells[0]), [valueOf(cells[1]), ...counted(cells[3], cells[2])], span)];
    default:
      throw new SourceError(
        'a row must be { command, count, { data } }, { command, { data }, count, delay } or { register, value } in hex',
        span,
      );
  }
}

function readRows(rows: readonly Tokens[], text: string): Step[] {
  const steps = rows.map((row) => {
    if (row[0].text !== '{') throw new SourceError('a row in braces should stand here', row[0]);
    return rowSteps(row, text);
  });
  const end = steps.indexOf(undefined);
  return steps.slice(0, end < 0 ? undefined : end).flatMap((some) => some ?? []);
}

/** A call is known by its name. One that writes data alone adds it to the command before. */
function addCall(steps: Step[], call: Tokens): void {
  const [{ text: name }, span] = [call[0], spanOfTokens(call)];
  const unknown = (): SourceError =>
    new SourceError(`"${printable(name.slice(0, 60))}" is no known way to send a command or to wait`, call[0]);
  if (call.at(1)?.text !== '(') throw unknown();
  const given = partsOf(within(call, '('));
  const isHandle = /^&|^\w*(ctx|dsi|dev|panel|lcd|NULL)\w*($|-)/.test(given[0]?.map(({ text }) => text).join('') ?? '');
  const values = (): number[] => given.slice(Number(isHandle)).map(valueOf);
  const standard = dcsCode(/^mipi_dsi_dcs_(\w+?)(_multi)?$/.exec(name)?.[1] ?? '');
  const last = steps.at(-1);
  if (standard !== undefined && given.length === 1) steps.push(command('dcs', [standard], span));
  else if (/delay|[mu]sleep/i.test(name) && given.length > Number(isHandle))
    steps.push(...wait(values()[0] / (/udelay|usleep|delay_?us|micro|us_?delay/i.test(name) ? 1000 : 1), span));
  else if (NO_PLAIN_WRITE.test(name)) throw unknown();
  else if (/dcs|generic|gen_|cmd|comm/i.test(name) && /write|wr_|send|seq|instr|_cmd$|^w_?c/i.test(name))
    steps.push(command(/gen/i.test(name) ? 'generic' : 'dcs', values(), span));
  else if (/dat|para/i.test(name) && last && last.kind !== 'wait')
    steps[steps.length - 1] = command(last.kind, [...last.bytes, ...values()], spanOfTokens([last.span, span]));
  else throw unknown();
}

/** The inside of an array or a function. Anything else is taken to be such an inside already. */
function unwrapped(tokens: Tokens): Tokens {
  const open = tokens.findIndex(({ text }) => text === '{');
  const isInStatement = tokens[0]?.text === 'struct' && !tokens.slice(0, open).some(({ text }) => text === '[');
  const isDeclared = open > 0 && /^[=)]$/.test(tokens[open - 1].text) && !isInStatement;
  const isFirst = !tokens.slice(0, open).some(({ text }) => text === ';');
  return (isDeclared && isFirst) || (open === 0 && tokens[1]?.text === '{') ? within(tokens, '{') : tokens;
}

/** An array or a function, or only what stands inside one. */
export function readVendorC(text: string): Step[] {
  const { tokens, assumptions } = preprocess(text);
  const assumed = assumptions.at(0);
  if (assumed)
    throw new SourceError(
      `nothing says whether ${printable(assumed.name)} is defined. Keep only the branch for this panel`,
      {
        start: assumed.start,
        end: assumed.start + 1,
      },
    );
  // Declarations and the return send nothing.
  const parts = partsOf(unwrapped(tokens), ';')
    .filter(([first, ...rest]) => !/^(return|struct|int)$/.test(first.text) || rest.some(isCall))
    .flatMap((statement) => partsOf(statement));
  if (parts.some(([first]) => first.text === '{')) return readRows(parts, text);
  if (parts.every(([first]) => first.kind === 'number'))
    return readPackets(parts.map((part) => ({ ...spanOfTokens(part), value: valueOf(part) })));
  const steps: Step[] = [];
  for (const call of parts) addCall(steps, call);
  refuseCounts(steps);
  return steps;
}
