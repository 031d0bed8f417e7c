import { templateEdid } from '../../server/src/core/edits/templates';
import { startWorkbench, type Workbench } from '../../test/ui/support/workbench';
import { duration, median, show } from './measure';

const WINDOWS = 3;
const LATER_FILES = 3;
const SETTLE_MS = 4000;

/** What is on screen once each kind of file has opened. */
const SHOWN = { bin: '#hex-127', md: 'h1.code-line' };
type Kind = keyof typeof SHOWN;

/** From the click to the first frame that holds the content, by the page's own clock. */
async function open({ page }: Workbench, name: string): Promise<number> {
  const row = page.locator('.explorer-folders-view').getByText(name);
  await row.evaluate((element) =>
    element.addEventListener('mouseup', () => (element.dataset.clicked = String(Date.now()))),
  );
  await row.click();
  const frame = page.frameLocator('iframe.webview:visible').frameLocator('#active-frame');
  await frame.locator('html[data-shown]').waitFor({ state: 'attached' });
  return (
    Number(await frame.locator('html').getAttribute('data-shown')) - Number(await row.getAttribute('data-clicked'))
  );
}

/**
 * Runs in every frame, before VS Code hides `frameElement` from a webview's page. As text, since the compiler would add
 * helpers of its own to a function.
 */
const STOPWATCH = `(function look(frame) {
  const isShown = frame?.id === 'active-frame' && document.querySelector('${Object.values(SHOWN)}');
  if (isShown) document.documentElement.dataset.shown = Date.now();
  else if (frame?.id.endsWith('-frame')) setTimeout(look, 5, frame);
})(window.frameElement)`;

export async function benchOpening(): Promise<void> {
  const names = (kind: Kind): string[] => Array.from({ length: LATER_FILES + 1 }, (_, at) => `file${at}.${kind}`);
  const workbench = await startWorkbench({
    files: Object.fromEntries([
      ...names('bin').map((name) => [name, templateEdid('hdmi-4k-hdr')]),
      ...names('md').map((name) => [name, '# Title\n\nSome text.\n']),
    ]),
    settings: { 'workbench.editorAssociations': { '*.md': 'vscode.markdown.preview.editor' } },
  });
  const { page } = workbench;
  const times: Record<Kind, number[][]> = { bin: [], md: [] };
  try {
    await page.addInitScript(STOPWATCH);
    for (let round = 0; round < WINDOWS; round++) {
      for (const kind of ['md', 'bin'] as const) {
        await page.reload();
        await page.locator('.explorer-folders-view').waitFor();
        await page.waitForTimeout(2 * SETTLE_MS);
        const inWindow: number[] = [];
        for (const name of names(kind)) {
          inWindow.push(await open(workbench, name));
          await workbench.closeEditors();
          await page.waitForTimeout(SETTLE_MS / 4);
        }
        times[kind].push(inWindow);
      }
    }
  } finally {
    await workbench.stop();
  }
  for (const [when, from, to] of [
    ['first', 0, 1],
    ['later', 1, undefined],
  ] as const) {
    const [ours, theirs] = [times.bin, times.md].map((windows) =>
      median(windows.flatMap((all) => all.slice(from, to))),
    );
    show(
      `click to bytes, ${when}, against the Markdown preview`,
      `${(ours / theirs).toFixed(2)} × (${duration(ours)}, ${duration(theirs)})`,
    );
  }
}
