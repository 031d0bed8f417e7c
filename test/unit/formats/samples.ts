import { toHex } from '../../../server/src/core/bytes';
import { chunks } from '../../../server/src/core/formats/written/names';
import { intelRecord, motorolaRecord } from '../../../server/src/core/formats/text/records';

// EDIDs written the way other tools and people write them. Each takes any bytes and gives a text.

const h = (value, digits = 2) => value.toString(16).padStart(digits, '0');
const H = (value, digits = 2) => h(value, digits).toUpperCase();
const bits = (byte) => byte.toString(2).padStart(8, '0');
const signed = (byte) => String((byte << 24) >> 24);
const list = (bytes, each, between = ', ') => Array.from(bytes, each).join(between);
const rows = (bytes, width, each, between = '\n') =>
  chunks(bytes, width)
    .map((row, at) => each(row, at * width))
    .join(between);
const lines = (bytes, each) => list(bytes, each, '\n');
const spaced = (row) => toHex(row, ' ');
const prefixed = (row) => list(row, (byte) => `0x${h(byte)}`);
const ascii = (row) => list(row, (byte) => (byte > 31 && byte < 127 ? String.fromCharCode(byte) : '.'), '');
const words = (row, size, little) => list(chunks(row, size), (word) => toHex(little ? word.toReversed() : word), ' ');
const base64 = (bytes) => Buffer.from(bytes).toString('base64');
const wrap = (text, width, between = '\n') => text.match(new RegExp(`.{1,${width}}`, 'g')).join(between);
const logged = (prefix) => (bytes) => rows(bytes, 16, (row, at) => prefix(at) + spaced(row));
const NAMES = ['Header', '', 'Size, 60 cm', 'Add 10 to 1990', 'Timing 1 bits 7:0', 'FACE'];
const nameAt = (at) => (at < 8 ? (at ? '' : 'Header') : NAMES[at % NAMES.length]);
const noise = (length) => Uint8Array.from({ length }, (_, at) => (at * 73 + 41) % 251);
const inImage = (bytes, at) => Buffer.concat([noise(at), bytes, noise(1024 - (at % 128))]);

/** Folds equal rows into `*`, as hexdump and od do. */
function folded(bytes, each, end) {
  const all = chunks(bytes, 16).map((row, at, others) =>
    at && toHex(row) === toHex(others[at - 1]) ? '*' : each(row, at * 16),
  );
  return [...all.filter((line, at) => line !== '*' || all[at - 1] !== '*'), end].join('\n') + '\n';
}

const pythonByte = (byte) =>
  ({ 9: '\\t', 10: '\\n', 13: '\\r', 39: "\\'", 92: '\\\\' })[byte] ??
  (byte > 31 && byte < 127 ? String.fromCharCode(byte) : `\\x${h(byte)}`);

