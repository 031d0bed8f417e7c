import type { Severity } from '../finding';
import type { FigureValue } from './draft';
import type { Box } from './page/page';
import type { Place } from './place';

/** A text has lines. A PDF or a picture has pages, from 1, and boxes on them. */
export interface Source {
  readonly line?: number;
  readonly page?: number;
  readonly box?: Box;
}

export interface ImportNote extends Source {
  readonly severity: Severity;
  readonly message: string;
}

export interface ImportedFigure extends Source {
  /** In the spec, such as `timing.horizontal.total` or `connector.pins[3]`. */
  readonly key: string;
  /** As the spec has it. Absent where it was left out, and for a pin. */
  readonly value?: FigureValue;
  readonly isFromOcr: boolean;
  /** How it follows from what is printed, where it is not printed as such. */
  readonly how?: string;
  /** Why it was left out, or why it should be compared with the sheet although it was taken. */
  readonly doubt?: string;
}

export interface ImportedDatasheet {
  /** Safe as a file name. The spec links `${model}.edid`. */
  readonly model: string;
  /** Absent where the datasheet has no EDID table. */
  readonly edidText?: string;
  readonly specText: string;
  /** With an error among them, the files need work before they can be used. */
  readonly notes: readonly ImportNote[];
  /** Those in the spec. */
  readonly figures: readonly ImportedFigure[];
  /** Those that the sheet seems to state and the spec lacks. */
  readonly leftOut: readonly ImportedFigure[];
}

/** In points. */
export interface PageSize {
  readonly width: number;
  readonly height: number;
}

export interface SheetCell {
  readonly text: string;
  readonly page: number;
  readonly box: Box;
  readonly isFromOcr: boolean;
}

export interface ImportedSheet extends ImportedDatasheet {
  readonly pages: readonly PageSize[];
  /** Each cell of a table and each stretch of other text, once, in reading order. */
  readonly cells: readonly SheetCell[];
}

export function sourceOf(place: Place | undefined): Source {
  if (!place) return {};
  return place.page ? { page: place.page, box: place.box } : { line: place.line };
}
