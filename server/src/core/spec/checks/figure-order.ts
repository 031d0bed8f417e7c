import { statedValues } from '../figures';
import { PANEL_SPEC } from '../format/keys';
import { COLUMNS, keyInside, type Figure, type Key } from '../format/shapes';
import { columnChange, specFix } from '../spec-edits';
import type { Context } from './context';

function checkFigure({ spec, report }: Context, figure: Figure, path: string): void {
  const values = statedValues(figure);
  const sorted = [...values].sort((a, b) => a - b);
  if (values.every((value, index) => value === sorted[index])) return;
  const columns = COLUMNS.filter((column) => figure[column] !== undefined);
  const stated = columns.map((column) => `${column} ${figure[column]}`).join(', ');
  report('spec/range-order', path, `${path} must rise from min to max, but has ${stated}.`, {
    fixes: specFix(
      'Put the values in rising order',
      columns.flatMap((column, index) => columnChange(spec, path, column, sorted[index])),
    ),
  });
}

export function checkFigureOrder(context: Context): void {
  const visit = (key: Key | undefined, value: unknown, path: string): void => {
    if (!key || typeof value !== 'object' || !value) return;
    if (key.shape.kind === 'figure') return checkFigure(context, value, path);
    for (const [name, inner] of Object.entries(value))
      visit(keyInside(key, name), inner, Array.isArray(value) ? `${path}[${name}]` : path ? `${path}.${name}` : name);
  };
  visit(PANEL_SPEC, context.panel, '');
}