/** Blocks can be added to these and removed from them. */
export const RESIZABLE = {
  'one byte a line with comments': (b) => lines(b, (byte, at) => `${h(byte)}  # ${nameAt(at)} 00 ff\n`),
  'offsets and comments': (b) => rows(b, 8, (row, at) => `${h(at, 4)}: ${spaced(row)}  // ab cd`),
  'offsets without colons': (b) => rows(b, 16, (row, at) => `${h(at, 3)} ${spaced(row)}`),
  'decimal offsets': (b) => rows(b, 16, (row, at) => `${String(at).padStart(3, '0')} | ${spaced(row)}`),
  'unpadded hex': (b) => rows(b, 16, (row) => list(row, (byte) => h(byte, 1), ' ')),
  tabs: (b) => rows(b, 16, (row) => toHex(row, '\t')),
  semicolons: (b) => rows(b, 16, (row) => toHex(row, ';')),
  'decimal a line': (b) => lines(b, String),
  'decimal with spaces': (b) => list(b, String, ' '),
  binary: (b) => rows(b, 8, (row) => list(row, bits, ' ')),
  'percent escapes': (b) => `https://example.com/?edid=${list(b, (byte) => `%${H(byte)}`, '')}&x=1`,
  'mail quote': (b) =>
    `On Monday you wrote:\n> > Here:\n> >\n${logged(() => '> > ')(b)}\n> >\n> > 20 of them\n\nThanks`,
  'commented out': (b) => `# The panel:\n${logged(() => '# ')(b)}\nx = 1\n`,
  'block comment': (b) => `/*\n * The panel:\n${logged(() => ' * ')(b)}\n */\nint x;\n`,
  'Markdown fence': (b) => `See:\n\`\`\`\n${logged(() => '')(b)}\n\`\`\`\nbe 10 ok\n`,
  journalctl: logged(
    (at) => `Dec 24 10:15:${10 + (at >> 7)} host-01 kernel: \t[0${at >> 7}] ${at < 128 ? 'GOOD' : 'BAD '} `,
  ),
  'ISO timestamps': logged((at) => `2026-01-02T03:04:05.${100000 + at * 7}+00:00 box app[12]: `),
  logcat: logged((at) => `12-24 10:15:00.${100 + at}  1234  1250 D HdmiEdid: `),
  'bare time': logged(() => '10:15:00 '),
  'grep prefix': logged((at) => `logs/Xorg.0.log:${90 + at / 16}:`),
  'colour codes': logged(() => '\x1b[32m[    1.500000] \x1b[0m\x1b[33mdrm\x1b[0m: '),
  'no-break spaces': (b) => rows(b, 16, (row) => toHex(row, '\xa0')),
  print_hex_dump: (b) =>
    rows(b, 16, (row, at) => `[    3.${100200 + at}] edid: ${h(at, 8)}: ${spaced(row)}  ${ascii(row)}`),
  'xxd -g1 -u': (b) => rows(b, 16, (row, at) => `${h(at, 8)}: ${spaced(row).toUpperCase()}  ${ascii(row)}`),
  'xxd -g4 -c32': (b) => rows(b, 32, (row, at) => `${h(at, 8)}: ${words(row, 4, false)}  ${ascii(row)}`),
  'xxd -e': (b) => rows(b, 16, (row, at) => `${h(at, 8)}: ${words(row, 4, true)}  ${ascii(row)}`),
  'xxd -c4': (b) => rows(b, 4, (row, at) => `${h(at, 8)}: ${words(row, 2, false)}  ${ascii(row)}`),
  'xxd -p': (b) => rows(b, 30, (row) => toHex(row)),
  'xxd -i': (b) =>
    `unsigned char edid_bin[] = {\n${rows(b, 12, (row) => `  ${prefixed(row)}`, ',\n')}\n};\nunsigned int edid_bin_len = ${b.length};\n`,
  'hexdump -C': (b) =>
    folded(
      b,
      (row, at) => `${h(at, 8)}  ${spaced(row.subarray(0, 8))}  ${spaced(row.subarray(8))}  |${ascii(row)}|`,
      h(b.length, 8),
    ),
  hexdump: (b) => folded(b, (row, at) => `${h(at, 7)} ${words(row, 2, true)}`, h(b.length, 7)),
  'od -tx1': (b) =>
    folded(b, (row, at) => `${at.toString(8).padStart(7, '0')} ${spaced(row)}`, b.length.toString(8).padStart(7, '0')),
  'od -Ax -tx1z': (b) => folded(b, (row, at) => `${h(at, 6)} ${spaced(row)}  >${ascii(row)}<`, h(b.length, 6)),
  'od -Ad -tu1': (b) =>
    folded(
      b,
      (row, at) => `${String(at).padStart(7, '0')} ${list(row, (byte) => String(byte).padStart(3), ' ')}`,
      String(b.length).padStart(7, '0'),
    ),
  'od -b': (b) =>
    rows(
      b,
      16,
      (row, at) => `${at.toString(8).padStart(7, '0')} ${list(row, (byte) => byte.toString(8).padStart(3, '0'), ' ')}`,
    ),
  od: (b) =>
    rows(
      b,
      16,
      (row, at) =>
        `${at.toString(8).padStart(7, '0')} ${list(chunks(row, 2), ([low, high]) => (high * 256 + low).toString(8).padStart(6, '0'), ' ')}`,
    ),
  'od -tx8': (b) => rows(b, 16, (row, at) => `${at.toString(8).padStart(7, '0')} ${words(row, 8, true)}`),
  'Format-Hex': (b) =>
    `\n   Path: C:\\edid.bin\n\n           ${spaced(Uint8Array.from({ length: 16 }, (_, at) => at)).toUpperCase()}\n\n${rows(b, 16, (row, at) => `${H(at, 8)}   ${spaced(row).toUpperCase()}  ${list(row, (byte) => (byte > 160 ? String.fromCharCode(byte) : ascii([byte])), '')}`)}\n`,
  certutil: (b) =>
    rows(
      b,
      16,
      (row, at) => `${h(at, 4)}\t${spaced(row.subarray(0, 8))}  ${spaced(row.subarray(8))}   ${ascii(row)}`,
      '\r\n',
    ),
  WinDbg: (b) =>
    rows(
      b,
      16,
      (row, at) =>
        `fffff802\`${h(0x1a2b3000 + at, 8)}  ${spaced(row.subarray(0, 8))}-${spaced(row.subarray(8))}  ${ascii(row)}`,
    ),
  'U-Boot md.l': (b) =>
    `=> md.l 82000000 40\n${rows(b, 16, (row, at) => `${h(0x82000000 + at, 8)}: ${words(row, 4, true)}    ${ascii(row)}`)}\n=> `,
  'gdb x/xb': (b) =>
    rows(
      b,
      8,
      (row, at) =>
        `0x${h(0x555555558020 + at)} <edid${at ? `+${at}` : ''}>:\t${list(row, (byte) => `0x${h(byte)}`, '\t')}`,
    ),
  'gdb x/xw': (b) =>
    rows(b, 16, (row, at) => `0x${h(0x20000000 + at)}:\t0x${words(row, 4, true).replaceAll(' ', '\t0x')}`),
  'gdb print': (b) => `$1 = {${list(b, (byte) => `0x${h(byte, 1)}`)}}`,
  i2ctransfer: (b) => `$ i2ctransfer -y 1 w1@0x50 0x00 r256\n${list(b, (byte) => `0x${h(byte)}`, ' ')}\n$ `,
  'sized C array': (b) => `static const u8 edid[${b.length}] = { ${rows(b, 16, prefixed, ',\n\t')} };\n`,
  'C array with a macro': (b) =>
    `#define EDID_LEN ${b.length}\nconst uint8_t edid[EDID_LEN] =\n{\n${rows(b, 8, (row, at) => `  /* ${h(at)} */ ${list(row, (byte) => `0x${H(byte)}U`)}, // 12, 34`)}\n};\n`,
  'C array, one a line': (b) =>
    `u8 edid[] = {\n${lines(b, (byte, at) => `\t0x${h(byte)}, /* ${at}: ${nameAt(at)} */`)}\n};`,
  'C array with decimals': (b) =>
    `u8 edid[] = {\n${rows(b, 10, (row) => `\t${list(row, (byte) => (byte < 20 ? String(byte) : `0x${h(byte)}`))},`)}\n};`,
  'C array of words': (b) =>
    `u32 edid[${b.length / 4}] = {\n${rows(b, 16, (row) => `\t0x${words(row, 4, true).replaceAll(' ', ', 0x')},`)}\n};`,
  'C strings': (b) =>
    `const char *edid =\n${rows(b, 16, (row) => `\t"${list(row, (byte) => `\\x${h(byte)}`, '')}"`)};\n`,
  'octal string': (b) => `read(3, "${list(b, (byte) => `\\${byte.toString(8)}`, '')}", 4096) = 256`,
  'Python bytes': (b) => `>>> edid\nb'${list(b, pythonByte, '')}'\n>>> `,
  'Python fromhex': (b) => `EDID = bytes.fromhex(\n${rows(b, 16, (row) => `    "${toHex(row)}"`)}\n)\n`,
  'Python list of strings': (b) => `[${list(b, (byte) => `'0x${h(byte, 1)}'`)}]`,
  'Python escapes': (b) =>
    `EDID = (\n${rows(b, 16, (row) => `    b'${list(row, (byte) => `\\x${h(byte)}`, '')}'`)}\n)\n`,
  Rust: (b) =>
    `pub const EDID: [u8; ${b.length}] = [\n${rows(b, 16, (row) => `    ${list(row, (byte) => `0x${h(byte)}u8`)},`)}\n];\n`,
  Go: (b) => `var edid = []byte{\n${rows(b, 12, (row) => `\t${prefixed(row)},`)}\n}\n`,
  'Go println': (b) => `edid: [${list(b, String, ' ')}]`,
  Java: (b) =>
    `byte[] edid = new byte[] {\n${rows(b, 8, (row) => `    ${list(row, (byte) => `${byte > 127 ? '(byte) ' : ''}0x${H(byte)}`)}`, ',\n')}\n};\n`,
  'Java toString': (b) => `[${list(b, signed)}]`,
  'Visual Basic': (b) =>
    `Dim edid() As Byte = { _\n${rows(b, 16, (row) => `  ${list(row, (byte) => `&H${H(byte)}`)}`, ', _\n')} }\n`,
  Pascal: (b) =>
    `const Edid: array[0..${b.length - 1}] of Byte = (\n${rows(b, 16, (row) => `  ${list(row, (byte) => `$${H(byte)}`)}`, ',\n')});\n`,
  PowerShell: (b) => `[byte[]]$edid = ${list(b, (byte) => `0x${H(byte)}`, ',')}\nWrite-Host 1\n`,
  VHDL: (b) =>
    `type rom_t is array (0 to ${b.length - 1}) of std_logic_vector(7 downto 0);\nconstant EDID : rom_t := (\n${rows(b, 8, (row) => `  ${list(row, (byte) => `x"${H(byte)}"`)}`, ', -- 00\n')}\n);\n`,
  SystemVerilog: (b) =>
    `logic [7:0] edid [0:${b.length - 1}] = '{\n${rows(b, 8, (row) => `  ${list(row, (byte) => `8'h${H(byte)}`)}`, ',\n')}\n};\n`,
  'Verilog assignments': (b) => `initial begin\n${lines(b, (byte, at) => `  rom[${at}] = 8'h${H(byte)};`)}\nend\n`,
  'GNU assembler': (b) => `edid:\n${rows(b, 8, (row) => `\t.byte ${prefixed(row)}`)}\n\t.align 4\n`,
  'Intel assembler': (b) =>
    rows(
      b,
      8,
      (row, at) => `${at ? '' : 'EDID:'}\tDB ${list(row, (byte) => `${byte > 159 ? '0' : ''}${H(byte)}h`)} ; 8 bytes`,
    ),
  'device tree cells': (b) =>
    `panel {\n\tedid = /bits/ 8 <${rows(b, 8, (row) => prefixed(row).replaceAll(',', ''), '\n\t\t')}>;\n\treg = <0x50>;\n};`,
  'JSON numbers': (b) => JSON.stringify({ id: 1, edid: [...b], modes: [60, 50] }, undefined, 2),
  'JSON on one line': (b) => JSON.stringify({ edid: { type: 'Buffer', data: [...b] }, more: [1, 2] }),
  'JSON hex': (b) => JSON.stringify({ edid: toHex(b), id: 'abcd' }),
  'JSON with line breaks': (b) => JSON.stringify({ log: `EDID:\n${logged(() => '\t')(b)}\nend` }),
  'JSON base64': (b) => `{"edid":"${base64(b).replaceAll('/', '\\/')}","id":"abcd"}`,
  'YAML list': (b) => `edid:\n${lines(b, (byte) => `  - 0x${h(byte)}`)}\nname: x\n`,
  XML: (b) => `<monitor><edid>${toHex(b).toUpperCase()}</edid><id>1234</id></monitor>`,
  'XML elements': (b) => `<edid>\n${lines(b, (byte) => `  <byte>${byte}</byte>`)}\n</edid>`,
  'HTML breaks': (b) => `<p>${rows(b, 16, spaced, '<br>\n')}</p>`,
  'reg query': (b) => `\r\nHKEY_LOCAL_MACHINE\\X\r\n    EDID    REG_BINARY    ${toHex(b).toUpperCase()}\r\n\r\n`,
  'CSV of displays': (b) => `name,edid,width\nbench,${toHex(b)},1920\n`,
  'grid in a spreadsheet': (b) =>
    `,${list(Array.from({ length: 16 }), (_, at) => H(at, 1), ',')}\n${rows(b, 16, (row, at) => `${H(at)},${toHex(row, ',').toUpperCase()}`)}`,
  'quoted grid': (b) => rows(b, 16, (row) => list(row, (byte) => `"${H(byte)}"`, ',')),
  'Markdown grid': (b) =>
    `| at | 0 | 1 |\n|---|---|---|\n${rows(b, 8, (row, at) => `| 0x${h(at)} | ${toHex(row, ' | ')} |`)}`,
  'table with semicolons': (b) =>
    `Title;;\nByte;Name;Hex;Dec\n${lines(b, (byte, at) => `${at};${nameAt(at)};${H(byte, 1)};${byte}`)}`,
  'table with notes': (b) => lines(b, (byte, at) => `${H(at)}h\t${H(byte)}\t${nameAt(at)}`),
  'table of decimals': (b) => lines(b, (byte, at) => `${at + 1},"${nameAt(at)}",${byte}`),
  'datasheet over pages': (b) =>
    lines(
      b,
      (byte, at) =>
        `${at % 50 === 49 ? '\n  Rev 01   22 of 30\nAddr  Hex\n' : ''} ${H(at)}  ${nameAt(at)}   ${H(byte)}  ${bits(byte)}  ${byte}  ${at % 9 === 8 ? '60 Hz' : ''}`,
    ),
  readmemb: (b) => lines(b, bits),
  'memory of words': (b) => `@0\n${rows(b, 4, (row) => words(row, 4, true))}`,
  'memory with addresses': (b) => rows(b, 16, (row, at) => `@${H(at, 8)} ${spaced(row)}`),
  'decimal COE': (b) => `memory_initialization_radix=10;\nmemory_initialization_vector=\n${list(b, String, ',\n')};\n`,
  'MIF with ranges': (b) =>
    `-- ROM\nWIDTH=8;\nDEPTH=${b.length};\nADDRESS_RADIX=UNS;\nDATA_RADIX=BIN;\nCONTENT BEGIN\n\t0 : ${bits(0)};\n\t[1..6] : ${bits(255)};\n${lines(b.subarray(7), (byte, at) => `\t${at + 7} : ${bits(byte)};`)}\nEND;\n`,
  'TI-TXT': (b) => `@F000\n${rows(b, 16, spaced).toUpperCase()}\nq\n`,
  'Intel HEX at a high address': (b) =>
    [intelRecord(4, 0, [8, 1]), rows(b, 32, (row, at) => intelRecord(0, 0x4000 + at, row)), intelRecord(1, 0, [])].join(
      '\r\n',
    ),
  'S3 records': (b) => rows(b, 28, (row, at) => `> ${motorolaRecord(3, 0x08000000 + at, row)}`),
  'base64 in a mail': (b) => `> edid:\n> ${wrap(base64(b), 64, '\n> ')}\n> Regards\n`,
  'base64 in a log': (b) => `[ 1.5] edid ${wrap(base64(b), 60, '\n[ 1.6] edid ')}\n[ 1.7] done\n`,
  'base64 between armour': (b) =>
    `-----BEGIN CERTIFICATE-----\r\n${wrap(base64(b), 64, '\r\n')}\r\n-----END CERTIFICATE-----\r\n`,
  'base64 for URLs': (b) => `edid=${Buffer.from(b).toString('base64url')}&x=1`,
};

