import { isAbsolute, normalize, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describeRule } from '../core/catalog';
import { Unreadable } from '../core/document/document';
import { sentence } from '../core/errors';
import type { Severity } from '../core/finding';
import type { FindingJson } from '../core/present/json';
import { printable } from '../core/text';
import { causeOf } from '../disk/causes';
import type { CheckFormat } from './check-formats';
import { print, printRaw } from './io/output';
import { EXIT_FAILED, onFailure } from './io/status';

/** It has a line in a text, an offset from the start of a binary, or neither where it is on the file as a whole. */
type Result = Pick<FindingJson, 'code' | 'severity' | 'message' | 'line' | 'column' | 'offset' | 'length'>;

/** A pipeline shows nothing of standard error, so a file that cannot be read is a result too. */
function pipelineFormat(write: (file: string, result: Result) => void, end?: () => void): CheckFormat {
  onFailure((file, error, at) => {
    const code = (error instanceof Unreadable && error.finding) || 'dump/unreadable';
    write(file, { code, severity: 'error', message: sentence(causeOf(error)), ...at });
  });
  return {
    isDetailed: false,
    add({ file, findings, start = 0 }) {
      for (const finding of findings) write(file, { ...finding, offset: start + (finding.offset ?? 0) });
    },
    end,
  };
}

const partsOf = (file: string): string[] => normalize(file).split(sep);

const GITHUB_LEVELS: Readonly<Record<Severity, string>> = { error: 'error', warning: 'warning', info: 'notice' };

export function github(): CheckFormat {
  const data = (value: string): string => printable(value).replaceAll('%', '%25');
  const property = (value: string): string => data(value).replaceAll(':', '%3A').replaceAll(',', '%2C');
  return pipelineFormat((file, { line, column, offset, severity, code, message }) => {
    const place = `file=${property(partsOf(file).join('/'))}${line ? `,line=${line},col=${column}` : ''}`;
    const byte = line || offset === undefined ? '' : `Byte ${offset}: `;
    print(`::${GITHUB_LEVELS[severity]} ${place},title=${property(code)}::${byte}${data(message)}`);
  });
}

const SARIF_LEVELS: Readonly<Record<Severity, string>> = { error: 'error', warning: 'warning', info: 'note' };
/** How lines and columns are counted. */
const SARIF_COUNTING = { columnKind: 'utf16CodeUnits', newlineSequences: ['\r\n', '\n', '\r'] };

/** SARIF reads braces as a placeholder, and square brackets as a link. */
function sarifMessage(text: string): { text: string } {
  return {
    text: printable(text)
      .replace(/[[\]\\]/g, '\\$&')
      .replace(/[{}]/g, '$&$&'),
  };
}

function sarifLocation(file: string, { line, column, offset, length }: Result): object {
  const uri = isAbsolute(file) ? pathToFileURL(file).href : partsOf(file).map(encodeURIComponent).join('/');
  const inBinary = offset === undefined ? undefined : { byteOffset: offset, byteLength: length };
  const region = line ? { startLine: line, startColumn: column } : inBinary;
  return { physicalLocation: { artifactLocation: { uri }, region } };
}

function sarifRule(id: string): object {
  const rule = describeRule(id);
  return rule ? { id, shortDescription: sarifMessage(rule.title), fullDescription: sarifMessage(rule.reason) } : { id };
}

/** Results come first and the rules that they named last, so that nothing need be held back. */
export function sarif(version: string): CheckFormat {
  const codes = new Set<string>();
  printRaw('{"version":"2.1.0","$schema":"https://json.schemastore.org/sarif-2.1.0.json","runs":[{"results":[\n');
  const write = (file: string, result: Result): void => {
    const { code: ruleId, severity, message } = result;
    const locations = [sarifLocation(file, result)];
    const json = JSON.stringify({ ruleId, level: SARIF_LEVELS[severity], message: sarifMessage(message), locations });
    print(codes.size ? `,${json}` : json);
    codes.add(ruleId);
  };
  return pipelineFormat(write, () => {
    const tool = { driver: { name: 'EDID Workbench', version, rules: [...codes].map(sarifRule) } };
    const invocations = [{ executionSuccessful: process.exitCode !== EXIT_FAILED }];
    print(`],${JSON.stringify({ ...SARIF_COUNTING, tool, invocations }).slice(1)}]}`);
  });
}
