import { BLOCK_SIZE, hex, toHex } from '../../bytes';
import { toBase64 } from '../text/base64';
import { intelRecord, motorolaRecord } from '../text/records';
import { chunks, hardwareId, identifier } from './names';

// Each gives the lines of a file.

const ROW = 16;
const REG_ROW = 24;
/** The part of a monitor's registry key that only its own computer knows. */
export const INSTANCE_PLACEHOLDER = 'INSTANCE';

export function hexLines(bytes: Uint8Array): string[] {
  return chunks(bytes, BLOCK_SIZE).flatMap((block, index) => [
    ...(index ? [''] : []),
    ...chunks(block, ROW).map((row) => toHex(row, ' ')),
  ]);
}

export function cLines(bytes: Uint8Array, name?: string): string[] {
  const rows = chunks(bytes, 8).map((row) => `\t0x${toHex(row, ', 0x')},`);
  return [`static const unsigned char ${identifier(name)}[${bytes.length}] = {`, ...rows, '};'];
}

export function deviceTreeLines(bytes: Uint8Array): string[] {
  const rows = chunks(bytes, ROW).map((row) => `\t\t\t${toHex(row, ' ')}`);
  return ['/dts-v1/;', '', '/ {', '\tdisplay {', '\t\tedid = [', ...rows, '\t\t];', '\t};', '};'];
}

export function intelHexLines(bytes: Uint8Array): string[] {
  return [...chunks(bytes, ROW).map((row, at) => intelRecord(0, at * ROW, row)), intelRecord(1, 0, [])];
}

export function srecLines(bytes: Uint8Array): string[] {
  const rows = chunks(bytes, ROW).map((row, at) => motorolaRecord(1, at * ROW, row));
  return [
    motorolaRecord(0, 0, new TextEncoder().encode('EDID')),
    ...rows,
    motorolaRecord(5, rows.length, []),
    motorolaRecord(9, 0, []),
  ];
}

export function base64Lines(bytes: Uint8Array): string[] {
  return chunks(bytes, 57).map(toBase64);
}

export function memLines(bytes: Uint8Array): string[] {
  return [`// EDID for $readmemh: ${bytes.length} words of 8 bits`, ...chunks(bytes, 1).map((byte) => toHex(byte))];
}

export function coeLines(bytes: Uint8Array): string[] {
  const rows = chunks(bytes, ROW).map(
    (row, at, all) => toHex(row, ', ').toUpperCase() + (at + 1 < all.length ? ',' : ';'),
  );
  return ['; EDID, 8 bits wide', 'memory_initialization_radix=16;', 'memory_initialization_vector=', ...rows];
}

export function mifLines(bytes: Uint8Array): string[] {
  const digits = (bytes.length - 1).toString(16).length;
  const rows = Array.from(bytes, (byte, at) => `\t${hex(at, digits).slice(2)} : ${hex(byte).slice(2)};`);
  return [
    'WIDTH=8;',
    `DEPTH=${bytes.length};`,
    'ADDRESS_RADIX=HEX;',
    'DATA_RADIX=HEX;',
    '',
    'CONTENT BEGIN',
    ...rows,
    'END;',
  ];
}

export function overrideKey(bytes: Uint8Array): string {
  return `HKEY_LOCAL_MACHINE\\SYSTEM\\CurrentControlSet\\Enum\\DISPLAY\\${hardwareId(bytes)}\\${INSTANCE_PLACEHOLDER}\\Device Parameters\\EDID_OVERRIDE`;
}

/** Windows takes an override as one value for each block. */
export function regLines(bytes: Uint8Array): string[] {
  const values = chunks(bytes, BLOCK_SIZE).flatMap((block, index) =>
    chunks(block, REG_ROW).map(
      (row, at, all) => (at ? '  ' : `"${index}"=hex:`) + toHex(row, ',') + (at + 1 < all.length ? ',\\' : ''),
    ),
  );
  return [
    'Windows Registry Editor Version 5.00',
    '',
    `; Before importing, replace ${INSTANCE_PLACEHOLDER} with the last part of the monitor's "Device instance path" in Device Manager.`,
    `[${overrideKey(bytes)}]`,
    ...values,
    '',
  ];
}

export function infLines(bytes: Uint8Array, name?: string): string[] {
  const id = hardwareId(bytes);
  const title =
    (name ?? '')
      .replace(/[^\w .+()-]+/g, ' ')
      .trim()
      .slice(0, 64) || id;
  const platforms = ['NTx86', 'NTamd64', 'NTarm64'];
  return [
    '[Version]',
    'Signature="$WINDOWS NT$"',
    'Class=Monitor',
    'ClassGuid={4D36E96E-E325-11CE-BFC1-08002BE10318}',
    'Provider=%Provider%',
    'DriverVer=01/01/2024,1.0.0.0',
    '',
    '[Manufacturer]',
    `%Provider%=Monitors,${platforms.join(',')}`,
    '',
    ...platforms.flatMap((platform) => [`[Monitors.${platform}]`, `%Monitor%=Install,MONITOR\\${id}`, '']),
    '[Install]',
    '',
    '[Install.HW]',
    'AddReg=Override',
    '',
    '[Override]',
    ...chunks(bytes, BLOCK_SIZE).map(
      (block, index) => `HKR,EDID_OVERRIDE,"${index}",0x01,${Array.from(block, (byte) => hex(byte)).join(',')}`,
    ),
    '',
    '[Strings]',
    'Provider="EDID Workbench"',
    `Monitor="${title} (EDID override)"`,
  ];
}

/** macOS finds an override by the numbers of the vendor and the product. */
export function macIds(bytes: Uint8Array): { vendor: number; product: number } {
  return { vendor: (bytes[8] << 8) | bytes[9], product: (bytes[11] << 8) | bytes[10] };
}

export function propertyListLines(bytes: Uint8Array): string[] {
  const { vendor, product } = macIds(bytes);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "http://www.apple.com/DTDs/PropertyList-1.0.dtd">',
    '<plist version="1.0">',
    '<dict>',
    '\t<key>DisplayProductID</key>',
    `\t<integer>${product}</integer>`,
    '\t<key>DisplayVendorID</key>',
    `\t<integer>${vendor}</integer>`,
    '\t<key>IODisplayEDID</key>',
    '\t<data>',
    ...chunks(bytes, 51).map((row) => `\t${toBase64(row)}`),
    '\t</data>',
    '</dict>',
    '</plist>',
  ];
}

export function phoenixLines(bytes: Uint8Array): string[] {
  const digits = Math.max(2, (bytes.length - 1).toString(16).length);
  const upper = (row: Uint8Array): string => toHex(row, ' ').toUpperCase();
  return [
    'EDID BYTES:',
    '0x'.padEnd(digits + 3) + upper(Uint8Array.from({ length: ROW }, (_, column) => column)),
    ' '.repeat(digits + 2) + '-'.repeat(ROW * 3),
    ...chunks(bytes, ROW).map((row, at) => `${hex(at * ROW, digits).slice(2)} | ${upper(row)}`),
  ];
}
