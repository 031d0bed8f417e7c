import type { PageSize, ReviewedFigure, SheetCell } from '../../../server/src/shared/review';

export interface ShownSpec {
  readonly uri: string;
  readonly sheetName: string;
  readonly digest: string;
  readonly figures: readonly ReviewedFigure[];
  readonly isBroken: boolean;
  /** None where there is a problem. */
  readonly pages: readonly PageSize[];
  readonly problem?: { readonly message: string; readonly canLocate: boolean; readonly hasChanged: boolean };
}

/** Each part replaces the one that the page has. */
export type ToReview =
  | { readonly type: 'spec'; readonly spec: ShownSpec }
  | { readonly type: 'select'; readonly key: string | undefined }
  | { readonly type: 'picture'; readonly digest: string; readonly page: number; readonly url: string }
  | { readonly type: 'reading'; readonly message: string }
  | { readonly type: 'cells'; readonly digest: string; readonly cells: readonly SheetCell[] }
  | { readonly type: 'stopPicking' };

export type FromReview =
  | { readonly type: 'ready' | 'cells' | 'stopReading' | 'locate' | 'revision' | 'changedSheet' }
  | { readonly type: 'picture'; readonly page: number }
  | { readonly type: 'goTo'; readonly key: string; readonly focus: boolean }
  | { readonly type: 'confirm'; readonly keys: readonly string[] }
  | { readonly type: 'restore'; readonly key: string }
  | { readonly type: 'pick'; readonly key: string; readonly cell: number };
