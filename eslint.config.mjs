import js from '@eslint/js';
import globals from 'globals';
import { builtinModules } from 'node:module';
import typescript from 'typescript-eslint';
import { layers } from './scripts/eslint-layers.mjs';

const NODE = {
  group: ['node:*', ...builtinModules.map((name) => `/${name}`)],
  message: 'This code also runs in a browser.',
};
const EDITOR = {
  regex: '^vscode(-languageclient|-languageserver)?(/|$)',
  message: 'VS Code and LSP stay at the edge.',
};
const portable = (files, ...patterns) => ({
  files,
  rules: {
    'no-restricted-imports': ['error', { patterns: [NODE, EDITOR, ...patterns] }],
    'no-restricted-globals': ['error', 'Buffer', 'process', 'require', 'window', 'document'],
  },
});

export default typescript.config(
  { ignores: ['dist', '.cache', '.vscode-test'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{client,server}/src/**'],
    rules: {
      '@typescript-eslint/consistent-type-imports': [
        'error',
        { fixStyle: 'inline-type-imports', disallowTypeAnnotations: false },
      ],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['server/src/**'],
    plugins: { project: { rules: { layers } } },
    rules: { 'project/layers': 'error' },
  },
  portable(['server/src/{core,public}/**'], { regex: '^vscode', message: EDITOR.message }),
  portable(['server/src/{service,protocol}/**']),
  {
    files: ['client/src/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: 'server/src/(?!protocol/|shared(/|$))',
              message: 'The client imports protocol and shared, and asks the server for the rest.',
            },
          ],
        },
      ],
    },
  },
  {
    files: ['test/**'],
    languageOptions: { globals: globals.mocha },
    rules: { '@typescript-eslint/no-non-null-assertion': 'off' },
  },
);
