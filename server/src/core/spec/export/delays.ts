import type { Panel, StepMeaning } from '../format/keys';

export interface PanelDelay {
  /** The field of the kernel's `delay`. */
  readonly name: 'hpd_absent' | 'prepare' | 'enable' | 'disable' | 'unprepare';
  readonly formula: string;
  /** Undefined where the spec states none of its steps. */
  readonly ms: number | undefined;
  /** The terms that the spec leaves blank, which add nothing. */
  readonly blank: readonly string[];
}

/** A time from the steps, and how it is worked out. */
type Term = Omit<PanelDelay, 'name'>;
type Limit = 'min' | 'max';

const EDP_MEANINGS: Readonly<Record<string, StepMeaning>> = {
  T1: 'power-rise',
  T3: 'power-to-hpd',
  T7: 'video-to-picture',
  T8: 'video-to-backlight',
  T9: 'backlight-off-to-video-off',
  T12: 'power-off',
};

/** A typical value serves where the limit is not stated. */
function stepTerm(panel: Panel, step: string, limit: Limit): Term {
  const steps = panel.power_sequence?.steps_ms ?? {};
  const figure = steps[step] ?? steps[step.toLowerCase()];
  const [ms, formula] = [figure?.[limit] ?? figure?.typ, `${step} ${limit}`];
  return { formula, ms, blank: ms === undefined ? [formula] : [] };
}

/** A term for each step of that meaning. */
function termsOf(panel: Panel, meaning: StepMeaning, limit: Limit): Term[] {
  const { scheme, meanings } = panel.power_sequence ?? {};
  return Object.entries({ ...(scheme === 'edp' && EDP_MEANINGS), ...meanings })
    .filter(([, own]) => own === meaning)
    .map(([step]) => stepTerm(panel, step, limit));
}

/** One term, or none where there is none to combine. */
function combined(terms: readonly Term[], formula: string, combine: (values: number[]) => number): Term[] {
  if (terms.length < 2) return [...terms];
  const values = terms.flatMap(({ ms }) => ms ?? []);
  return [{ formula, ms: values.length ? combine(values) : undefined, blank: terms.flatMap(({ blank }) => blank) }];
}

const formulas = (terms: readonly Term[]): string[] => terms.map(({ formula }) => formula);
const greatest = (...terms: Term[]): Term[] =>
  combined(terms, `max(${formulas(terms).join(', ')})`, (values) => Math.max(...values));
const total = (...terms: Term[]): Term[] =>
  combined(terms, formulas(terms).join(' + '), (values) => values.reduce((sum, value) => sum + value));

function named(name: PanelDelay['name'], terms: readonly Term[]): PanelDelay[] {
  return terms.map((term) => ({ ...term, name, ms: term.ms && Math.ceil(term.ms) }));
}

/** `enable` and `disable` lie between the video and the backlight, and `unprepare` is the time without power. */
function commonDelays(panel: Panel, beforeEnable: readonly Term[]): PanelDelay[] {
  const least = (meaning: StepMeaning): Term[] => termsOf(panel, meaning, 'min');
  const shown = greatest(...termsOf(panel, 'video-to-picture', 'max'), ...least('video-to-backlight'));
  return [
    ...named('enable', greatest(...total(...beforeEnable, ...shown), ...least('power-to-backlight'))),
    ...named('disable', greatest(...least('backlight-off-to-video-off'), ...least('backlight-off-to-power-off'))),
    ...named('unprepare', greatest(...least('power-off'))),
  ];
}

/** For panel-edp.c. Empty where the spec does not say what its steps mean. */
export function edpDelays(panel: Panel): PanelDelay[] {
  const idle = panel.power_sequence?.scheme === 'edp' ? [stepTerm(panel, 'T6', 'min')] : [];
  return [...named('hpd_absent', greatest(...termsOf(panel, 'power-to-hpd', 'max'))), ...commonDelays(panel, idle)];
}

/** For panel-simple.c. It counts from the moment that it switches the supply, so the rise comes first. */
export function simpleDelays(panel: Panel): PanelDelay[] {
  const [rise, ready] = [termsOf(panel, 'power-rise', 'max'), termsOf(panel, 'power-to-video', 'min')];
  return [...named('prepare', total(...greatest(...rise), ...greatest(...ready))), ...commonDelays(panel, [])];
}

/** The delays of the driver that takes this panel. */
export function panelDelays(panel: Panel): PanelDelay[] {
  const type = panel.interface?.type ?? panel.power_sequence?.scheme;
  return type === 'edp' ? edpDelays(panel) : simpleDelays(panel);
}

export function delayMs(delays: readonly PanelDelay[], name: PanelDelay['name']): number | undefined {
  return delays.find((delay) => delay.name === name)?.ms;
}
