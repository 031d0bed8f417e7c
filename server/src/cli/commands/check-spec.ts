import { dirname, isAbsolute, join } from 'node:path';
import { lineFinder } from '../../core/lines';
import { findingJson, type FindingJson } from '../../core/present/json';
import { isIgnored } from '../../core/rules/ignored';
import { checkSpec, linkBoard, parseSpec, type LinkedBoard, type Panel } from '../../core/spec';
import { causeOf } from '../../disk/causes';
import type { Checked } from '../check-formats';
import { boardFile } from '../io/board';
import type { SpecInput } from '../io/inputs';
import { linkedEdid } from './spec';

function linkedBoard(path: string, panel: Panel): LinkedBoard & { readonly text?: string } {
  try {
    const file = boardFile(path);
    return { ...linkBoard(panel, file), text: file.text };
  } catch (error) {
    return { missing: causeOf(error) };
  }
}

/** A mismatch with the board is told in both files, each pointing at the other. */
export function checkSpecFile(input: SpecInput, ignored: readonly string[]): Checked {
  const spec = parseSpec(input.text);
  const { boardPath = '', panel } = spec;
  const file = isAbsolute(boardPath) ? boardPath : join(dirname(input.path), boardPath);
  const linked = boardPath ? linkedBoard(file, panel) : undefined;
  const [inSpec, inBoard] = [lineFinder(input.text), lineFinder(linked?.text ?? '')];
  const mirrored: FindingJson[] = [];
  const findings = checkSpec(spec, linkedEdid(input, spec), linked)
    .filter(({ code }) => !isIgnored(code, ignored))
    .map((finding) => {
      const json = findingJson(finding, inSpec(finding.span.start));
      if (!finding.board) return json;
      const place = inBoard(finding.board.span.start);
      const fixes = finding.board.fixes().map(({ title }) => title);
      const advice = fixes.length ? ` ${fixes[0]}.` : '';
      mirrored.push({ ...json, ...place, message: `${json.message}${advice} See ${input.path}:${json.line}.` });
      return { ...json, message: `${json.message} See ${file}:${place.line}.`, board: { file, ...place, fixes } };
    });
  return { file: input.path, index: 0, findings, mirror: { file, index: 0, findings: mirrored } };
}
