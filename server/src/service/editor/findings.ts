import { toHex } from '../../core/bytes';
import { Edid } from '../../core/edid';
import { gravestFirst } from '../../core/effects';
import { UserError } from '../../core/errors';
import type { EdidFinding, Fix } from '../../core/finding';
import { linuxNotes } from '../../core/linux/changes';
import { checkEdid } from '../../core/rules/check';
import { applyFix } from '../../core/rules/side-effects';
import type { Edited, FindingKey, FindingView, FixChoice, Inspection } from '../../protocol/editor';

const MOST_FINDINGS_LISTED = 300;
/** A fix is tried out on the whole EDID before it is offered, so the cost is findings times blocks. */
const MOST_BLOCKS_TRIED = 200;

function viewOf(finding: EdidFinding, withFixes: boolean): FindingView {
  const { code, severity, effect, message, node, offset, length } = finding;
  return {
    code,
    severity,
    effect,
    message,
    path: node.path,
    offset,
    length,
    ranges: offset === node.offset && length === node.length ? node.ranges : [{ offset, length }],
    related: finding.related.map((other) => ({ path: other.node.path, message: other.message })),
    fixes: withFixes ? finding.fixes().map((fix) => fix.title) : undefined,
  };
}

export function findingsOf(edid: Edid, ignored: readonly string[]): Pick<Inspection, 'findings' | 'unlisted'> {
  const all = checkEdid(edid, ignored);
  const listed = all.toSorted(gravestFirst).slice(0, MOST_FINDINGS_LISTED);
  const affordable = Math.floor(MOST_BLOCKS_TRIED / edid.blocks.length);
  const findings = listed.map((finding, at) => viewOf(finding, at < affordable || finding.code === 'checksum'));
  return { findings, unlisted: all.length - listed.length };
}

export function fixesOf(edid: Edid, key: FindingKey): Fix[] {
  return checkEdid(edid)
    .filter(({ code, offset, node }) => code === key.code && offset === key.offset && node.path === key.path)
    .flatMap((finding) => finding.fixes());
}

export function fixed(edid: Edid, choice: FixChoice): Edited {
  const fix = fixesOf(edid, choice).find(({ title }) => title === choice.title);
  if (!fix) throw new UserError('That fix no longer applies: the bytes have changed.');
  const bytes = applyFix(edid.bytes, fix);
  return { hex: toHex(bytes), notes: linuxNotes(edid, new Edid(bytes)) };
}
