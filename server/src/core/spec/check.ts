import { Edid } from '../edid';
import { printable } from '../text';
import { checkBoard, type LinkedBoard } from './checks/board';
import { checkConnector } from './checks/connector';
import type { Context } from './checks/context';
import { checkEdidFacts } from './checks/edid-facts';
import { checkEdidTimings } from './checks/edid-timing';
import { checkElectrical } from './checks/electrical';
import { checkFigureOrder } from './checks/figure-order';
import { checkLink } from './checks/link';
import { checkPicture } from './checks/picture';
import { checkPlausible } from './checks/plausible';
import { checkStartUp } from './checks/start-up';
import { checkTiming } from './checks/timing';
import { specFinding, type SpecFinding } from './finding';
import { spanAt, type ParsedSpec } from './parse';
import { BLOCK_SIZE } from '../bytes';

/** What was found at a spec's `edid` path: an EDID, or why there is none. */
export type LinkedEdid = { readonly bytes: Uint8Array } | { readonly missing: string };

const OWN_CHECKS = [
  checkFigureOrder,
  checkTiming,
  checkPicture,
  checkLink,
  checkElectrical,
  checkConnector,
  checkPlausible,
  checkStartUp,
];

function checkLinked(context: Context, linked: LinkedEdid): void {
  if ('bytes' in linked && linked.bytes.length >= BLOCK_SIZE) {
    const edid = new Edid(linked.bytes);
    checkEdidTimings(context, edid);
    checkEdidFacts(context, edid);
    return;
  }
  const why = 'missing' in linked ? linked.missing.replace(/\.$/, '') : 'it holds less than one block';
  context.report(
    'spec/edid-missing',
    'edid',
    printable(`No EDID can be read from ${context.spec.edidPath ?? 'the link'}: ${why}.`),
  );
}

/** Every finding, in the order of the text. */
export function checkSpec(spec: ParsedSpec, linked?: LinkedEdid, linkedBoard?: LinkedBoard): SpecFinding[] {
  const findings: SpecFinding[] = [...spec.problems];
  const context: Context = {
    spec,
    panel: spec.panel,
    report(code, path, message, { span = spanAt(spec, path), related = {}, fixes = [], edid, board } = {}) {
      const others = Object.entries(related).filter(([other]) => spec.places.has(other));
      findings.push({
        ...specFinding(code, path, span, message, [...fixes, ...(edid?.fixes ?? [])]),
        related: [
          ...(edid ? [{ node: edid.node, message: `In the EDID: ${edid.says}` }] : []),
          ...others.map(([other, text]) => ({ span: spanAt(spec, other), message: text })),
        ],
        ...(board && { board }),
      });
    },
  };
  if (spec.data !== undefined) {
    for (const check of OWN_CHECKS) check(context);
    if (linked) checkLinked(context, linked);
    if (linkedBoard) checkBoard(context, linkedBoard);
  }
  return findings.sort((a, b) => a.span.start - b.span.start);
}
