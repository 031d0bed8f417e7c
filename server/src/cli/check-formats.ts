import { sep } from 'node:path';
import { foldedText, gravestFirst } from '../core/effects';
import type { FindingJson } from '../core/present/json';
import type { Severity } from '../core/rules/rule';
import { printable } from '../core/text';
import { print, printJson, printRaw } from './io/output';

/** The findings of one EDID or spec. */
export interface Checked {
  readonly file: string;
  readonly index: number;
  readonly findings: readonly FindingJson[];
  /** Where a binary file's EDID starts in it. */
  readonly start?: number;
  /** A spec's findings again, at their places in its board's file. A detailed format has those in the findings. */
  readonly mirror?: Checked;
}

/** One way to print findings, as they come. */
export interface CheckFormat {
  /** It shows paths and related places, which take time to work out. */
  readonly isDetailed: boolean;
  add(checked: Checked): void;
  end?(): void;
}

/** Picks the findings that are counted and not printed. */
export type Folding = (finding: FindingJson) => boolean;

/** With `isFolded`, those that a user would notice come first. Without it, all are in the order of the bytes. */
function text(isFolded?: Folding): CheckFormat {
  return {
    isDetailed: false,
    add({ file, findings, start = 0 }) {
      const name = findings.length ? printable(file) : '';
      const shown = isFolded ? findings.filter((finding) => !isFolded(finding)).sort(gravestFirst) : findings;
      for (const { line, column, offset = 0, severity, code, message } of shown) {
        const place = line ? `:${line}:${column}` : `: byte ${start + offset}`;
        print(`${name}${place}: ${severity} ${code}: ${printable(message)}`);
      }
      const folded = findings.length - shown.length;
      if (folded) print(`${name}: ${foldedText(folded)}; --all lists ${folded === 1 ? 'it' : 'them'}.`);
    },
  };
}

function json(): CheckFormat {
  return { isDetailed: true, add: ({ file, index, findings }) => printJson({ file, index, findings }) };
}

const GITHUB_LEVELS: Readonly<Record<Severity, string>> = { error: 'error', warning: 'warning', info: 'notice' };

function github(): CheckFormat {
  const data = (value: string): string => printable(value).replaceAll('%', '%25');
  const property = (value: string): string => data(value).replaceAll(':', '%3A').replaceAll(',', '%2C');
  return {
    isDetailed: false,
    add({ file, findings, start = 0 }) {
      for (const { line, column, offset = 0, severity, code, message } of findings) {
        const place = `file=${property(file)}${line ? `,line=${line},col=${column}` : ''}`;
        const byte = line ? '' : `Byte ${start + offset}: `;
        print(`::${GITHUB_LEVELS[severity]} ${place},title=${property(code)}::${byte}${data(message)}`);
      }
    },
  };
}

const SARIF_LEVELS: Readonly<Record<Severity, string>> = { error: 'error', warning: 'warning', info: 'note' };

function uriOf(file: string): string {
  const encoded = file.split(sep).map(encodeURIComponent).join('/');
  if (/^[a-z]%3A\//i.test(encoded)) return `file:///${encoded.replace('%3A', ':')}`;
  return encoded.startsWith('/') ? `file://${encoded}` : encoded;
}

/** Results come first and the rules that they named last, so that nothing need be held back. */
function sarif(describe: (code: string) => object | undefined, version: string): CheckFormat {
  const codes = new Set<string>();
  let separator = '';
  printRaw('{"version":"2.1.0","$schema":"https://json.schemastore.org/sarif-2.1.0.json","runs":[{"results":[\n');
  return {
    isDetailed: false,
    add({ file, findings, start = 0 }) {
      for (const { line, column, offset = 0, length, severity, code, message } of findings) {
        codes.add(code);
        const region = line
          ? { startLine: line, startColumn: column }
          : { byteOffset: start + offset, byteLength: length };
        const locations = [{ physicalLocation: { artifactLocation: { uri: uriOf(file) }, region } }];
        // SARIF reads square brackets as a link.
        const shown = printable(message).replace(/[[\]\\]/g, '\\$&');
        print(
          separator +
            JSON.stringify({ ruleId: code, level: SARIF_LEVELS[severity], message: { text: shown }, locations }),
        );
        separator = ',';
      }
    },
    end() {
      const rules = [...codes].map((id) => ({ id, ...describe(id) }));
      print(`],"tool":${JSON.stringify({ driver: { name: 'EDID Workbench', version, rules } })}}]}`);
    },
  };
}

export async function checkFormat(name: string, version: string, isFolded?: Folding): Promise<CheckFormat> {
  if (name !== 'sarif') return name === 'json' ? json() : name === 'github' ? github() : text(isFolded);
  const { describeRule } = await import('../core/catalog');
  return sarif((code) => {
    const rule = describeRule(code);
    return rule && { shortDescription: { text: rule.title }, fullDescription: { text: rule.reason } };
  }, version);
}
