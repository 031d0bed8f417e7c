import { placeOf, type Place } from './place';

export type Column = 'min' | 'typ' | 'max';
export type Range = Partial<Record<Column, number>>;
export type FigureValue = number | string | boolean | readonly number[] | Range;

export const COLUMNS: readonly Column[] = ['min', 'typ', 'max'];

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

  /** The first statement of a figure stands. */
  add(key: string, value: FigureValue | undefined, place?: Place, how?: string): void {
    if (value !== undefined && !this.figures.has(key))
      this.figures.set(key, { value, place: place && placeOf(place), how });
  }

  doubt(key: string, place: Place | undefined, why: string): void {
    if (!this.doubted.has(key)) this.doubted.set(key, { key, place: place && placeOf(place), why });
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

  pair(key: string): readonly number[] | undefined {
    const value = this.figures.get(key)?.value;
    return Array.isArray(value) ? value : undefined;
  }

  range(key: string): Range | undefined {
    const value = this.figures.get(key)?.value;
    if (typeof value === 'number') return { typ: value };
    return typeof value === 'object' && !Array.isArray(value) ? (value as Range) : undefined;
  }
}
