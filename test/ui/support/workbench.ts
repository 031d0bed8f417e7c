import assert from 'node:assert/strict';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Page } from 'playwright-core';
import { launchChromium, startCodeServer } from '../../../scripts/vscode/code-server.mjs';
import { ROOT } from '../../support/edids';
import { eventually, PATIENCE_MS } from './eventually';

export const VSIX = join(ROOT, 'edid-workbench.vsix');
const THEMES = {
  dark: ['Dark Modern', 'vs-dark'],
  light: ['Light Modern', 'vs'],
  highContrast: ['Dark High Contrast', 'hc-black'],
  highContrastLight: ['Light High Contrast', 'hc-light'],
};

export type Workbench = Awaited<ReturnType<typeof startWorkbench>>;

/** A real VS Code at 1280x720 with the packaged extension installed, on a new folder that holds `files`. */
export async function startWorkbench({ files = {}, settings = {}, trusted = true } = {}) {
  if (!existsSync(VSIX)) throw new Error('There is no .vsix yet: run `npm run package`.');
  const profile = mkdtempSync(join(tmpdir(), 'edid-ui-'));
  const folder = join(profile, 'workspace');
  const path = (name) => join(folder, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  mkdirSync(folder);
  for (const [name, content] of Object.entries(files)) write(name, content);

  const browser = await launchChromium();
  let server;
  const stop = async () => {
    await browser.close();
    await server?.stop();
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  };
  let page: Page;
  try {
    server = await startCodeServer({
      profile,
      vsix: VSIX,
      settings: {
        'workbench.colorTheme': THEMES.dark[0],
        'security.workspace.trust.startupPrompt': 'never',
        // A webview that is still loading takes the focus when it is ready, which would close an open list.
        'workbench.quickOpen.closeOnFocusLost': false,
        // The page is drawn without a graphics card, so each frame is dear.
        'workbench.reduceMotion': 'on',
        'editor.cursorBlinking': 'solid',
        ...settings,
      },
      flags: ['--auth', 'none', ...(trusted ? ['--disable-workspace-trust'] : [])],
      env: { HOME: profile },
    });
    const context = await browser.newContext({
      viewport: { width: 1280, height: 720 },
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    page = await context.newPage();
    page.setDefaultTimeout(PATIENCE_MS);
    await page.goto(server.address(folder));
    await page.locator('.explorer-folders-view').waitFor();
  } catch (error) {
    await stop();
    throw error;
  }

  const rowLabelled = (label) =>
    page.locator('.quick-input-list .label-name').getByText(label, { exact: true }).first();

  const input = page.locator('.quick-input-widget input[type=text]');
  const tabs = page.locator('.tabs-container .tab');

  /** Keys that go to a webview are passed on late, or lost if it closes. The title bar's search box has no such race. */
  async function pick(typed, label) {
    await page.locator('.command-center-quick-pick').dispatchEvent('click');
    await eventually(async () => {
      // The list does not refresh when a file or a command turns up late.
      await input.fill('?');
      await input.fill(typed);
      await rowLabelled(label).waitFor({ timeout: 5000 });
    });
    await rowLabelled(label).click();
  }

  /** By its whole title in the palette, such as "EDID: Open in Hex Editor". */
  const runCommand = (title) => pick(`>${title}`, title);

  let shownTheme = 'dark';
  async function setTheme(theme: keyof typeof THEMES) {
    if (theme === shownTheme) return;
    shownTheme = theme;
    const [name, className] = THEMES[theme];
    await runCommand('Preferences: Color Theme');
    await page.getByPlaceholder('Select Color Theme').fill(name);
    await rowLabelled(name).click();
    await page.locator(`.monaco-workbench.${className}`).waitFor();
  }

  /** The page inside the webview that is showing. */
  const webview = (index = 0) =>
    page.locator('iframe.webview.ready:visible').nth(index).contentFrame().frameLocator('#active-frame');

  return {
    page,
    path,
    /** Loads the window again with a file open, as `npm start` does. */
    async startWith(name) {
      await page.goto(server.address(folder, path(name)));
      await page.locator('.tab', { hasText: name }).first().waitFor();
      // A later reload would open that file again, in place of the editors that it had.
      await page.evaluate((address) => history.replaceState(null, '', address), server.address(folder));
    },
    write,
    read: (name) => readFileSync(path(name)),
    stop,
    runCommand,
    setTheme,
    webview,
    async openFile(name) {
      const label = name.split('/').at(-1);
      await pick(path(name), label);
      await page.locator('.tab.active', { hasText: label }).first().waitFor();
    },
    /** Waits for a notification. */
    told: (words) => page.locator('.notifications-toasts').getByText(words).first().waitFor(),
    /** Answers the dialog that asks where to save or what to open, once it has made its own proposal. */
    async chooseFile(name) {
      await page.locator('.quick-input-action').getByRole('button', { name: 'OK' }).waitFor();
      await rowLabelled('..').waitFor();
      await input.fill(path(name));
      await input.press('Enter');
    },
    /** Leaves an empty window, whatever was left unsaved. */
    async closeEditors() {
      if (await page.locator('.monaco-dialog-box').isVisible())
        await page.locator('.monaco-dialog-box').press('Escape');
      while (await input.isVisible()) await input.press('Escape');
      if (await page.locator('.notification-toast').count()) await runCommand('Notifications: Clear All Notifications');
      if (await page.locator('.part.panel').isVisible()) await runCommand('View: Toggle Panel Visibility');
      for (let open = await tabs.count(); open > 0; open = await tabs.count()) {
        await runCommand('View: Revert and Close Editor');
        await eventually(async () => assert.ok((await tabs.count()) < open));
      }
      await page.locator('iframe.webview:visible').first().waitFor({ state: 'detached' });
    },
    /** Where SCREENSHOTS names a folder, puts NAME-THEME.png there for each theme. */
    async screenshots(name, themes: (keyof typeof THEMES)[] = ['light', 'dark']) {
      const shownFirst = themes.at(-1) === shownTheme ? themes.toReversed() : themes;
      for (const theme of process.env.SCREENSHOTS ? shownFirst : []) {
        await setTheme(theme);
        if (await page.locator('iframe.webview.ready:visible').count())
          await webview().locator(`body[data-vscode-theme-name="${THEMES[theme][0]}"]`).waitFor();
        await page.screenshot({ path: join(process.env.SCREENSHOTS!, `${name}-${theme}.png`) });
      }
    },
  };
}
