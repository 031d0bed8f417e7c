import * as vscode from 'vscode';
import { messageOf } from '../../../server/src/shared';
import { isOpen, type Box, type Review, type ReviewedFigure } from '../../../server/src/shared/review';
import { plain } from '../commands/prompts';
import type { Sheets } from './sheets';
import { figuresAt, rangeOf, reviewIn } from './spec-text';

export const REVIEW_COMMAND = 'edid.spec.review';
export const CONFIRM_COMMAND = 'edid.spec.confirm';

const SHOWN_WIDTH = 560;
/** Of the page's width: the margin that is left off, and how much shows above the figure, for its headings, and below. */
const [MARGIN, ABOVE, BELOW] = [0.06, 0.06, 0.025];
/** In points, so that the frame touches no digit. */
const GAP = 2.5;
const TALLEST = 0.3;
/** VS Code cuts longer Markdown off. */
const LONGEST_PICTURE = 90_000;

function commandLink(label: string, command: string, spec: vscode.Uri, key: string): string {
  const query = encodeURIComponent(JSON.stringify([`${spec}`, key]))
    .replaceAll('(', '%28')
    .replaceAll(')', '%29');
  return `[${label}](command:${command}?${query})`;
}

/** The figure's row across the page, so that its name and unit show, with a frame around the figure. */
async function cutOut(sheets: Sheets, spec: vscode.Uri, { sheet }: Review, page: number, box: Box): Promise<string> {
  const size = (await sheets.pages(spec, sheet)).at(page - 1);
  if (!size || box.top >= size.height) return '';
  const top = Math.max(0, box.top - size.width * ABOVE);
  const strip = {
    left: Math.max(0, Math.min(size.width * MARGIN, box.left - 4)),
    right: Math.min(size.width, Math.max(size.width * (1 - MARGIN), box.right + 4)),
    top,
    bottom: Math.min(size.height, box.bottom + size.width * BELOW, top + size.width * TALLEST),
  };
  const scale = SHOWN_WIDTH / (strip.right - strip.left);
  const area = ({ left, top, right, bottom }: Box): string =>
    `x="${(left - strip.left) * scale}" y="${(top - strip.top) * scale}" width="${(right - left) * scale}" height="${(bottom - top) * scale}"`;
  const frame = { left: box.left - GAP, top: box.top - GAP, right: box.right + GAP, bottom: box.bottom + GAP };
  for (const sharpness of [2, 1, 0.7, 0.4]) {
    const png = await sheets.picture(spec, sheet, page, strip, SHOWN_WIDTH * sharpness);
    const svg =
      `<svg xmlns="http://www.w3.org/2000/svg" width="${SHOWN_WIDTH}" height="${Math.ceil((strip.bottom - top) * scale)}">` +
      `<image href="${png}" ${area(strip)}/><rect ${area(frame)} fill="#0078d41a" stroke="#0078d4" stroke-width="2"/></svg>`;
    const url = `data:image/svg+xml;base64,${btoa(svg)}`;
    if (url.length < LONGEST_PICTURE) return `![Cut-out of page ${page}](${url})`;
  }
  return '';
}

function links(spec: vscode.Uri, figure: ReviewedFigure): vscode.MarkdownString {
  const actions = [
    commandLink(`Show Page ${figure.page}`, REVIEW_COMMAND, spec, figure.key),
    ...(isOpen(figure) ? [commandLink('Confirm', CONFIRM_COMMAND, spec, figure.key)] : []),
  ];
  const markdown = new vscode.MarkdownString(actions.join(' · '));
  markdown.isTrusted = { enabledCommands: [REVIEW_COMMAND, CONFIRM_COMMAND] };
  return markdown;
}

/** What the spec says goes into Markdown that is not trusted, and as text. */
export async function figureHover(
  sheets: Sheets,
  document: vscode.TextDocument,
  position: vscode.Position,
): Promise<vscode.Hover | undefined> {
  const review = reviewIn(document);
  const figure = figuresAt(document, new vscode.Range(position, position)).at(0);
  if (!review || !figure?.span || !figure.page || !figure.box) return undefined;
  const range = rangeOf(document, figure.span).union(new vscode.Range(position, position));
  const shown = new vscode.MarkdownString();
  try {
    shown.appendMarkdown(`${await cutOut(sheets, document.uri, review, figure.page, figure.box)}\n\n`);
    // An open figure's remark is in the hover already, as its finding.
    if (!isOpen(figure)) shown.appendText(inert(figure.remark));
  } catch (error) {
    shown.appendText(inert(messageOf(error)));
  }
  return new vscode.Hover([shown, links(document.uri, figure)], range);
}

/** Markdown makes a link of a bare address, even in escaped text. */
function inert(text: string): string {
  return plain(text).replace(/:(?=\/\/)|(?<=www)\.|@/gi, '\u200b$&\u200b');
}
