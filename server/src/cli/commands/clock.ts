import { UserError } from '../../core/errors';
import { applyChanges } from '../../core/formats/changes';
import { decodeText } from '../../core/formats/encoding';
import { isPanelSpec, parseSpec } from '../../core/spec';
import type { ClockRequest } from '../../core/spec/clock-source';
import { refitClock, type Refit } from '../../core/spec/refit';
import { choiceChanges } from '../../core/spec/refit-changes';
import { choiceCells, CHOICE_COLUMNS } from '../../core/spec/refit-table';
import { decimal, plural } from '../../core/text';
import { isStandardInput, readContent, STANDARD_STREAM } from '../io/files';
import { print, printJson } from '../io/output';
import { sayNotes, writeFiles, writeResult } from '../io/save';
import { fail } from '../io/status';

export interface ClockOptions {
  readonly pixelClock?: string;
  readonly parent?: string;
  readonly dividers?: string;
  readonly rate?: string;
  readonly apply?: number;
  readonly json?: boolean;
}

function requestOf({ pixelClock, parent, dividers = '', rate }: ClockOptions): ClockRequest {
  if (parent !== undefined) return { clock: parent, dividers, rate };
  if (pixelClock !== undefined) return { clock: pixelClock, rate };
  throw new UserError('say what the board can make, with --pixel-clock or --parent');
}

function printTable({ wantedHz, choices }: Refit): void {
  const rows = [['', ...CHOICE_COLUMNS], ...choices.map((choice, index) => [`${index + 1}`, ...choiceCells(choice)])];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  print(`For ${decimal(wantedHz)} Hz, with each total and its blanking:`);
  for (const row of rows)
    print(
      row
        .map((cell, column) => cell.padEnd(widths[column]))
        .join('  ')
        .trimEnd(),
    );
}

export async function clock(path: string, options: ClockOptions): Promise<void> {
  try {
    const content = readContent(path);
    const file = decodeText(content);
    if (!file || !isPanelSpec(file.text)) throw new UserError('it is not a panel spec; "edid draft" makes one');
    const spec = parseSpec(file.text);
    const refit = refitClock(spec, requestOf(options));
    const { apply, json } = options;
    if (json) printJson({ file: path, index: 0, ...refit });
    else if (apply === undefined) printTable(refit);
    if (!json) sayNotes(path, refit.notes);
    if (apply === undefined) return;

    const choice = refit.choices[apply - 1];
    if (!choice)
      throw new UserError(
        `there is no choice ${apply} among ${plural(refit.choices.length, 'choice')}; the first is 1`,
      );
    const changes = choiceChanges(spec, choice);
    const changed = file.encode(applyChanges(file.text, changes));
    if (isStandardInput(path)) await writeResult(STANDARD_STREAM, changed, []);
    else if (changes.length) await writeFiles([{ path, content: changed, expected: content }]);
    const [clockText, rate, , across, down] = choiceCells(choice);
    sayNotes(path, [
      `The typical timing is ${changes.length ? 'now' : 'already'} ${across} × ${down} at ${clockText}, for ${rate}.`,
    ]);
  } catch (error) {
    fail(path, error);
  }
}
