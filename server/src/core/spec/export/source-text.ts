const COMMENT_WIDTH = 76;

/** A line, some lines, or nothing. */
export type Lines = string | false | undefined | readonly Lines[];

export function flatten(lines: Lines): string[] {
  if (typeof lines === 'string') return [lines];
  return lines ? lines.flatMap(flatten) : [];
}

/** `open`, the lines one tab in, and `close`. */
export function nested(open: string, lines: Lines, close = '};'): string[] {
  return [open, ...flatten(lines).map((line) => line && `\t${line}`), close];
}

/** Untrusted text can neither end the comment, nor start one, nor join lines. */
export function inert(text: string): string {
  return text
    .replace(/×/g, 'x')
    .replace(/[^ -~]|\\/g, '_')
    .replace(/\*(?=\/)|\/(?=\*)|\?(?=\?)/g, '$& ');
}

/** An empty text is an empty line, and an entry of a list hangs. */
function wrapped(text: string): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ').filter(Boolean)) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < COMMENT_WIDTH) lines[last] += ` ${word}`;
    else lines.push(last >= 0 && text.startsWith('- ') ? `  ${word}` : word);
  }
  return lines.length ? lines : [''];
}

/** In the kernel's style, for C and device trees. */
export function comment(...paragraphs: readonly Lines[]): string[] {
  const lines = flatten(paragraphs).map(inert).flatMap(wrapped);
  return lines.length > 1
    ? ['/*', ...lines.map((line) => ` * ${line}`.trimEnd()), ' */']
    : lines.map((line) => `/* ${line} */`);
}

export function hashComment(paragraphs: Lines): string[] {
  return flatten(paragraphs)
    .map(inert)
    .flatMap(wrapped)
    .map((line) => `# ${line}`.trimEnd());
}

export function cString(text: string): string {
  return `"${text.replace(/[^ -~]/g, '_').replace(/["\\?]/g, '\\$&')}"`;
}

/** With an empty line before it, and its labels at the margin. */
export function cFunction(head: string, body: Lines): Lines {
  return ['', head, nested('{', body, '}').map((line) => line.replace(/^\t(?=\w+:$)/, ''))];
}

export function ifThen(condition: string, statement: string): Lines {
  return [`if (${condition})`, `\t${statement}`];
}
