import { tidy, type Draft, type Range } from './draft';
import { placeOf } from './place';
import { measure, type Measured } from './quantities';
import { statesFigures, type Row } from './rows';
import type { TableRow } from './table-row';
import { unitOf } from './units';
import { STEP_WORDING } from './wording/sequence';

interface Step extends Measured {
  readonly name: string;
  readonly table: number;
  readonly heading?: string;
  readonly description?: string;
}

const LIMIT = String.raw`(\d+(?:\.\d+)?) ?([mu]?s(?:ec)?\b)?`;
const INEQUALITY = new RegExp(
  String.raw`(?:${LIMIT} *(?:<=?|≤) *)?\b[Tt]_?(\d\d?)\b(?: *(<=?|≤|>=?|≥)\s*${LIMIT})?`,
  'g',
);
/** Fewer are remarks on a table or a drawing, not the sequence itself. */
const FEWEST_INEQUALITIES = 4;

function tableSteps(rows: readonly TableRow[]): Step[] {
  const steps: Step[] = [];
  for (const row of rows) {
    const number =
      /^t ?(\d\d?)\b(?! ?[+/,-] ?t)/i.exec(row.label)?.[1] ??
      /(?<![+/] ?)\bt ?(\d\d?)( [[(]?m?s(ec)?[\])]?)?$/i.exec(row.label)?.[1];
    if (!number || /touch/.test(row.section) || (row.unit && row.unit.dimension !== 'time')) continue;
    if (row.heading && (row.unit?.size ?? 1) > 1e-9)
      steps.push({ ...row, name: `T${Number(number)}`, description: `${row.label} ${row.remark}` });
  }
  // The first table is the panel's. Later ones reuse its names for the backlight, or come from drawings.
  const isBeside = (step: Step): boolean => step.page !== undefined && step.page === steps[0].page;
  const start = steps.find((step) => isBeside(step) && step.name === 'T1') ?? steps[0];
  const first = steps.filter((step) => step.table === start.table);
  const rest = steps.filter((step) => step.table !== start.table && (step.heading === start.heading || isBeside(step)));
  const names = new Set(first.map(({ name }) => name));
  const isContinued = rest.every(({ name }) => !names.has(name));
  const table = isContinued ? [...first, ...rest] : first;
  const units = new Set(table.flatMap((step) => step.unit?.size ?? []));
  const shared = units.size === 1 ? table.find((step) => step.unit)?.unit : undefined;
  return table.map((step) => ({ ...step, unit: step.unit ?? shared }));
}

/** Steps written as "0.5 ms ≤ T1 ≤ 10 ms". */
function inequalitySteps(rows: readonly Row[]): Step[] {
  const steps: Step[] = [];
  let headingUnit: string | undefined;
  for (const row of rows.filter(statesFigures)) {
    const { text, isHeading } = row;
    headingUnit = /^\D*[[(](m?s(?:ec)?)[\])]\D*$/.exec(text)?.[1] ?? (isHeading ? undefined : headingUnit);
    if (/^[^\t]*(\b(if|when)\b|\+)/i.test(text)) continue;
    for (const [, low, printedUnit, number, relation, other, otherUnit] of text.matchAll(INEQUALITY)) {
      const lowUnit = printedUnit ?? otherUnit ?? headingUnit ?? (low === '0' && !other ? 'ms' : undefined);
      if (!lowUnit || (!low && !other)) continue;
      const inMs = (digits: string, unit: string): number => tidy(Number(digits) * (unitOf(unit)?.size ?? NaN) * 1000);
      const range: Range = low ? { min: inMs(low, lowUnit) } : {};
      if (other) range[/[<≤]/.test(relation) ? 'max' : 'min'] = inMs(other, otherUnit ?? lowUnit);
      const numbers = Object.values(range);
      steps.push({ ...placeOf(row), name: `T${number}`, table: 0, range, numbers, isLone: false, unit: unitOf('ms') });
    }
  }
  return steps.length < FEWEST_INEQUALITIES ? [] : steps;
}

/** The eDP standard's numbering shows in its T3, the wait for HPD, and its T12, the time off. */
function followsEdp(rows: readonly Row[]): Row | undefined {
  const described = (step: string, meaning: RegExp): Row | undefined =>
    rows.find((row) => new RegExp(`(^\\W*|\\t)${step}(\\s|$)`, 'i').test(row.text) && meaning.test(row.text));
  return described('T12', /off/i) && described('T3', /HPD/);
}

export function readPowerSequence(tableRows: readonly TableRow[], rows: readonly Row[], draft: Draft): void {
  const inTable = tableSteps(tableRows);
  const steps = inTable.length ? inTable : inequalitySteps(rows);
  let first: Step | undefined;
  const meanings: [Step, string | undefined][] = [];
  for (const step of steps) {
    const key = `power_sequence.steps_ms.${step.name}`;
    const range = measure(
      step,
      { key, unit: 'ms', bounds: [0, 10_000], loneMayBeMinimum: true, pairIsLimits: true },
      draft,
    );
    draft.add(key, range, step);
    if (!range) continue;
    first ??= step;
    const meaning = STEP_WORDING.find(([, words]) => words.test(step.description ?? ''))?.[0];
    if (meaning !== 'other') meanings.push([step, meaning]);
  }
  if (first === undefined) return;
  const edp = followsEdp(rows);
  if (edp) return draft.add('power_sequence.scheme', 'edp', edp);
  draft.add('power_sequence.scheme', 'vendor', first, "nothing says that the steps are eDP's");
  for (const [step, meaning] of meanings) draft.add(`power_sequence.meanings.${step.name}`, meaning, step);
}
