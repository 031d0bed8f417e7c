import assert from 'node:assert/strict';
import { evaluate } from '../../../server/src/core/c/evaluate';
import { preprocess } from '../../../server/src/core/c/preprocess';

const valueOf = (text, headers?) => evaluate(preprocess(text, headers).tokens);

describe('constant C expressions', () => {
  it('have the values that a compiler gives', () => {
    const cases = {
      '1 + 2 * 3 - 8 / 3': 5,
      '10 - 2 - 3': 5,
      '0x10u | 0b11 | 010 << 2': 51,
      "'A' + '\\n' + '\\x01' + '\\0'": 76,
      '(u8)~0 + (unsigned char)0x1ff + (int8_t)255': 509,
      '-7 / 2 + !0 + (2 > 1 ? 10 : 20)': 8,
      '1 /* + 1 */ + // 5\n 2': 3,
      '#define A 2\n#define TWICE(x) ((x) * A)\nTWICE(TWICE(1 + A))': 12,
      '#define H_FP 4\n#define OF(a) a ## _FP\nOF(H)': 4,
      '#define A 1 + \\\r\n 2\r\nA * 2': 5,
      '#define A 1\n#if A && !defined(B)\n#undef A\n#define A 7\n#elif 1\n#define A 8\n#endif\nA': 7,
      '#if 0\n#if 1\n1\n#else\n2\n#endif\n#else\n3\n#endif': 3,
      '#ifdef CONFIG_X\n1\n#else\n2\n#endif': 1,
    };
    for (const [text, value] of Object.entries(cases)) assert.equal(valueOf(text), value, text);
    assert.equal(valueOf('W', ['#ifndef H\n#define H\n#define W 800\nint x;\n#endif']), 800);
  });

  it('are refused at the token that is at fault', () => {
    const cases = [
      ['1 + WIDTH', /"WIDTH" is not defined/, 4],
      ['#define A B\n1 + A', /"B" is not defined/, 16],
      ['#define A A\nA', /"A" is not defined/, 12],
      ['1 / 0', /divides by zero/, 2],
      ['33.3', /not a whole number/, 0],
      ['089', /not a whole number/, 0],
      ['1 2', /cannot follow/, 2],
      ['1 +', /missing/, 2],
      ['('.repeat(5000), /too deep/, 64],
    ];
    for (const [text, message, start] of cases)
      assert.throws(
        () => valueOf(text),
        (error) => message.test(error.message) && error.span.start === start,
        text.slice(0, 20),
      );
    const bomb = Array.from({ length: 40 }, (_, n) => `#define A${n + 1} A${n} A${n}\n`).join('');
    assert.throws(() => valueOf(`${bomb}A40`), /expand too far/);
  });
});
