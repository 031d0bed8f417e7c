// The ESLint rule that keeps the imports of server/src running one way. docs/architecture.md draws the same layers.
import { dirname, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const SOURCE = fileURLToPath(new URL('../server/src', import.meta.url));
const core = (names) => names.split(' ').map((name) => `core/${name}`);

/** A part imports from itself and from the rows above it, and not from its own row. */
const LAYERS = [
  ['public'],
  core('bytes errors text lines effects'),
  core('damage extension-count timing tables c'),
  core('checksums layout'),
  core('finding structures'),
  core('edid'),
  core('facts'),
  core('linux edits'),
  core('rules'),
  core('jobs diagnosis'),
  core('present'),
  core('formats'),
  core('board'),
  core('spec'),
  core('datasheet'),
  core('review'),
  core('document catalog'),
  ['protocol', 'disk', 'displays', 'pdf'],
  ['service'],
  ['lsp', 'library'],
  ['cli', 'shared'],
];

/** What only the gate may call, since it alone reads the result back. */
const BEHIND_THE_GATE = ['rewriteDumps', 'writeForm'];

/** Of the jobs' files, only the one that words the notes on new faults may call these. */
const RUNNING_RULES = ['checkEdid', 'repair'];
const FAULT_NOTES = 'new-faults.ts';

function partOf(file) {
  const [top, next = ''] = relative(SOURCE, file).split(sep);
  return top === 'core' ? `core/${next.replace(/\.ts$/, '')}` : top;
}

const rowOf = (part) => LAYERS.findIndex((row) => row.includes(part));

export const layers = {
  meta: { schema: [] },
  create(context) {
    const own = partOf(context.filename);
    const check = ({ source }) => {
      if (!source?.value?.startsWith('.') || source.value.endsWith('.json')) return;
      const other = partOf(resolve(dirname(context.filename), source.value));
      if (other === own || (rowOf(other) >= 0 && rowOf(other) < rowOf(own))) return;
      context.report({ node: source, message: `${own} may not import ${other}: see scripts/eslint-layers.mjs.` });
    };
    return {
      ImportDeclaration: check,
      ImportSpecifier(node) {
        if (
          RUNNING_RULES.includes(node.imported.name) &&
          own === 'core/jobs' &&
          !context.filename.endsWith(FAULT_NOTES)
        )
          context.report({ node, message: 'A job must not ask the rules, or a new rule would change what it writes.' });
        if (!BEHIND_THE_GATE.includes(node.imported.name) || ['core/formats', 'core/document'].includes(own)) return;
        context.report({ node, message: 'Write through changeEdids or exportEdid of core/document.' });
      },
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};
