import { decimal } from '../../text';
import { clamped, limitsText, typical } from '../figures';
import type { Figure } from '../format/shapes';
import { delayMs, simpleDelays, type PanelDelay } from './delays';
import { endpointLabel, hasBacklight, panelNode, resetFlags } from './devicetree';
import { needsOwnDriver, suppliesOf, supportOf } from './linux-support';
import { comment, nested, type Lines } from './source-text';
import type { Subject, Written } from './subject';

const USUAL_PWM_HZ = 1000;
const FULL_DUTY = 1000;

/**
 * What only the board knows. Each is a label that no board has, so that the overlay compiles, and cannot be applied
 * until all are replaced.
 */
class Placeholders {
  readonly listed = new Map<string, string>();

  label(name: string, meaning: string): string {
    this.listed.set(name, meaning);
    return `&${name}`;
  }

  gpio(property: string, name: string, line: string, flags = 0): string {
    return `${property} = <${this.label(name, `the GPIO controller of ${line}`)} 0 ${flags}>;`;
  }
}

const volts = (figure: Figure | undefined): string => (figure ? `, ${limitsText(figure, 'V')}` : '');

/** panel-lvds and panel-dpi wait for nothing, so the regulator and the backlight wait in their place. */
function boardDelays(subject: Subject): PanelDelay[] {
  return supportOf(subject)?.fallback ? simpleDelays(subject.panel) : [];
}

function delayProperty(subject: Subject, property: string, name: PanelDelay['name'], perMs: number): Lines {
  const { ms, formula } = boardDelays(subject).find((delay) => delay.name === name) ?? {};
  return ms ? `${property} = <${ms * perMs}>; /* ${formula} */` : undefined;
}

function supplyNode(subject: Subject, board: Placeholders): Lines {
  const voltage = typical(suppliesOf(subject)[0].voltage_v);
  return nested('panel_supply: regulator-panel {', [
    'compatible = "regulator-fixed";',
    'regulator-name = "panel";',
    voltage === undefined
      ? comment(subject.missing('its voltage', 'power.vdd_v'))
      : ['min', 'max'].map((limit) => `regulator-${limit}-microvolt = <${Math.round(Math.abs(voltage) * 1e6)}>;`),
    board.gpio('gpio', 'PANEL_POWER_GPIO', "the line that switches the panel's supply"),
    'enable-active-high;',
    delayProperty(subject, 'startup-delay-us', 'prepare', 1000),
    delayProperty(subject, 'off-on-delay-us', 'unprepare', 1000),
  ]);
}

/** The duties that the datasheet allows, in thousandths. Without a table Linux uses them all. */
function brightnessLevels(duty: Figure | undefined): Lines {
  const [least, most] = [Math.ceil((duty?.min ?? 0) * 10), Math.floor((duty?.max ?? 100) * 10)];
  if (most - least === FULL_DUTY || most - least < 2) return undefined;
  return [
    `brightness-levels = <${least} ${most}>; /* a duty of ${least / 10} to ${most / 10}% */`,
    `num-interpolated-steps = <${most - least}>;`,
    `default-brightness-level = <${Math.round((most - least) * 0.8)}>;`,
  ];
}

function backlightNode(subject: Subject, board: Placeholders): Lines {
  const { pwm_hz, duty_percent, supply_v } = subject.panel.backlight ?? {};
  const hz = Math.max(1, pwm_hz?.typ ?? clamped(pwm_hz, USUAL_PWM_HZ));
  const pwm = board.label('BACKLIGHT_PWM', 'the PWM controller that dims the backlight');
  return nested('panel_backlight: backlight {', [
    'compatible = "pwm-backlight";',
    !pwm_hz && comment(subject.missing("the PWM's frequency", 'backlight.pwm_hz')),
    `pwms = <${pwm} 0 ${Math.round(1e9 / hz)} 0>; /* ${decimal(hz)} Hz */`,
    `power-supply = <${board.label('BACKLIGHT_SUPPLY', `the regulator of the backlight${volts(supply_v)}`)}>;`,
    board.gpio('enable-gpios', 'BACKLIGHT_ENABLE_GPIO', "the backlight's enable line"),
    delayProperty(subject, 'post-pwm-on-delay-ms', 'enable', 1),
    delayProperty(subject, 'pwm-off-delay-ms', 'disable', 1),
    brightnessLevels(duty_percent),
  ]);
}

