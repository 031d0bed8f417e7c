// Builds what the npm package holds. npm runs it before it packs, and when it installs from a git URL.
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { runScript } from './install.mjs';

runScript('scripts/build.mjs', 'edid', 'library', 'pdf/worker');
rmSync('dist/types', { recursive: true, force: true });
runScript(createRequire(import.meta.url).resolve('typescript/lib/tsc.js'), '-p', 'server/tsconfig.library.json');
