import { UserError } from '../errors';
import { isError, type Change } from '../finding';
import { applyChanges } from '../formats/changes';
import { lineFinder } from '../lines';
import { parseSpec, type ParsedSpec } from '../spec';
import type { Place } from '../spec/format/validate';
import { entriesOf, labelOf, pinNumberOf, PINS, type Entry } from './entries';
import { lineEndOf } from './sources';

/** For work that changes a spec, which cannot be done on a guess at what its text means. */
export function soundSpec(text: string): ParsedSpec {
  const spec = parseSpec(text);
  const fault = spec.problems.find(({ code }) => code === 'spec/syntax');
  if (fault) throw new UserError(`Mend line ${lineFinder(text)(fault.span.start).line} of the spec first: ${fault.message}`);
  return spec;
}

const indentAt = (text: string, at: number): string => /^ */.exec(/.*$/.exec(text.slice(Math.max(0, at - 200), at))?.[0] ?? '')?.[0] ?? '';

function replacement(text: string, { key, value, block }: Place, written: string): Change {
  if (value.start === value.end) return { start: key.end, end: text.indexOf(':', key.end) + 1, text: `: ${written}` };
  const start = block && key.start < value.start ? text.indexOf(':', key.end) + 1 : value.start;
  const comments = text.slice(start, value.end).match(/(?<=\s)#.*/g) ?? [];
  const kept = /[\r\n]/.test(text.slice(start, value.end)) ? comments : [];
  return { start, end: value.end, text: `${start < value.start ? ' ' : ''}${[written, ...kept].join(' ')}` };
}

/** New lines, after the line in which `after` lies. */
function linesAfter(text: string, after: number, indent: string, lines: readonly string[]): Change {
  const at = after + text.slice(after).search(/[\r\n]|$/);
  return { start: at, end: at, text: lines.map((line) => lineEndOf(text) + indent + line).join('') };
}

function addition({ text, places }: ParsedSpec, entries: readonly Entry[], key: string, written: string): Change {
  const pin = pinNumberOf(key);
  const names = (pin === undefined ? key : PINS).split('.');
  const depth = names.findLastIndex((_, at) => places.has(names.slice(0, at + 1).join('.'))) + 1;
  const path = names.slice(0, depth).join('.');
  const parent = places.get(path);
  if (!parent) throw new UserError('The spec is empty.');
  const [absent, value] = [names.slice(depth), parent.value];
  if (!parent.block && value.end > value.start) {
    const inner = pin !== undefined && absent.length ? `[${written}]` : written;
    const flow = absent.reduceRight((rest, name, at) => (at ? `{ ${name}: ${rest} }` : `${name}: ${rest}`), inner);
    return { start: value.start + 1, end: value.start + 1, text: ` ${flow},` };
  }
  const lines = absent.map((name, at) => `${'  '.repeat(at)}${name}:`);
  if (pin === undefined) lines[lines.length - 1] += ` ${written}`;
  else lines.push(`${'  '.repeat(absent.length)}- ${written}`);
  if (!parent.block) return linesAfter(text, parent.key.end, `${indentAt(text, parent.key.start)}  `, lines);
  // The mapping's own end may lie behind comments that belong to what follows.
  const within = [...places].filter(([inner, { block }]) => !block && (!path || /^[.[]/.test(inner.replace(path, ''))));
  const lower = entries.findLast((entry) => (pinNumberOf(entry.key) ?? Infinity) <= (pin ?? -1))?.place.value.end;
  const after = lower ?? Math.max(value.start, ...within.map(([, place]) => place.value.end));
  return linesAfter(text, after, indentAt(text, value.start), lines);
}

/** Sets one entry, and adds its key where the spec lacks it. The result is read back, so that nothing else changes. */
export function withEntry(text: string, key: string, written: string): string {
  const spec = soundSpec(text);
  const before = entriesOf(spec);
  const place = before.get(key)?.place;
  const change = place ? replacement(text, place, written) : addition(spec, [...before.values()], key, written);
  const changed = parseSpec(applyChanges(text, [change]));
  const after = entriesOf(changed);
  const known = new Set(spec.problems.map(({ message }) => message));
  const problem = changed.problems.find(
    (finding) => isError(finding) && !known.has(finding.message) && finding.span.start >= change.start,
  );
  if (problem && after.has(key)) throw new UserError(problem.message);
  const others = new Set([...before.keys(), ...after.keys()].filter((other) => other !== key));
  if (!after.get(key)?.isValid || [...others].some((other) => before.get(other)?.value !== after.get(other)?.value))
    throw new UserError(`${labelOf(key)} cannot be set to ${written} without changing more than that.`);
  return changed.text;
}
