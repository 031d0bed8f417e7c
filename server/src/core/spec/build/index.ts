import { BLOCK_SIZE, copyOf, sameBytes } from '../../bytes';
import { withChecksums } from '../../checksums';
import { Edid } from '../../edid';
import { UserError } from '../../errors';
import { byteFixes, type FileFinding } from '../../finding';
import { checkEdid } from '../../rules/check';
import { applyFix } from '../../rules/side-effects';
import { listed } from '../../text';
import { checkSpec } from '../check';
import { specContradictions } from '../contradictions';
import { validPanel, type ParsedSpec } from '../parse';
import {
  differenceNotes,
  requireSource,
  timingDifferences,
  type Difference,
  type TimingSource,
} from '../timing-source';
import { newEdid } from './new-edid';
import { withSpecTiming } from './spec-timing';

/** More than the facts that can be contradicted, so only fixes that undo each other reach it. */
const MAX_FIXES = 64;

export interface BuiltEdid {
  readonly bytes: Uint8Array;
  /** What was chosen, changed or left unmended. */
  readonly notes: readonly string[];
}

function mismatches(spec: ParsedSpec, bytes: Uint8Array): FileFinding[] {
  return checkSpec(spec, { bytes }).filter(({ code }) => code.startsWith('spec/edid-'));
}

/** One fix at a time, as each may settle others or move their bytes. */
function conformed(spec: ParsedSpec, start: BuiltEdid): BuiltEdid {
  let bytes = copyOf(start.bytes);
  const notes = [...start.notes];
  for (let round = 0; round < MAX_FIXES; round++) {
    const fixable = mismatches(spec, bytes).filter(
      (finding) => finding.severity !== 'info' && byteFixes(finding).length,
    );
    const finding = fixable.find(({ code }) => code === 'spec/edid-resolution') ?? fixable.at(0);
    const fix = finding && byteFixes(finding).at(0);
    if (!finding || !fix) break;
    bytes = applyFix(bytes, fix);
    notes.push(`${fix.title}, because of ${finding.path}.`);
  }
  const sealed = withChecksums(bytes);
  if (!sameBytes(sealed, bytes)) notes.push('Set the checksums, which were wrong in the linked EDID.');
  if (!notes.length) notes.push('The linked EDID is unchanged.');
  return { bytes: sealed, notes };
}

/** With a linked EDID, starts from it and changes only what the spec contradicts, or the timing if that is to be the spec's. */
export function buildEdid(
  spec: ParsedSpec,
  linked?: Uint8Array,
  from?: TimingSource,
): BuiltEdid & { readonly differences: readonly Difference[] } {
  const panel = validPanel(spec);
  requireSource(from, { spec, edid: linked });
  if (linked && linked.length < BLOCK_SIZE) throw new UserError('The linked EDID has less than one whole block.');
  const start = linked && (from === 'spec' ? withSpecTiming(panel, linked) : { bytes: linked, notes: [] });
  const { bytes, notes } = start ? conformed(spec, start) : newEdid(panel);
  const differences = linked ? timingDifferences(panel, new Edid(from === 'spec' ? linked : bytes)) : [];
  // The differences tell of the main mode's typical figures.
  const left = mismatches(spec, bytes).filter(
    ({ severity, path }) => severity !== 'info' || (linked && path?.startsWith('timing.modes')),
  );
  const faults = new Set(checkEdid(new Edid(bytes)).flatMap(({ severity, code }) => (severity === 'info' ? [] : code)));
  return {
    bytes,
    differences,
    notes: [
      ...notes,
      ...differenceNotes(differences, from ?? 'edid'),
      ...specContradictions(spec).map(({ message }) => `Warning: ${message}`),
      ...left.map(({ message }) => `Not changed: ${message}`),
      ...(faults.size
        ? [`The EDID has faults that the spec has no say in: ${listed([...faults])}. Check it to see their fixes.`]
        : []),
    ],
  };
}
