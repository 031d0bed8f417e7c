import { UserError } from '../../errors';
import { DSI_FORMATS, dsiFlags, modeStruct } from './driver';
import { field, panelFunctions, USUAL_RESET } from './dsi-power';
import { suppliesOf, supportWarnings, type Supply } from './linux-support';
import { cFunction, comment, cString, ifThen, nested, type Lines } from './source-text';
import type { Subject, Written } from './subject';

const HEADERS = [
  ['linux/delay', 'linux/gpio/consumer', 'linux/mod_devicetable', 'linux/module', 'linux/regulator/consumer'],
  ['drm/drm_mipi_dsi', 'drm/drm_modes', 'drm/drm_panel', 'drm/drm_probe_helper'],
  ['video/mipi_display'],
];

export function requireDsi({ interface: type }: Subject): void {
  if (type !== 'dsi') throw new UserError(`This is for DSI panels, and interface.type is ${type ?? 'not stated'}.`);
}

function probeFunction(subject: Subject, supplies: readonly Supply[], link: Lines): Lines {
  const { identifier: name } = subject;
  const get = (member: string, call: string, what: string): Lines => [
    `ctx->${member} = ${call};`,
    ifThen(`IS_ERR(ctx->${member})`, `return dev_err_probe(dev, PTR_ERR(ctx->${member}), "No ${what}\\n");`),
    '',
  ];
  return cFunction(`static int ${name}_probe(struct mipi_dsi_device *dsi)`, [
    'struct device *dev = &dsi->dev;',
    `struct ${name} *ctx;`,
    'int ret;',
    '',
    'ctx = devm_kzalloc(dev, sizeof(*ctx), GFP_KERNEL);',
    ifThen('!ctx', 'return -ENOMEM;'),
    '',
    supplies.map((supply) => get(field(supply), `devm_regulator_get(dev, "${supply.id}")`, `${supply.id} supply`)),
    get('enable_gpio', 'devm_gpiod_get_optional(dev, "enable", GPIOD_OUT_LOW)', 'enable line'),
    subject.reset && get('reset_gpio', 'devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_HIGH)', 'reset line'),
    'ctx->dsi = dsi;',
    'mipi_dsi_set_drvdata(dsi, ctx);',
    link,
    '',
    `drm_panel_init(&ctx->panel, dev, &${name}_funcs, DRM_MODE_CONNECTOR_DSI);`,
    'ctx->panel.prepare_prev_first = true;',
    '',
    'ret = drm_panel_of_backlight(&ctx->panel);',
    ifThen('ret', 'return dev_err_probe(dev, ret, "No backlight\\n");'),
    '',
    'drm_panel_add(&ctx->panel);',
    'ret = mipi_dsi_attach(dsi);',
    ifThen('ret', 'drm_panel_remove(&ctx->panel);'),
    '',
    'return ret;',
  ]);
}

function registration({ identifier: name, compatible, title }: Subject): Lines {
  return [
    cFunction(`static void ${name}_remove(struct mipi_dsi_device *dsi)`, [
      `struct ${name} *ctx = mipi_dsi_get_drvdata(dsi);`,
      '',
      'mipi_dsi_detach(dsi);',
      'drm_panel_remove(&ctx->panel);',
    ]),
    '',
    nested(`static const struct of_device_id ${name}_of_match[] = {`, [`{ .compatible = "${compatible}" },`, '{ }']),
    `MODULE_DEVICE_TABLE(of, ${name}_of_match);`,
    '',
    nested(`static struct mipi_dsi_driver ${name}_driver = {`, [
      `.probe = ${name}_probe,`,
      `.remove = ${name}_remove,`,
      nested(
        '.driver = {',
        [`.name = "panel-${name.replaceAll('_', '-')}",`, `.of_match_table = ${name}_of_match,`],
        '},',
      ),
    ]),
    `module_mipi_dsi_driver(${name}_driver);`,
    '',
    `MODULE_DESCRIPTION(${cString(`DRM driver for the ${title} DSI panel`)});`,
    'MODULE_LICENSE("GPL");',
  ];
}

function linkSettings(subject: Subject): Lines {
  const { lanes, dsi_mode = 'burst' } = subject.panel.interface ?? {};
  const format = DSI_FORMATS[subject.bitsPerColor ?? 8];
  if (!lanes) throw new UserError('A DSI driver needs the number of lanes. State interface.lanes.');
  if (!format) throw new UserError(`Linux 6.12 has no DSI format of ${subject.bitsPerColor} bits a colour.`);
  return [
    `dsi->lanes = ${lanes};`,
    `dsi->format = ${format};`,
    `dsi->mode_flags = ${[...dsiFlags(subject, dsi_mode), 'MIPI_DSI_MODE_LPM'].join(' | ')};`,
  ];
}

/** A driver cannot leave these out, so each that the spec lacks is chosen. */
function choices({ panel, bitsPerColor, reset }: Subject): Lines {
  const { init_commands } = panel.power_sequence ?? {};
  return Object.entries({
    'interface.dsi_mode': !panel.interface?.dsi_mode && 'video in bursts',
    'display.bits_per_color': !bitsPerColor && '8',
    'power_sequence.init_commands':
      !init_commands && 'sleep-out and display-on alone; most panels need more from their maker',
    'power_sequence.reset.pulse_ms': reset && !reset.pulse_ms && `${USUAL_RESET.pulseMs} ms`,
    'power_sequence.reset.wait_ms': reset && !reset.wait_ms && `${USUAL_RESET.waitMs} ms`,
  }).map(([key, chosen]) => chosen && `The spec has no ${key}. Chose ${chosen}.`);
}

export function dsiDriver(subject: Subject): Written {
  requireDsi(subject);
  const { identifier: name, sizeMm, panel } = subject;
  const [chosen, supplies] = [subject.timing(), suppliesOf(subject)];
  const size = sizeMm
    ? [`.width_mm = ${sizeMm[0]},`, `.height_mm = ${sizeMm[1]},`]
    : comment(subject.missing('the size', 'display.active_area_mm'));
  const body = [
    HEADERS.map((group) => ['', group.map((header) => `#include <${header}.h>`)]),
    '',
    nested(`struct ${name} {`, [
      'struct drm_panel panel;',
      'struct mipi_dsi_device *dsi;',
      supplies.map((supply) => `struct regulator *${field(supply)};`),
      'struct gpio_desc *enable_gpio;',
      subject.reset && 'struct gpio_desc *reset_gpio;',
    ]),
    '',
    modeStruct(subject, chosen, size),
    panelFunctions(subject, supplies),
    probeFunction(subject, supplies, linkSettings(subject)),
    registration(subject),
  ];
  return {
    first: '// SPDX-License-Identifier: GPL-2.0-only',
    chosen,
    notes: [
      !panel.power_sequence?.exit_commands && 'The spec has no exit commands, so it sends display-off and sleep-in.',
      'Written for Linux 6.12, with CONFIG_DRM_MIPI_DSI, CONFIG_DRM_PANEL and CONFIG_DRM_KMS_HELPER. Upstream also wants a line each in Kconfig and Makefile of drivers/gpu/drm/panel, and the binding: export dsi-binding.',
    ],
    warnings: [choices(subject), supportWarnings(subject)],
    body,
  };
}
