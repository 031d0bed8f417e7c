import type { Command, Step } from './steps';

export const DCS = { softReset: 0x01, sleepIn: 0x10, sleepOut: 0x11, displayOff: 0x28, displayOn: 0x29 };

/** The commands of MIPI's Display Command Set that start or stop a panel: name, and how many parameters it may have. */
const STANDARD: ReadonlyMap<number, readonly [name: string, ...parameters: number[]]> = new Map([
  [0x01, ['soft_reset', 0]],
  [0x10, ['enter_sleep_mode', 0]],
  [0x11, ['exit_sleep_mode', 0]],
  [0x12, ['enter_partial_mode', 0]],
  [0x13, ['enter_normal_mode', 0]],
  [0x20, ['exit_invert_mode', 0]],
  [0x21, ['enter_invert_mode', 0]],
  [0x26, ['set_gamma_curve', 1]],
  [0x28, ['set_display_off', 0]],
  [0x29, ['set_display_on', 0]],
  [0x2a, ['set_column_address', 4]],
  [0x2b, ['set_page_address', 4]],
  [0x2c, ['write_memory_start', 0]],
  [0x30, ['set_partial_rows', 4]],
  [0x31, ['set_partial_columns', 4]],
  [0x34, ['set_tear_off', 0]],
  [0x35, ['set_tear_on', 1]],
  [0x36, ['set_address_mode', 1]],
  [0x38, ['exit_idle_mode', 0]],
  [0x39, ['enter_idle_mode', 0]],
  [0x3a, ['set_pixel_format', 1]],
  [0x44, ['set_tear_scanline', 2]],
  [0x51, ['set_display_brightness', 1, 2]],
  [0x53, ['write_control_display', 1]],
  [0x55, ['write_power_save', 1]],
  [0x5e, ['set_cabc_min_brightness', 1, 2]],
]);

export function dcsCode(name: string): number | undefined {
  return [...STANDARD].find(([, [own]]) => own === name.toLowerCase())?.[0];
}

/** Whether the usual ways to switch pages select one of the maker's own. Undefined for any other command. */
function selectsOwnPage({ bytes: [code, ...parameters] }: Command): boolean | undefined {
  if (code !== 0xff && !((code === 0xfe || code === 0xe0) && parameters.length === 1)) return undefined;
  const isNovatekHome = code === 0xff && parameters.length === 1 && parameters[0] === 0x10;
  return !isNovatekHome && parameters.at(-1) !== 0 && parameters.at(-1) !== 0xff;
}

/**
 * The standard commands of a sequence, with their names. On a page of the maker's the same numbers are registers,
 * which always take a value. Vendors also pad a command that has no parameter with 00, and then wait.
 */
export function standardCommands(steps: readonly Step[]): Map<Command, string> {
  const named = new Map<Command, string>();
  let isOwnPage = false;
  steps.forEach((step, index) => {
    if (step.kind === 'wait') return;
    isOwnPage = selectsOwnPage(step) ?? isOwnPage;
    const [code, ...parameters] = step.bytes;
    const standard = STANDARD.get(code);
    if (!standard) return;
    const [name, ...counts] = standard;
    const next = steps.at(index + 1);
    const isInRun = [steps[index - 1], next].some(
      (other) =>
        other &&
        other.kind !== 'wait' &&
        other.bytes.length === 2 &&
        Math.abs(other.bytes[0] - code) === 1 &&
        !STANDARD.has(other.bytes[0]),
    );
    const isPadded = counts.includes(0) && parameters.length === 1 && parameters[0] === 0;
    const isPlain = !parameters.length || !(isOwnPage || isInRun);
    const isStandard = isPadded
      ? isPlain || (!isInRun && (next?.kind ?? 'wait') === 'wait')
      : isPlain && counts.includes(parameters.length);
    if (isStandard) named.set(step, name);
  });
  return named;
}
