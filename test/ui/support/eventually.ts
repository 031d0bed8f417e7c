import { setTimeout as pause } from 'node:timers/promises';

/** The ceiling of every wait. A lower one, set by UI_PATIENCE_MS, shows a failure sooner. */
export const PATIENCE_MS = Number(process.env.UI_PATIENCE_MS ?? 120_000);

/** Repeats some assertions until they hold. */
export async function eventually<Result>(check: () => Result) {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await pause(50);
    }
  }
}
