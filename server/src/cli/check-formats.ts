import { foldedText, gravestFirst } from '../core/effects';
import type { FindingJson } from '../core/present/json';
import { printable } from '../core/text';
import { print, printJson } from './io/output';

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

export async function checkFormat(name: string, version: string, isFolded?: Folding): Promise<CheckFormat> {
  if (name === 'sarif') return (await import('./pipeline-formats')).sarif(version);
  if (name === 'github') return (await import('./pipeline-formats')).github();
  return name === 'json' ? json() : text(isFolded);
}
