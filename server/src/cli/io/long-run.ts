import { readdirSync } from 'node:fs';
import { constants, setPriority } from 'node:os';
import { setFlagsFromString } from 'node:v8';

/** V8's four compiler threads would crowd out the work itself where cores are few. Only Linux ranks single threads. */
function putHelperThreadsLast(): void {
  if (process.platform !== 'linux') return;
  try {
    for (const thread of readdirSync('/proc/self/task').map(Number)) {
      if (thread !== process.pid) setPriority(thread, constants.priority.PRIORITY_BELOW_NORMAL);
    }
  } catch {
    // The run is then only a little slower.
  }
}

/** Keeps V8's compiler from costing more than it saves over thousands of files. It holds for every thread. */
export function tuneForLongRun(): void {
  // It would spend longer on inlining and on copying loops in hundreds of rules than the rules take to run.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=100');
  setFlagsFromString('--no-turbo-loop-peeling');
  putHelperThreadsLast();
}
