// Builds the extension and packs it as edid-workbench.vsix.
import { createVSIX } from '@vscode/vsce';
import { runScript } from './install.mjs';

runScript('scripts/build.mjs');
await createVSIX({
  packagePath: 'edid-workbench.vsix',
  dependencies: false,
  allowMissingRepository: true,
  // VS Code shows a page's pictures and follows its links only over HTTP, and the README's are relative.
  readmePath: 'media/extension-page.md',
});
