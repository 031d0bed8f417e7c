import { placeOf, type Place } from './place';

export type Column = 'min' | 'typ' | 'max';
export type Range = Partial<Record<Column, number>>;
export type FigureValue = number | string | boolean | readonly number[] | Range;

export const COLUMNS: readonly Column[] = ['min', 'typ', 'max'];

/** The confidence from which OCR is seldom wrong. */
export const SURE_OCR = 0.85;

export interface Figure {
  readonly value: FigureValue;
  readonly place?: Place;
  /** How it follows from what is printed, where it is not printed as such. */
  readonly how?: string;
}

export interface Doubt {
  readonly key: string;
  readonly place?: Place;
  readonly why: string;
}

/** Without the noise that a conversion of units leaves. */
export function tidy(value: number): number {
  return Number(value.toPrecision(10));
}

export function isNear(a: number, b: number, share: number): boolean {
  return Math.abs(a - b) <= share * Math.max(a, b);
}

/** The figures found so far, by their dotted key in a panel spec, and those that were left out. */
export class Draft {
  readonly figures = new Map<string, Figure>();
  private readonly doubted = new Map<string, Doubt>();

  /** Why a figure that was taken should be compared with the sheet. */
  readonly questions = new Map<string, string>();

  /** The first statement of a figure stands. */
  add(key: string, value: FigureValue | undefined, place?: Place, how?: string): void {
    if (value !== undefined && !this.figures.has(key))
      this.figures.set(key, { value, place: place && placeOf(place), how });
  }

  doubt(key: string, place: Place | undefined, why: string): void {
    if (!this.doubted.has(key)) this.doubted.set(key, { key, place: place && placeOf(place), why });
  }

  question(key: string, why: string): void {
    if (!this.questions.has(key)) this.questions.set(key, why);
  }

  /** For a figure that arithmetic speaks against. It stays if the sheet surely prints it, so that a check shows the fault. */
  suspect(key: string, why: string): void {
    if ((this.figures.get(key)?.place?.confidence ?? 1) < SURE_OCR)
      this.withdraw(key, `OCR is unsure of it, and ${why}`);
    else this.question(key, why);
  }

  /** Puts what follows from a figure in its place. */
  revise(key: string, value: FigureValue, how: string): void {
    this.figures.set(key, { value, place: this.figures.get(key)?.place, how });
  }

  withdraw(key: string, why: string): void {
    const figure = this.figures.get(key);
    if (figure) this.doubted.set(key, { key, place: figure.place, why });
    this.figures.delete(key);
  }

  /** Those that no other row has settled. */
  get doubts(): Doubt[] {
    return [...this.doubted.values()].filter((doubt) => !this.figures.has(doubt.key));
  }

  value(key: string): FigureValue | undefined {
    return this.figures.get(key)?.value;
  }

  pair(key: string): readonly number[] | undefined {
    const value = this.value(key);
    return Array.isArray(value) ? value : undefined;
  }

  range(key: string): Range | undefined {
    const value = this.value(key);
    if (typeof value === 'number') return { typ: value };
    return typeof value === 'object' && !Array.isArray(value) ? (value as Range) : undefined;
  }
}
