import { copyOf } from '../bytes';
import { UserError } from '../errors';
import { listed } from '../text';
import { extensionOf } from './written/names';
import { tableLines } from './written/table';
import {
  base64Lines,
  cLines,
  coeLines,
  deviceTreeLines,
  hexLines,
  infLines,
  intelHexLines,
  memLines,
  mifLines,
  phoenixLines,
  propertyListLines,
  regLines,
  srecLines,
} from './written/text-forms';
import { writeEdidYaml } from './yaml';

export { installAdvice } from './written/advice';

export interface Form {
  readonly id: string;
  readonly label: string;
  /** With its dot. */
  readonly extension: string;
  /** It is not text. Every other form is UTF-8. */
  readonly binary: boolean;
}

export interface WriteOptions {
  /** What the EDID is called in the file, where the form names it. Any text will do. */
  readonly name?: string;
  /** A table as CSV instead of Markdown. */
  readonly csv?: boolean;
}

interface Writer extends Form {
  readonly otherExtensions: readonly string[];
  write(bytes: Uint8Array, options: WriteOptions): Uint8Array;
}

function textForm(
  id: string,
  label: string,
  extensions: string,
  lines: (bytes: Uint8Array, options: WriteOptions) => string[],
  lineEnd = '\n',
): Writer {
  const [extension, ...otherExtensions] = extensions.split(' ');
  const write: Writer['write'] = (bytes, options) =>
    new TextEncoder().encode(lines(bytes, options).join(lineEnd) + lineEnd);
  return { id, label, extension, otherExtensions, binary: false, write };
}

const WRITERS: readonly Writer[] = [
  { id: 'bin', label: 'Binary', extension: '.bin', otherExtensions: ['.raw', '.rom'], binary: true, write: copyOf },
  textForm('hex', 'Hex dump', '.edid .hex .txt', hexLines),
  textForm('c', 'C array', '.c .h .cpp .hpp .inc', (bytes, { name }) => cLines(bytes, name)),
  textForm('dts', 'Device tree', '.dts .dtsi .dtso', deviceTreeLines),
  textForm('ihex', 'Intel HEX', '.ihex .ihx .mcs', intelHexLines),
  textForm('srec', 'Motorola S-record', '.srec .s19 .mot', srecLines),
  textForm('reg', 'Windows registry override', '.reg', regLines, '\r\n'),
  textForm('inf', 'Windows INF override', '.inf', (bytes, { name }) => infLines(bytes, name), '\r\n'),
  textForm('plist', 'macOS override', '.plist', propertyListLines),
  textForm('dat', 'Phoenix EDID Designer', '.dat', phoenixLines, '\r\n'),
  textForm('base64', 'Base64', '.b64 .base64', base64Lines),
  textForm('mem', 'Verilog memory ($readmemh)', '.mem .vmem', memLines),
  textForm('coe', 'Xilinx COE', '.coe', coeLines),
  textForm('mif', 'Quartus MIF', '.mif', mifLines),
  textForm('table', 'Datasheet table', '.md .csv .table', (bytes, { csv = false }) => tableLines(bytes, csv)),
  textForm('yaml', 'EDID as YAML', '.edid.yaml .yml', (bytes) => [writeEdidYaml(bytes).replace(/\n$/, '')]),
];

export const FORMS: readonly Form[] = WRITERS.map(({ id, label, extension, binary }) => ({
  id,
  label,
  extension,
  binary,
}));

export function writeForm(id: string, bytes: Uint8Array, options: WriteOptions = {}): Uint8Array {
  const writer = WRITERS.find((form) => form.id === id);
  if (!writer) throw new UserError(`There is no form "${id}". The forms are ${listed(FORMS.map((form) => form.id))}.`);
  return writer.write(bytes, options);
}

export function formOfFileName(name: string): string | undefined {
  const extension = extensionOf(name);
  return WRITERS.find((form) =>
    [form.extension, ...form.otherExtensions].some((known) => extension && known.endsWith(extension)),
  )?.id;
}
