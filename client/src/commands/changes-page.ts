import type { ChangeSide, FieldChange } from '../../../server/src/protocol/values';
import { hex, plural, printable } from '../../../server/src/shared';

export interface ChangesPage {
  readonly title: string;
  readonly lead: string;
  /** The heads of the two columns. */
  readonly sides: readonly { readonly name: string; readonly about?: string }[];
  readonly notes: readonly string[];
  readonly changes: readonly FieldChange[];
  /** It has Apply and Cancel. */
  readonly asks: boolean;
}

export interface PageResources {
  readonly stylesheet: string;
  readonly cspSource: string;
  readonly nonce: string;
}

const MOST_ROWS = 2000;
const MARKS = { changed: '~', added: '+', removed: '−', moved: '↕' };

class Markup {
  constructor(readonly source: string) {}
}

type Part = Markup | string | false | undefined | readonly Part[];

function sourceOf(part: Part): string {
  if (part instanceof Markup) return part.source;
  if (typeof part === 'string') return printable(part).replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
  return part ? part.map(sourceOf).join('') : '';
}

/** Every string that is put in stays text. */
function markup(fixed: TemplateStringsArray, ...parts: Part[]): Markup {
  return new Markup(fixed.map((text, at) => text + sourceOf(parts[at])).join(''));
}

const SCRIPT = markup`
const host = acquireVsCodeApi();
for (const button of document.querySelectorAll('button')) button.onclick = () => host.postMessage(button.id);
addEventListener('keydown', ({ key }) => key === 'Escape' && host.postMessage('cancel'));
document.getElementById('apply').focus();`;

function cell(side: ChangeSide | undefined, { kind }: FieldChange): Markup {
  if (!side) return markup`<td class="dim">${kind === 'added' ? '—' : 'removed'}</td>`;
  return markup`<td>${kind === 'moved' ? `at byte ${hex(side.offset)}` : side.text || 'present'}</td>`;
}

function row(change: FieldChange): Markup {
  const { kind, name, path, derived, before, after } = change;
  return markup`<tr class="${kind}${derived && ' dim'}">
<th scope="row" title="${path}"><span class="mark" role="img" aria-label="${kind}">${MARKS[kind]}</span>${name}${
    kind === 'moved' && after?.text && markup` <span class="dim">(${after.text})</span>`
  }</th>${cell(before, change)}${cell(after, change)}</tr>`;
}

/** The record, and which mode it is on each side. */
function heading(within: readonly FieldChange[]): string {
  const entries = new Set(within.flatMap(({ before, after }) => [before?.entry ?? [], after?.entry ?? []].flat()));
  return [within[0].trail.join(' › ') || 'Blocks', [...entries].join(' → ')].filter(Boolean).join(': ');
}

/** One group for each record, in the order in which they first come. */
function groups(changes: readonly FieldChange[]): Markup[] {
  const byRecord = new Map<string, FieldChange[]>();
  for (const change of changes) {
    const record = change.path.split('.').slice(0, -1).join('.');
    byRecord.set(record, [...(byRecord.get(record) ?? []), change]);
  }
  return [...byRecord].map(
    ([record, within]) =>
      markup`<tbody><tr class="group"><th colspan="3" scope="rowgroup">${heading(within)} <code>${record}</code></th></tr>${within.map(row)}</tbody>`,
  );
}

function table({ sides, changes, asks }: ChangesPage): Part {
  const meant = changes.filter(({ derived }) => !derived);
  const listed = asks && meant.length ? meant : changes;
  const heads = sides.map(({ name, about }) => markup`<th scope="col">${name}<div class="dim">${about}</div></th>`);
  return [
    listed.length > 0 &&
      markup`<table><thead><tr><th scope="col">Field</th>${heads}</tr></thead>${groups(listed.slice(0, MOST_ROWS))}</table>`,
    listed.length > MOST_ROWS && markup`<p class="dim">And ${plural(listed.length - MOST_ROWS, 'more change')}.</p>`,
    listed.length < changes.length && markup`<p class="dim">Lengths, counts and checksums follow by themselves.</p>`,
  ];
}

/** The page of a job's preview or of a comparison. */
export function changesHtml(page: ChangesPage, { stylesheet, cspSource, nonce }: PageResources): string {
  return markup`<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'nonce-${nonce}'; style-src ${cspSource}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${page.title}</title>
<link rel="stylesheet" href="${stylesheet}">
</head>
<body>
<header>
<div><h1>${page.title}</h1><p class="dim">${page.lead}</p></div>
${page.asks && markup`<div class="buttons"><button id="apply">Apply</button><button id="cancel">Cancel</button></div>`}
</header>
<main>${page.notes.map((note) => markup`<p class="note">${note}</p>`)}${table(page)}</main>
${page.asks && markup`<script nonce="${nonce}">${SCRIPT}</script>`}
</body>
</html>`.source;
}
