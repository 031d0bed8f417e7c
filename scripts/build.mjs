import { build } from 'esbuild';
import { writeLicenses } from './build-licenses.mjs';
import { COMMAND_BUNDLES, COMMAND_OPTIONS, finishCommand } from './build-command.mjs';
import { finishPdfWorker } from './build-pdf.mjs';

const node = {
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  external: ['vscode'],
  mainFields: ['module', 'main'],
};
const worker = { platform: 'browser', format: 'cjs', target: 'es2022', external: ['vscode'] };
const page = { platform: 'browser', format: 'iife', target: 'es2022', loader: { '.ttf': 'file' } };

const BUNDLES = {
  edid: { ...node, entry: 'server/src/cli/launch.ts', banner: { js: '#!/usr/bin/env node' } },
  cli: { ...node, ...COMMAND_OPTIONS, entry: 'server/src/cli/main.ts' },
  'cli-check': { ...node, ...COMMAND_OPTIONS, entry: 'server/src/cli/main-check.ts' },
  'pdf/worker': {
    ...node,
    entry: 'server/src/pdf/worker.ts',
    // Their ES modules need import.meta, which a CommonJS bundle lacks.
    alias: {
      '@embedpdf/pdfium': './node_modules/@embedpdf/pdfium/dist/index.cjs',
      'onnxruntime-web': './node_modules/onnxruntime-web/dist/ort.node.min.js',
    },
  },
  library: { ...node, entry: 'server/src/library/index.ts' },
  server: { ...node, entry: 'server/src/lsp/node.ts' },
  // Activation loads only the first of these two.
  extension: {
    ...node,
    entry: 'client/src/node.ts',
    external: ['vscode', './node-features'],
    supported: { 'dynamic-import': false },
  },
  'node-features': { ...node, entry: 'client/src/node-features.ts' },
  // Every window parses this one as it starts.
  'extension.web': { ...worker, minify: true, entry: 'client/src/browser.ts' },
  'webview/editor': { ...page, entry: 'client/src/webview/editor/main.tsx' },
  'webview/review': { ...page, entry: 'client/src/webview/review/main.tsx' },
  'webview/preview': { ...page, entry: 'client/src/webview/preview/main.tsx' },
};

const named = process.argv.slice(2);
const wanted = named.length ? named : Object.keys(BUNDLES);
// The launcher and the command that it runs go together.
if (wanted.includes('edid')) wanted.push(...COMMAND_BUNDLES);
const results = await Promise.all(
  Object.entries(BUNDLES)
    .filter(([name]) => wanted.includes(name))
    .map(([name, { entry, ...options }]) =>
      build({
        ...options,
        entryPoints: [entry],
        outfile: `dist/${name}.js`,
        bundle: true,
        sourcemap: Boolean(process.env.SOURCE_MAPS),
        metafile: true,
        logLevel: 'warning',
      }),
    ),
);
if (wanted.includes('edid')) finishCommand();
if (wanted.includes('pdf/worker')) finishPdfWorker();
writeLicenses(results.map(({ metafile }) => metafile));