/** Only bytes can change in these. */
export const FIXED = {
  i2cset: (b) => lines(b, (byte, at) => `i2cset -y 1 0x50 0x${h(at)} 0x${h(byte)}`),
  'wrapped inside pairs': (b) => wrap(toHex(b), 75),
  'first line without its prefix': (b) => logged((at) => (at ? `[    4.${700 + at * 3}] [drm] ` : ''))(b),
  'interleaved log': (b) =>
    rows(
      b,
      16,
      (row, at) =>
        `${at === 48 ? '[    4.9] usb 1-4: new device 03\n' : ''}[    4.${700 + at * 3}] \t[00] BAD  ${spaced(row)}`,
    ),
  'headings between blocks': (b) =>
    rows(b, 128, (block, at) => `EDID block ${at / 128}, 128 bytes:\n${logged(() => '  ')(block)}\n`),
  'an array for each block': (b) =>
    rows(
      b,
      128,
      (block, at) => `static u8 block${at / 128}[128] = {\n${rows(block, 8, (row) => `\t${prefixed(row)},`)}\n};\n`,
    ),
  'nested arrays': (b) =>
    `u8 edid[][128] = {\n${rows(b, 128, (block) => `\t{\n${rows(block, 8, (row) => `\t\t${prefixed(row)},`)}\n\t},`)}\n};`,
  'C array with characters': (b) =>
    `u8 edid[] = {\n${rows(b, 8, (row) => `\t${list(row, (byte) => (/[\w ,]/.test(String.fromCharCode(byte)) ? `'${String.fromCharCode(byte)}'` : `0x${h(byte)}`))},`)}\n};`,
  'named rows': (b) =>
    rows(b, 8, (row, at) => `${['header', 'serial number', 'basic params 2'][(at / 8) % 3]}:   ${spaced(row)}`),
  'register pairs': (b) =>
    `struct reg init[] = {\n${lines(b, (byte, at) => `\t{ 0x${h(at % 256)}, 0x${h(byte)} },`)}\n};`,
  'Verilog case': (b) =>
    `case (address)\n${lines(b, (byte, at) => `  9'h${H(at)}: data <= 8'b${bits(byte)};`)}\n  default: data <= 8'h00;\nendcase`,
  'VHDL with indices': (b) =>
    `constant ROM : rom_t := (\n${rows(b, 4, (row, at) => `  ${list(row, (byte, index) => `${at + index} => x"${H(byte)}"`)},`)}\n  others => x"00");`,
  Kotlin: (b) =>
    `val edid = byteArrayOf(\n${rows(b, 8, (row) => `    ${list(row, (byte) => `0x${H(byte)}${byte > 127 ? '.toByte()' : ''}`)},`)}\n)`,
  'xxd -b': (b) => rows(b, 6, (row, at) => `${h(at, 8)}: ${list(row, bits, ' ').padEnd(53)}  ${ascii(row)}`),
  'xxd -c12': (b) => rows(b, 12, (row, at) => `${h(at, 8)}: ${words(row, 2, false).padEnd(29)}  ${ascii(row)}`),
  hexyl: (b) =>
    rows(
      b,
      16,
      (row, at) =>
        `│${h(at, 8)}│ ${spaced(row.subarray(0, 8))} ┊ ${spaced(row.subarray(8))} │${ascii(row.subarray(0, 8))}┊${ascii(row.subarray(8))}│`,
    ),
  'added in a diff': (b) =>
    `--- /dev/null\n+++ b/edid.h\n@@ -0,0 +1,18 @@\n+u8 edid[] = {\n${rows(b, 16, (row) => `+\t${prefixed(row)},`)}\n+};\n`,
  'changed in a diff': (b) =>
    `@@ -1,16 +1,16 @@\n${rows(b, 16, (row, at) => (at === 0 ? ` ${spaced(row)}` : `-${spaced(row.with(15, 0x77))}\n+${spaced(row)}`))}\n`,
  'diff marks alone': logged(() => '-'),
  'firmware as hexdump -C': (b) =>
    rows(inImage(b, 219), 16, (row, at) => `${h(at, 8)}  ${spaced(row)}  |${ascii(row)}|`),
  'firmware as xxd': (b) =>
    rows(inImage(b, 256), 16, (row, at) => `${h(at, 8)}: ${words(row, 2, false)}  ${ascii(row)}`),
  'firmware as one line': (b) => toHex(inImage(b, 333)),
  'firmware as a C array': (b) => `u8 image[] = {\n${rows(inImage(b, 100), 12, (row) => `  ${prefixed(row)},`)}\n};`,
  'firmware as Intel HEX': (b) => rows(inImage(b, 77), 16, (row, at) => intelRecord(0, at, row)),
  'firmware as base64': (b) => wrap(base64(inImage(b, 301)), 76),
};
