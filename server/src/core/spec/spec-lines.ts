import { printable } from '../text';

/** A line of a draft, or nothing. */
export type Line = string | false | undefined | 0;

/** Plain where YAML would read it back as the same text. */
export function yamlText(text: string): string {
  const isPlain = /^[A-Za-z][\w.+/-]*( [\w.+/-]+)*$/.test(text) && !/^(true|false|null|yes|no|on|off|y|n)$/i.test(text);
  return isPlain ? text : JSON.stringify(printable(text));
}

export function section(key: string, lines: readonly Line[]): string[] {
  const present = lines.filter((line): line is string => Boolean(line));
  return present.length ? [`${key}:`, ...present.map((line) => `  ${line}`)] : [];
}
