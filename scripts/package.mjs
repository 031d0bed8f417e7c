// Builds the extension and packs it as edid-workbench.vsix.
import { statSync } from 'node:fs';
import { createVSIX } from '@vscode/vsce';
import { runScript } from './install.mjs';

const VSIX = 'edid-workbench.vsix';
const MOST_MB = 40;

runScript('scripts/build.mjs');
await createVSIX({
  packagePath: VSIX,
  dependencies: false,
  allowMissingRepository: true,
  // VS Code shows a page's pictures and follows its links only over HTTP, and the README's are relative.
  readmePath: 'media/extension-page.md',
});
if (statSync(VSIX).size >= MOST_MB * 1e6) throw new Error(`${VSIX} has to stay under ${MOST_MB} MB.`);
