// npm run images [-- NAME...] takes the pictures of docs/images in the real VS Code. pngquant then shrinks them.
import { readFileSync } from 'node:fs';
import { templateEdid } from '../server/src/core/edits/templates';
import { openBinary } from '../test/ui/support/hex-editor';
import { startWorkbench, type Workbench } from '../test/ui/support/workbench';

const WIDTH = 1040;
const TITLE_BAR = 35;
const CLOCK = 54;
const EXAMPLES = [
  'monitors/no-144-hz.bin',
  'monitors/television.bin',
  'panels/B116XAK01.0.edid',
  'panels/B140XW01-V4.edid',
  'panels/B140XW01-V4.panel.yaml',
];

interface Picture {
  readonly theme: 'dark' | 'light';
  readonly height: number;
  /** Pixels that are cut off below. */
  readonly emptyFoot?: number;
  arrange(workbench: Workbench): Promise<void>;
}

const PICTURES: Record<string, Picture> = {
  hover: {
    theme: 'dark',
    height: 660,
    emptyFoot: 105,
    async arrange({ page, openFile, runCommand }) {
      await runCommand('View: Toggle Problems');
      await openFile('B116XAK01.0.edid');
      await page.locator('.codelens-decoration').first().waitFor();
      await page.locator('.view-line').getByText('12', { exact: true }).dblclick();
      await page.keyboard.insertText('4c');
      await page.locator('.squiggly-error').first().waitFor();
      await page.locator('.view-line').getByText('4c', { exact: true }).first().hover();
      await page.locator('.monaco-hover', { hasText: 'Pixel clock' }).waitFor();
    },
  },
  'hex-editor': {
    theme: 'dark',
    height: 660,
    async arrange(workbench) {
      const editor = await openBinary(workbench, 'television.bin');
      await editor.type(CLOCK, '12');
      await editor.finding('checksum').waitFor();
      await editor.byte(CLOCK + 1).hover();
      await editor.view.getByRole('tooltip').waitFor();
    },
  },
  why: {
    theme: 'dark',
    height: 400,
    async arrange(workbench) {
      const { view } = await openBinary(workbench, 'no-144-hz.bin');
      await view.getByRole('tab', { name: 'Why' }).click();
      await view.getByLabel('Mode', { exact: true }).fill('1920x1080@144');
      await view.getByRole('button', { name: 'Apply the Fix' }).waitFor();
    },
  },
  'add-hdr': {
    theme: 'light',
    height: 570,
    async arrange(workbench) {
      const { view } = await openBinary(workbench, 'monitor.bin');
      await view.getByRole('button', { name: 'Jobs' }).click();
      await view.getByRole('menuitem', { name: 'Add HDR' }).click();
      await view.getByRole('dialog').getByRole('textbox').fill('600 nits');
      await view.locator('.preview[aria-busy=false] .change').first().waitFor();
    },
  },
  overview: {
    theme: 'light',
    height: 660,
    async arrange(workbench) {
      const { view } = await openBinary(workbench, 'television.bin');
      await view.getByRole('tab', { name: 'Overview' }).click();
      await view.locator('.facts').first().waitFor();
    },
  },
  'panel-preview': {
    theme: 'light',
    height: 680,
    async arrange({ page, openFile, runCommand, webview }) {
      await openFile('B140XW01-V4.panel.yaml');
      await page.locator('.squiggly-warning, .squiggly-error').first().waitFor();
      await runCommand('EDID: Open Panel Preview to the Side');
      await webview().getByRole('region', { name: 'Timing' }).waitFor();
    },
  },
};

async function main(): Promise<void> {
  const wanted = process.argv.slice(2);
  const workbench = await startWorkbench({
    files: {
      ...Object.fromEntries(EXAMPLES.map((path) => [path.split('/')[1], readFileSync(`examples/${path}`)])),
      'monitor.bin': templateEdid('hdmi-1080p'),
    },
    settings: {
      'workbench.activityBar.location': 'hidden',
      'workbench.statusBar.visible': false,
      'breadcrumbs.enabled': false,
      'editor.minimap.enabled': false,
      'editor.hover.above': false,
    },
  });
  const { page } = workbench;
  try {
    await workbench.runCommand('View: Toggle Primary Side Bar Visibility');
    for (const [name, { theme, height, emptyFoot = 0, arrange }] of Object.entries(PICTURES)) {
      if (wanted.length && !wanted.includes(name)) continue;
      await workbench.setTheme(theme);
      await page.setViewportSize({ width: WIDTH, height });
      await arrange(workbench);
      const clip = { x: 0, y: TITLE_BAR, width: WIDTH, height: height - TITLE_BAR - emptyFoot };
      await page.screenshot({ path: `docs/images/${name}.png`, clip });
      await workbench.closeEditors();
    }
  } finally {
    await workbench.stop();
  }
}

main().catch((error) => {
  console.error(error);
  process.exit(1);
});
