import { toHex } from '../../bytes';

/** Any text as a name that C, a device tree and an assembler all accept. */
export function identifier(name: string | undefined): string {
  const plain = (name ?? '')
    .replace(/[^A-Za-z\d]+/g, '_')
    .replace(/^_|_$/g, '')
    .toLowerCase()
    .slice(0, 48);
  if (!plain) return 'edid';
  if (/^\d/.test(plain)) return `edid_${plain}`;
  return plain.includes('edid') ? plain : `${plain}_edid`;
}

/** The id under which Windows lists a monitor, such as AUO405C. */
export function hardwareId(bytes: Uint8Array): string {
  const vendor = (bytes[8] << 8) | bytes[9];
  const letters = [10, 5, 0].map((shift) => String.fromCharCode(64 + ((vendor >> shift) & 31))).join('');
  return letters.replace(/[^A-Z]/g, '_') + toHex(Uint8Array.of(bytes[11], bytes[10])).toUpperCase();
}

export function chunks(bytes: Uint8Array, size: number): Uint8Array[] {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) => bytes.subarray(at * size, (at + 1) * size));
}

/** A path less its extension. A version such as the ".0" of "B116XAK01.0" is part of the name. */
export function withoutExtension(path: string): string {
  return path.replace(/(?<=[^/\\])(\.edid)?\.(?!\d+$)[^./\\]+$/i, '');
}

/** The name of a file, without its folder and its extension. */
export function fileStem(path: string): string {
  return withoutExtension(path).replace(/^.*[/\\]/, '');
}

/** In lower case, with its dot; empty where there is none. */
export function extensionOf(path: string): string {
  return /\.[^.\\/]+$/.exec(path.toLowerCase())?.[0] ?? '';
}
