import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import type { FrameLocator } from 'playwright-core';
import { eventually } from './eventually';
import type { Workbench } from './workbench';

/** The hex editor that is showing, as a user works it. */
export async function hexEditor(workbench: Workbench, index = 0) {
  const { page } = workbench;
  const view: FrameLocator = workbench.webview(index);
  await view.getByRole('treeitem').first().waitFor();
  const byte = (offset) => view.locator(`#hex-${offset}`);
  const shows = (offset, pair) => byte(offset).getByText(pair, { exact: true }).waitFor();
  const inspects = (path) => view.locator(`.inspector[data-path="${path}"][aria-busy=false]`).waitFor();
  return {
    view,
    byte,
    shows,
    inspects,
    finding: (code) => view.locator(`.findings [data-code="${code}"]`),
    /** Returns once VS Code knows of the edit. */
    async type(offset, pair) {
      await byte(offset).click();
      await page.keyboard.type(pair);
      await shows(offset, pair.toUpperCase());
      await page.locator('.tab.active.dirty').first().waitFor();
    },
    async find(words, path) {
      await view.getByLabel('Search fields').fill(words);
      await view.locator('.tree[aria-busy=false]').locator(`[data-path="${path}"]`).click();
      await inspects(path);
    },
    async save() {
      await page.locator('.tab.active.dirty').first().waitFor();
      await page.keyboard.press('Control+s');
      await page.locator('.tab.active.dirty').first().waitFor({ state: 'detached' });
    },
  };
}

export async function openBinary(workbench: Workbench, name) {
  await workbench.openFile(name);
  return hexEditor(workbench);
}

export async function openText(workbench: Workbench, name) {
  await workbench.openFile(name);
  await workbench.page.locator('.view-line').first().waitFor();
  await workbench.runCommand('EDID: Open in Hex Editor');
  return hexEditor(workbench);
}

export function holds(workbench: Workbench, name, content) {
  return eventually(() =>
    assert.equal(workbench.read(name).toString('latin1'), Buffer.from(content).toString('latin1')),
  );
}

/** The processes of this workbench's own servers: their script lies in the workbench's private profile. */
export function languageServerIds(workbench: Workbench) {
  const lines = execFileSync('ps', ['-Aww', '-o', 'pid=,args='], { encoding: 'utf8' }).split('\n');
  return lines
    .filter((line) => line.includes(workbench.path('../extensions/')) && line.includes('dist/server.js'))
    .map((line) => parseInt(line));
}

export function languageServerId(workbench: Workbench) {
  const ours = languageServerIds(workbench);
  assert.equal(ours.length, 1);
  return ours[0];
}
