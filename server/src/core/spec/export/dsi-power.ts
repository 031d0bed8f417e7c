import { hex } from '../../bytes';
import { SourceError } from '../../c/tokens';
import { UserError } from '../../errors';
import { lineFinder } from '../../lines';
import { specCommands, readCommands, type CommandKey } from '../dsi';
import { standardCommands } from '../dsi/dcs';
import type { Step } from '../dsi/steps';
import type { Figure } from '../format/shapes';
import { delayMs, simpleDelays } from './delays';
import type { Supply } from './linux-support';
import { cFunction, comment, ifThen, nested, type Lines } from './source-text';
import type { Subject } from './subject';

const USUAL_COMMANDS = { init_commands: '11\nwait 120\n29\nwait 20', exit_commands: '28\nwait 20\n10\nwait 120' };
export const USUAL_RESET = { pulseMs: 10, waitMs: 120 };
/** Under this, msleep() may take several times as long. */
const LEAST_MSLEEP = 20;
const BYTES_PER_LINE = 8;

/** A time that the panel needs: what the datasheet recommends, else the least, else the longest that it may take. */
const neededMs = (figure: Figure | undefined): number | undefined => figure?.typ ?? figure?.min ?? figure?.max;

function sleep(ms: number | undefined, inSequence = false): Lines {
  if (!ms) return undefined;
  const us = Math.ceil(ms * 1000);
  const [name, times] =
    ms < LEAST_MSLEEP ? ['usleep_range', `${us}, ${us + Math.min(us, 1000)}`] : ['msleep', Math.ceil(ms)];
  return inSequence ? `mipi_dsi_${name}(&dsi, ${times});` : `${name}(${times});`;
}

function stepsOf({ spec, panel }: Subject, key: CommandKey): Step[] {
  try {
    return (spec && specCommands(spec, key)) ?? readCommands(USUAL_COMMANDS[key], panel);
  } catch (error) {
    if (!(error instanceof SourceError) || !spec) throw error;
    throw new UserError(`Line ${lineFinder(spec.text)(error.span.start).line} of the spec: ${error.message}.`);
  }
}

function sendFunction(name: string, steps: readonly Step[]): Lines {
  const names = standardCommands(steps);
  const statement = (step: Step): Lines => {
    if (step.kind === 'wait') return sleep(step.ms, true);
    const words = step.bytes.map((byte) => hex(byte).toLowerCase());
    if (names.has(step)) words[0] = `MIPI_DCS_${names.get(step)?.toUpperCase()}`;
    const rows = words.flatMap((_, at) => (at % BYTES_PER_LINE ? [] : words.slice(at, at + BYTES_PER_LINE).join(', ')));
    const call = `mipi_dsi_${step.kind}_write_seq_multi(`;
    const indent = '\t'.repeat(call.length >> 3) + ' '.repeat(call.length & 7);
    return `${call}&dsi, ${rows.join(`,\n${indent}`)});`.split('\n');
  };
  return cFunction(`static int ${name}(struct mipi_dsi_device *device)`, [
    'struct mipi_dsi_multi_context dsi = { .dsi = device };',
    '',
    steps.map(statement),
    '',
    'return dsi.accum_err;',
  ]);
}

export const field = ({ id }: Supply): string => `${id.replaceAll('-', '_')}_supply`;

/** A failure unwinds through the labels at the end, which switch off what is on. */
function prepareBody(subject: Subject, supplies: readonly Supply[]): Lines {
  const { identifier: name, panel, reset } = subject;
  const railOn = (supply: Supply, index: number): Lines => [
    `ret = regulator_enable(ctx->${field(supply)});`,
    ifThen('ret', index ? `goto disable_${field(supplies[index - 1])};` : 'return ret;'),
    sleep(neededMs(supply.delay_ms)),
    '',
  ];
  const ready = sleep(delayMs(simpleDelays(panel), 'prepare'));
  return [
    'int ret;',
    '',
    supplies.map(railOn),
    'gpiod_set_value_cansleep(ctx->enable_gpio, 1);',
    ready,
    reset && [
      '',
      comment('Out of reset first, so that the pulse has both its edges.'),
      [0, 1].map((level) => [
        `gpiod_set_value_cansleep(ctx->reset_gpio, ${level});`,
        sleep(neededMs(reset.pulse_ms) ?? USUAL_RESET.pulseMs),
      ]),
      'gpiod_set_value_cansleep(ctx->reset_gpio, 0);',
      sleep(neededMs(reset.wait_ms) ?? USUAL_RESET.waitMs),
    ],
    '',
    `ret = ${name}_on(ctx->dsi);`,
    ifThen('!ret', 'return 0;'),
    '',
    linesOff(subject),
    [...supplies]
      .reverse()
      .map((supply, index) => [index > 0 && `disable_${field(supply)}:`, `regulator_disable(ctx->${field(supply)});`]),
    'return ret;',
  ];
}

function linesOff({ reset }: Subject): Lines {
  return [reset && 'gpiod_set_value_cansleep(ctx->reset_gpio, 1);', 'gpiod_set_value_cansleep(ctx->enable_gpio, 0);'];
}

/** The functions that switch the panel on and off, and their `drm_panel_funcs`. */
export function panelFunctions(subject: Subject, supplies: readonly Supply[]): Lines {
  const { identifier: name } = subject;
  const delays = simpleDelays(subject.panel);
  const context = `struct ${name} *ctx = container_of(panel, struct ${name}, panel);`;
  const enableWait = sleep(delayMs(delays, 'enable'));
  const railOff = (supply: Supply, index: number): Lines => [
    `regulator_disable(ctx->${field(supply)});`,
    sleep(neededMs(supplies[index - 1]?.delay_ms)),
  ];
  const hooks = Object.entries({
    prepare: [context, prepareBody(subject, supplies)],
    enable: enableWait && [enableWait, '', 'return 0;'],
    disable: [context, '', sleep(delayMs(delays, 'disable')), `return ${name}_off(ctx->dsi);`],
    unprepare: [
      context,
      '',
      linesOff(subject),
      supplies.map(railOff).reverse(),
      sleep(delayMs(delays, 'unprepare')),
      '',
      'return 0;',
    ],
  }).filter(([, body]) => body);
  return [
    sendFunction(`${name}_on`, stepsOf(subject, 'init_commands')),
    sendFunction(`${name}_off`, stepsOf(subject, 'exit_commands')),
    hooks.map(([hook, body]) => cFunction(`static int ${name}_${hook}(struct drm_panel *panel)`, body)),
    cFunction(`static int ${name}_get_modes(struct drm_panel *panel, struct drm_connector *connector)`, [
      `connector->display_info.bpc = ${subject.bitsPerColor ?? 8};`,
      '',
      `return drm_connector_helper_get_modes_fixed(connector, &${name}_mode);`,
    ]),
    '',
    nested(
      `static const struct drm_panel_funcs ${name}_funcs = {`,
      [...hooks.map(([hook]) => hook), 'get_modes'].map((hook) => `.${hook} = ${name}_${hook},`),
    ),
  ];
}
