import { printable } from '../text';
import { closingOf, SourceError, spanOfTokens, type Token } from './tokens';

type Operation = (a: bigint, b: bigint) => bigint | boolean;

/** From the loosest to the tightest. */
const LEVELS: readonly Readonly<Record<string, Operation>>[] = [
  { '||': (a, b) => Boolean(a || b) },
  { '&&': (a, b) => Boolean(a && b) },
  { '|': (a, b) => a | b },
  { '^': (a, b) => a ^ b },
  { '&': (a, b) => a & b },
  { '==': (a, b) => a === b, '!=': (a, b) => a !== b },
  { '<': (a, b) => a < b, '>': (a, b) => a > b, '<=': (a, b) => a <= b, '>=': (a, b) => a >= b },
  { '<<': (a, b) => a << b, '>>': (a, b) => a >> b },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': (a, b) => a * b, '/': (a, b) => a / b, '%': (a, b) => a % b },
];
const BINARY = new Map(
  LEVELS.flatMap((operations, level) => Object.entries(operations).map(([mark, apply]) => [mark, { level, apply }])),
);
const UNARY = new Map<string, (a: bigint) => bigint>([
  ['+', (a) => a],
  ['-', (a) => -a],
  ['~', (a) => ~a],
  ['!', (a) => BigInt(!a)],
]);

const INTEGER = /^(?:(0x[\da-f]{1,16}|0b[01]{1,64}|[1-9]\d{0,19})|0([0-7]{0,22}))[ul]{0,3}$/i;
const ESCAPES: Readonly<Partial<Record<string, number>>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };
const TYPE = /^(const|unsigned|signed|char|short|int|long|byte|(__)?[us](8|16|32|64)|u?int(8|16|32|64)(_t)?)$/i;
const DEEPEST = 64;

function charValue(body: string): number | undefined {
  if (body.length === 1) return body.charCodeAt(0);
  if (/^\\x[\da-f]{1,2}$/i.test(body)) return parseInt(body.slice(2), 16);
  if (/^\\[0-7]{1,3}$/.test(body)) return parseInt(body.slice(1), 8);
  return /^\\.$/.test(body) ? (ESCAPES[body[1]] ?? body.charCodeAt(1)) : undefined;
}

function cast(type: string, value: bigint): bigint {
  const bits =
    /\d+/.exec(type)?.[0] ?? (/char|byte/i.test(type) ? 8 : /short/.test(type) ? 16 : /long/.test(type) ? 64 : 32);
  return (/\b_*u|byte/i.test(type) ? BigInt.asUintN : BigInt.asIntN)(Number(bits), value);
}

/**
 * The value of a constant integer expression whose macros are expanded. `valueOf` gives that of any other name.
 * Throws a SourceError at the token that cannot be worked out.
 */
export function evaluate(tokens: readonly Token[], valueOf?: (name: string) => number | undefined): number {
  let [at, depth] = [0, 0];

  function fail(why: string, token = tokens.at(at)): never {
    if (!token) throw new SourceError('a value is missing here', spanOfTokens(tokens.slice(-1)));
    throw new SourceError(`"${printable(token.text.slice(0, 60))}" ${why}`, token);
  }

  function skip(mark: string): void {
    if (tokens.at(at)?.text !== mark) fail(`stands where "${mark}" should`);
    at++;
  }

  function bracketed(): bigint {
    const end = TYPE.test(tokens.at(at)?.text ?? '') ? closingOf(tokens, at - 1) : -1;
    if (end < 0) {
      const value = conditional();
      skip(')');
      return value;
    }
    const type = tokens.slice(at, end).map(({ text }) => text);
    if (!type.every((word) => TYPE.test(word))) fail('starts a cast to something else than an integer');
    at = end + 1;
    return cast(type.join(' '), nested(operand));
  }

  function operand(): bigint {
    const token = tokens.at(at) ?? fail('');
    const { kind, text } = token;
    at++;
    if (text === '(') return bracketed();
    const unary = UNARY.get(text);
    if (unary) return unary(nested(operand));
    if (kind === 'word') return BigInt(valueOf?.(text) ?? fail('is not defined as a constant', token));
    if (kind === 'char') return BigInt(charValue(text.slice(1, -1)) ?? fail('is not one character', token));
    const match = INTEGER.exec(text) ?? fail('is not a whole number', token);
    return BigInt(match[1] ?? `0o0${match[2]}`);
  }

  function binary(least: number): bigint {
    let left = operand();
    for (;;) {
      const token = tokens.at(at);
      const operator = token && BINARY.get(token.text);
      if (!operator || operator.level < least) return left;
      at++;
      const right = binary(operator.level + 1);
      if (!right && (token.text === '/' || token.text === '%')) fail('divides by zero', token);
      if ((right < 0 || right > 63) && (token.text === '<<' || token.text === '>>')) fail('shifts too far', token);
      left = BigInt.asIntN(64, BigInt(operator.apply(left, right)));
    }
  }

  function conditional(): bigint {
    const condition = nested(() => binary(0));
    if (tokens.at(at)?.text !== '?') return condition;
    at++;
    const ifTrue = nested(conditional);
    skip(':');
    const ifFalse = nested(conditional);
    return condition ? ifTrue : ifFalse;
  }

  function nested(read: () => bigint): bigint {
    if (++depth > DEEPEST) fail('is nested too deep');
    const value = read();
    depth--;
    return value;
  }

  const value = conditional();
  if (at < tokens.length) fail('cannot follow a value');
  return Number(value);
}
