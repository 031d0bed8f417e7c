import { SourceError } from '../../c/tokens';
import { sentence } from '../../errors';
import { decimal, listed } from '../../text';
import { COMMAND_KEYS, specCommands } from '../dsi';
import { DCS, standardCommands } from '../dsi/dcs';
import { waitedMs, type Step } from '../dsi/steps';
import type { Context } from './context';

const [DEAF_MS, SETTLE_MS] = [5, 120];

function checkDelays({ report }: Context, path: string, steps: readonly Step[]): void {
  for (const [step, name] of standardCommands(steps)) {
    if (step.bytes[0] !== DCS.sleepOut && step.bytes[0] !== DCS.softReset) continue;
    const after = steps.slice(steps.indexOf(step) + 1);
    const next = after.findIndex(({ kind }) => kind !== 'wait');
    const ms = waitedMs(after.slice(0, next));
    if (next < 0 || ms >= DEAF_MS) continue;
    const message = `The next command comes ${decimal(ms)} ms after ${name}. Wait at least ${DEAF_MS} ms; most panels want ${SETTLE_MS}.`;
    return report('spec/dsi-delay', path, message, { span: step.span });
  }
}

function checkWake({ report }: Context, path: string, steps: readonly Step[]): void {
  const standard = [...standardCommands(steps).keys()];
  const [wake, on] = [DCS.sleepOut, DCS.displayOn].map((code) => standard.findLast(({ bytes }) => bytes[0] === code));
  if (!wake || !on) {
    const absent = [...(wake ? [] : ['exit_sleep_mode (11)']), ...(on ? [] : ['set_display_on (29)'])];
    return report('spec/dsi-wake', path, `The commands lack ${listed(absent)}, so the panel may stay dark.`);
  }
  const [from, to] = [steps.indexOf(wake), steps.indexOf(on)];
  const ms = waitedMs(steps.slice(from, to > from ? to : undefined));
  const isTooSoon = ms < DEAF_MS && to > from;
  if (ms >= SETTLE_MS || isTooSoon) return;
  const message = `The panel gets ${decimal(ms)} ms after exit_sleep_mode before it shows the picture. Most want ${SETTLE_MS} ms, unless the datasheet says less.`;
  report('spec/dsi-wake', path, message, { span: wake.span });
}

function checkCommands(context: Context): void {
  for (const key of COMMAND_KEYS) {
    const path = `power_sequence.${key}`;
    try {
      const steps = specCommands(context.spec, key);
      if (steps) checkDelays(context, path, steps);
      if (steps && key === 'init_commands') checkWake(context, path, steps);
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      context.report('spec/dsi-commands', path, sentence(error.message), { span: error.span });
    }
  }
}

function checkMeanings({ spec, panel, report }: Context): void {
  for (const name of Object.keys(panel.power_sequence?.meanings ?? {})) {
    if (spec.places.has(`power_sequence.steps_ms.${name}`)) continue;
    report('spec/step-meaning', `power_sequence.meanings.${name}`, `steps_ms has no step ${name}.`);
  }
}

export function checkStartUp(context: Context): void {
  checkCommands(context);
  checkMeanings(context);
}
