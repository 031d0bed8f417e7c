import type { FieldValue } from '../../public/json';

/** What a field means, in natural units. JSON, YAML and `--set` all use this. */
export type { FieldValue };

export interface Choice {
  readonly value: FieldValue;
  readonly label: string;
}

/** The input that edits a field. `choices` on a number are the values with a meaning of their own. */
export type Control =
  | {
      readonly kind: 'number';
      readonly min: number;
      readonly max: number;
      readonly step?: number;
      readonly unit?: string;
      readonly choices?: readonly Choice[];
    }
  | { readonly kind: 'choice'; readonly choices: readonly Choice[] }
  | { readonly kind: 'flag' }
  | { readonly kind: 'text'; readonly maxLength?: number }
  | { readonly kind: 'hex'; readonly length: number };

/** Between a stored number and its meaning. `largest` is the most that the field's bits hold. */
export interface NumberCodec {
  decode(stored: number): FieldValue;
  /** Rounds where it must, and throws a UserError that names what is allowed. */
  encode(value: FieldValue, largest: number): number;
  text(stored: number): string;
  /** The arithmetic from the stored number to the value, where there is any. */
  derivation?(stored: number): string | undefined;
  control(largest: number): Control;
}

/** Between a run of bytes and its meaning. */
export interface BytesCodec {
  decode(stored: Uint8Array): FieldValue;
  /** Gives exactly `length` bytes, or throws a UserError that names what is allowed. */
  encode(value: FieldValue, length: number): Uint8Array;
  text(stored: Uint8Array): string;
  derivation?(stored: Uint8Array): string | undefined;
  control(length: number): Control;
}

/** The value of a stored number that has no name. Every number field takes it, so nothing is unsayable. */
export function codeValue(stored: number): string {
  return `code ${stored}`;
}

export function parseCodeValue(value: FieldValue): number | undefined {
  const match = typeof value === 'string' ? /^code (\d+|0x[0-9a-f]+)$/i.exec(value.trim()) : null;
  return match ? Number(match[1]) : undefined;
}
