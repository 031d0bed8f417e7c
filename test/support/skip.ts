import { spawnSync } from 'node:child_process';

/** Ends a test, or in a `before` hook its whole suite. `npm test` lists the reasons at its end. */
export function skip(context, reason) {
  console.log(`\nSkipped "${context.test.fullTitle()}": ${reason}.`);
  context.skip();
}

/** Skips where a program is missing. Under CI the test goes on, and fails. */
export function needs(context, program) {
  if (!process.env.CI && spawnSync(program, ['--version']).error) skip(context, `it needs ${program}`);
}

export function needsPosix(context) {
  if (process.platform === 'win32') skip(context, 'it needs a POSIX system');
}
