import { readChromaticity } from './chromaticity';
import { readColorDepth } from './color-depth';
import { readSignalLevels } from './signal-levels';
import { wiringOf } from './wiring';
import { Draft } from './draft';
import { readEdidTable, type EdidTable } from './edid-table';
import { readGeometry } from './geometry';
import { readIdentity } from './identity';
import { readLink } from './link';
import { readConnector, readPins, type Pin } from './pins';
import { readRatings } from './ratings';
import type { ImportNote } from './result';
import type { Row } from './rows';
import { readPowerSequence } from './sequence';
import { readSummary } from './summary';
import { tableRowsOf } from './tables';
import { crossCheckTiming, readTiming } from './timing';

/** All that a datasheet's rows were found to say. */
export interface Reading {
  readonly rows: readonly Row[];
  readonly draft: Draft;
  readonly pins: readonly Pin[];
  readonly edid?: EdidTable;
  /** Each names the line of its row. */
  readonly edidNotes: readonly ImportNote[];
  readonly isEmpty: boolean;
  /** It has something that only a panel's datasheet has. */
  readonly isOfPanel: boolean;
}

const PANEL_KEY =
  /^(display\.(resolution|active_area|pixel_pitch)|timing\.(horizontal|vertical)|optical\.(luminance|chromaticity))/;

export function readRows(allRows: readonly Row[]): Reading {
  const [draft, edidNotes] = [new Draft(), [] as ImportNote[]];
  const edid = readEdidTable(allRows, edidNotes);
  // The EDID's rows have the names of the panel's figures, and hold only bytes of them.
  const rows = allRows.filter((row) => !edid?.lines.has(row.line));
  const tableRows = tableRowsOf(rows);
  const pins = readPins(rows, draft);
  readGeometry(rows, tableRows, draft);
  readRatings(tableRows, draft);
  readTiming(tableRows, rows, draft);
  readChromaticity(tableRows, rows, draft);
  readSummary(rows, draft);
  readPowerSequence(tableRows, rows, draft);
  const isEmpty = !edid && !pins.length && !draft.figures.size;
  const isOfPanel = edid !== undefined || [...draft.figures.keys()].some((key) => PANEL_KEY.test(key));
  const wiring = wiringOf(rows, pins);
  readLink(rows, wiring, draft);
  readColorDepth(rows, wiring, draft);
  readSignalLevels(rows, pins, draft);
  crossCheckTiming(draft);
  readConnector(rows, draft);
  readIdentity(allRows, draft);
  return { rows: allRows, draft, pins, edid, edidNotes, isEmpty, isOfPanel };
}