function panelProperties(subject: Subject, board: Placeholders, hasRails: boolean): Lines {
  const reset = resetFlags(subject);
  const rail = ({ id, name, voltage_v }: ReturnType<typeof suppliesOf>[number]): string =>
    `${id}-supply = <${board.label(`${id.toUpperCase().replaceAll('-', '_')}_SUPPLY`, `the regulator of ${name}${volts(voltage_v)}`)}>;`;
  return [
    hasRails ? suppliesOf(subject).map(rail) : 'power-supply = <&panel_supply>;',
    board.gpio('enable-gpios', 'PANEL_ENABLE_GPIO', "the panel's enable line"),
    reset !== undefined && board.gpio('reset-gpios', 'PANEL_RESET_GPIO', "the panel's reset line", reset),
    hasBacklight(subject) && 'backlight = <&panel_backlight>;',
  ];
}

function underHost(subject: Subject, board: Placeholders, panel: Lines): Lines {
  if (subject.interface === 'edp')
    return nested(`${board.label('EDP_CONTROLLER', 'the eDP controller or bridge')} {`, nested('aux-bus {', panel));
  return nested(`${board.label('DSI_HOST', 'the DSI host')} {`, [
    '#address-cells = <1>;',
    '#size-cells = <0>;',
    '',
    panel,
  ]);
}

export function overlay(subject: Subject): Written {
  const { interface: type, channels } = subject;
  const board = new Placeholders();
  const output = (port: number): string =>
    channels === 1
      ? board.label('DISPLAY_OUT', "the controller's output endpoint")
      : board.label(`DISPLAY_OUT${port}`, `the controller's output endpoint for channel ${port + 1}`);
  const hasRails = needsOwnDriver(subject) && Boolean(subject.panel.power?.rails?.length);
  const node = panelNode(subject, {
    properties: panelProperties(subject, board, hasRails),
    remote: (port) => `remote-endpoint = <${output(port)}>;`,
  });
  const isHosted = type === 'edp' || type === 'dsi';
  const atRoot = [
    !hasRails && supplyNode(subject, board),
    hasBacklight(subject) && backlightNode(subject, board),
    !isHosted && node.body,
  ].filter(Boolean);
  const busWidth = type === 'rgb' && subject.panel.interface?.bus_width;
  const body = [
    '/dts-v1/;',
    '/plugin/;',
    atRoot.length > 0 && [
      '',
      nested(
        '&{/} {',
        atRoot.map((child, index) => [index > 0 && '', child]),
      ),
    ],
    isHosted && ['', underHost(subject, board, node.body)],
    Array.from({ length: channels }, (_, port) => [
      '',
      nested(`${output(port)} {`, [
        `remote-endpoint = <&${endpointLabel(subject, port)}>;`,
        busWidth ? `bus-width = <${busWidth}>;` : undefined,
      ]),
    ]),
  ];
  const hasDelays = delayMs(boardDelays(subject), 'enable') !== undefined;
  return {
    ...node,
    notes: [
      node.notes,
      supportOf(subject)?.fallback &&
        (hasDelays
          ? 'That driver has no delays, so the regulator and the backlight have them.'
          : subject.missing('the delay before the backlight', 'power_sequence.steps_ms and their meanings')),
      '',
      "Replace each placeholder with the board's label. After a GPIO or PWM controller, 0 stands for the line or channel, and the last cell has the flags. Delete a line that the board does not have.",
      [...board.listed].map(([name, meaning]) => `- ${name}: ${meaning}`),
    ],
    body,
  };
}
