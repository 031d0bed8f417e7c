import { UserError } from '../errors';
import { isError, type FileFinding, type Span } from '../finding';
import { printable } from '../text';
import { specFinding } from './finding';
import { readDocument } from './format/document';
import { PANEL_SPEC, type Panel } from './format/keys';
import { Validator, type Place } from './format/validate';

export interface ParsedSpec {
  readonly text: string;
  /** The keys as written; undefined where the YAML is broken or empty. */
  readonly data: unknown;
  /** The valid values, with every figure as { min, typ, max }. */
  readonly panel: Panel;
  /** The linked EDID, from the spec's own folder, with slashes even where it was written on Windows. */
  readonly edidPath: string | undefined;
  /** The same for the board's file. */
  readonly boardPath: string | undefined;
  /** By path, such as `timing.modes[0].clock_mhz.typ`, in the order of the text. */
  readonly places: ReadonlyMap<string, Place>;
  /** What is wrong with its text. Only errors stop a build. */
  readonly problems: readonly FileFinding[];
}

/** Takes any text. */
export function parseSpec(text: string): ParsedSpec {
  // Text from a PDF has no-break spaces, and YAML's parser knows no lone CR. Offsets stay as they are.
  const { yaml, fault } = readDocument(text.replaceAll('\u00a0', ' ').replace(/\r(?!\n)/g, '\n'));
  const validator = yaml && new Validator(yaml, text);
  const panel: Panel = validator?.read(PANEL_SPEC, yaml?.contents, '') ?? {};
  return {
    text,
    data: fault ? undefined : (yaml?.toJS({ maxAliasCount: -1 }) ?? undefined),
    panel,
    edidPath: panel.edid?.replaceAll('\\', '/'),
    boardPath: panel.board?.replaceAll('\\', '/'),
    places: validator?.places ?? new Map(),
    problems: fault
      ? [specFinding('spec/syntax', '', fault.span, printable(fault.message))]
      : (validator?.findings ?? []),
  };
}

/** What to underline for a path: the key with its value if they share a line. An absent key gives the one around it. */
export function spanAt(spec: ParsedSpec, path: string): Span {
  const place = spec.places.get(path);
  if (!place) return path ? spanAt(spec, path.replace(/(^|[.[])[^.[]*$/, '')) : { start: 0, end: 0 };
  const { start } = place.key;
  const lineEnd = spec.text.slice(start, place.value.end).search(/[\r\n]/);
  return { start, end: lineEnd < 0 ? Math.max(place.value.end, place.key.end) : start + lineEnd };
}

export type ValidPanel = Panel & { model: string; display: { resolution: readonly [number, number] } };

/** For work that must not go on from a misread spec. */
export function validPanel(spec: ParsedSpec): ValidPanel {
  const { model, display } = spec.panel;
  const problem = spec.problems.find(isError);
  if (!problem && model && display?.resolution)
    return { ...spec.panel, model, display: { ...display, resolution: display.resolution } };
  const line = spec.text.slice(0, problem?.span.start ?? 0).split('\n').length;
  throw new UserError(`Line ${line} of the spec: ${problem?.message ?? 'it needs model and display.resolution.'}`);
}
