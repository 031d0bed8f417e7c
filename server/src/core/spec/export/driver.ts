import { hex } from '../../bytes';
import { UserError } from '../../errors';
import { listed } from '../../text';
import { edidModelName } from '../edid-view';
import { DIRECTIONS } from '../modes';
import type { SubjectTiming } from './chosen-timing';
import { edpDelays, simpleDelays, type PanelDelay } from './delays';
import { isThirtyBit, needsOwnDriver, supportOf, supportWarnings } from './linux-support';
import { comment, cString, nested, type Lines } from './source-text';
import type { Subject, Written } from './subject';
import { axisRanges, clockRangeHz, type Range } from './timing-ranges';

const CONNECTORS = { lvds: 'LVDS', rgb: 'DPI', dsi: 'DSI' };
const EDP_SEQUENCE = 'a power_sequence with scheme edp, or with meanings';
const BUS_FORMATS: Readonly<Partial<Record<string | number, string>>> = {
  'jeida-18': 'RGB666_1X7X3_SPWG',
  'jeida-24': 'RGB888_1X7X4_JEIDA',
  'vesa-24': 'RGB888_1X7X4_SPWG',
  'jeida-30': 'RGB101010_1X7X5_JEIDA',
  'vesa-30': 'RGB101010_1X7X5_SPWG',
  16: 'RGB565_1X16',
  18: 'RGB666_1X18',
  24: 'RGB888_1X24',
};
const DSI_MODES = {
  burst: ['VIDEO', 'VIDEO_BURST'],
  'sync-pulse': ['VIDEO', 'VIDEO_SYNC_PULSE'],
  'sync-event': ['VIDEO'],
  command: [],
};
export const DSI_FORMATS: Readonly<Partial<Record<number, string>>> = {
  6: 'MIPI_DSI_FMT_RGB666_PACKED',
  8: 'MIPI_DSI_FMT_RGB888',
};

export function dsiFlags({ panel }: Subject, mode: keyof typeof DSI_MODES): string[] {
  const mayRest = panel.interface?.dsi_clock === 'non-continuous';
  return [
    ...DSI_MODES[mode].map((flag) => `MIPI_DSI_MODE_${flag}`),
    ...(mayRest ? ['MIPI_DSI_CLOCK_NON_CONTINUOUS'] : []),
  ];
}

function member(subject: Subject, name: string, value: string | number | undefined, key: string): Lines {
  return value === undefined ? comment(subject.missing(`.${name}`, key)) : `.${name} = ${value},`;
}

function flagsMember(name: string, flags: readonly (string | false | undefined)[]): Lines {
  return flags.some(Boolean) && `.${name} = ${flags.filter(Boolean).join(' | ')},`;
}

function delayMembers(delays: readonly PanelDelay[]): Lines {
  return delays.map(({ name, formula, ms, blank }) => {
    if (ms === undefined) return comment(`${name}: the spec leaves ${listed(blank)} blank, so it is 0.`);
    const note = blank.length > 0 && comment(`The spec leaves ${listed(blank)} blank, which adds nothing.`);
    return [note, `.${name} = ${ms}, /* ${formula} */`];
  });
}

function delayMember(subject: Subject): Lines {
  const isEdp = subject.interface === 'edp';
  const delays = (isEdp ? edpDelays : simpleDelays)(subject.panel);
  return delays.some(({ ms }) => ms !== undefined)
    ? nested('.delay = {', delayMembers(delays), '},')
    : comment(subject.missing('.delay', isEdp ? EDP_SEQUENCE : 'power_sequence.steps_ms and their meanings'));
}

function busFormatMember(subject: Subject): Lines {
  const isLvds = subject.interface === 'lvds';
  const width = subject.panel.interface?.bus_width ?? (subject.bitsPerColor ?? 0) * 3;
  const format = BUS_FORMATS[(isLvds ? subject.dataMapping : width) ?? ''];
  const macro = format && `MEDIA_BUS_FMT_${format}`;
  const line = member(subject, 'bus_format', macro, isLvds ? 'interface.data_mapping' : 'interface.bus_width');
  return isThirtyBit(subject) ? [`#ifdef ${macro}`, line, '#endif'] : line;
}

function busMembers(subject: Subject): Lines {
  const { interface: type, panel } = subject;
  const { de_polarity, sample_edge } = panel.interface ?? {};
  if (type === 'edp') return undefined;
  if (!type) return comment(subject.missing('.bus_format and .connector_type', 'interface.type'));
  return [
    type !== 'dsi' && busFormatMember(subject),
    flagsMember('bus_flags', [
      de_polarity && `DRM_BUS_FLAG_DE_${de_polarity === 'positive' ? 'HIGH' : 'LOW'}`,
      type === 'rgb' &&
        sample_edge &&
        `DRM_BUS_FLAG_PIXDATA_SAMPLE_${sample_edge === 'rising' ? 'POSEDGE' : 'NEGEDGE'}`,
    ]),
    type === 'rgb' &&
      !(de_polarity && sample_edge) &&
      comment(subject.missing('some of .bus_flags', 'interface.de_polarity and interface.sample_edge')),
    `.connector_type = DRM_MODE_CONNECTOR_${CONNECTORS[type]},`,
  ];
}

/** For panel-edp.c where the panel is eDP, else for panel-simple.c. */
function panelDescription(subject: Subject, kind: 'mode' | 'timing'): Lines {
  const { identifier, sizeMm } = subject;
  // panel-simple wants the depth of the LVDS format, even where the panel dithers it to fewer bits.
  const mapping = subject.interface === 'lvds' ? subject.dataMapping : undefined;
  const bitsPerColor = mapping ? Number(mapping.slice(-2)) / 3 : subject.bitsPerColor;
  const members = [
    `.${kind}s = &${identifier}_${kind},`,
    `.num_${kind}s = 1,`,
    member(subject, 'bpc', bitsPerColor, 'display.bits_per_color'),
    sizeMm
      ? nested('.size = {', [`.width = ${sizeMm[0]},`, `.height = ${sizeMm[1]},`], '},')
      : comment(subject.missing('.size', 'display.active_area_mm')),
    delayMember(subject),
    busMembers(subject),
  ];
  if (subject.interface !== 'dsi') return nested(`static const struct panel_desc ${identifier} = {`, members);
  const { dsi_mode, lanes } = subject.panel.interface ?? {};
  return nested(`static const struct panel_desc_dsi ${identifier} = {`, [
    nested('.desc = {', members, '},'),
    member(subject, 'flags', dsi_mode && (dsiFlags(subject, dsi_mode).join(' | ') || '0'), 'interface.dsi_mode'),
    member(subject, 'format', DSI_FORMATS[bitsPerColor ?? 0], 'display.bits_per_color as 6 or 8'),
    member(subject, 'lanes', lanes, 'interface.lanes'),
  ]);
}

/** A description, with where it goes and what else upstream wants. */
function entry(subject: Subject, chosen: SubjectTiming, kind: 'mode' | 'timing', timing: Lines): Written {
  const { interface: type, identifier, compatible, channels } = subject;
  const [file, table] =
    type === 'edp' ? ['panel-edp.c', 'platform'] : ['panel-simple.c', type === 'dsi' ? 'dsi' : 'platform'];
  const binding = type === 'dsi' || channels > 1 ? supportOf(subject)?.listedIn : 'panel-simple.yaml';
  const upstream =
    type === 'edp'
      ? 'Upstream takes no new eDP panel in this form: export panel-edp.'
      : binding && `Upstream also wants ${compatible} in the list of ${binding}.`;
  return {
    chosen,
    notes: [
      kind === 'timing' && 'A limit that is not stated repeats the typical value.',
      `If ${file} has ${compatible} already, this replaces that entry.`,
      upstream,
      binding === 'panel-simple.yaml' && 'Its node then has that name alone as compatible, and no data-mapping.',
    ],
    warnings: [
      needsOwnDriver(subject) &&
        "panel-simple.c knows nothing of the spec's rails, reset or commands: export dsi-driver.",
      supportWarnings(subject),
    ],
    body: [
      timing,
      '',
      panelDescription(subject, kind),
      '',
      comment(
        `Add to ${table}_of_match[] in ${file}, which is sorted:`,
        `{ .compatible = "${compatible}",`,
        `.data = &${identifier} },`,
      ),
    ],
  };
}

export function modeStruct({ identifier }: Subject, chosen: SubjectTiming, more?: Lines): Lines {
  const axes = DIRECTIONS.map((direction) => {
    const sizes = axisRanges(chosen, direction).map(([, typ]) => typ);
    return ['display', 'sync_start', 'sync_end', 'total'].map(
      (name, index) => `.${direction[0]}${name} = ${sizes.slice(0, index + 1).join(' + ')},`,
    );
  });
  const polarities = DIRECTIONS.map((direction) => {
    const isPositive = chosen.isPositive(direction);
    return isPositive !== undefined && `DRM_MODE_FLAG_${isPositive ? 'P' : 'N'}${direction[0].toUpperCase()}SYNC`;
  });
  return nested(`static const struct drm_display_mode ${identifier}_mode = {`, [
    `.clock = ${Math.round(chosen.timing.clockKHz)},`,
    axes,
    flagsMember('flags', [...polarities, chosen.timing.interlaced && 'DRM_MODE_FLAG_INTERLACE']),
    more,
  ]);
}

export function drmMode(subject: Subject): Written {
  const chosen = subject.timing();
  return entry(subject, chosen, 'mode', modeStruct(subject, chosen));
}

export function displayTiming(subject: Subject): Written {
  const chosen = subject.timing();
  const { de_polarity, sample_edge } = subject.panel.interface ?? {};
  const figure = (name: string, range: Range): string => `.${name} = { ${range.join(', ')} },`;
  const names = ['active', 'front_porch', 'sync_len', 'back_porch'];
  const polarities = DIRECTIONS.map((direction) => {
    const isPositive = chosen.isPositive(direction);
    return isPositive !== undefined && `DISPLAY_FLAGS_${direction[0].toUpperCase()}SYNC_${isPositive ? 'HIGH' : 'LOW'}`;
  });
  const timing = nested(`static const struct display_timing ${subject.identifier}_timing = {`, [
    figure('pixelclock', clockRangeHz(chosen)),
    DIRECTIONS.map((direction) =>
      axisRanges(chosen, direction).map((range, index) => figure(direction[0] + names[index], range)),
    ),
    flagsMember('flags', [
      ...polarities,
      de_polarity && `DISPLAY_FLAGS_DE_${de_polarity === 'positive' ? 'HIGH' : 'LOW'}`,
      // The flag names the edge that drives the data, which is the other one.
      sample_edge && `DISPLAY_FLAGS_PIXDATA_${sample_edge === 'falling' ? 'POSEDGE' : 'NEGEDGE'}`,
      chosen.timing.interlaced && 'DISPLAY_FLAGS_INTERLACED',
    ]),
  ]);
  return entry(subject, chosen, 'timing', timing);
}

export function panelEdpEntry(subject: Subject): Written {
  const { vendorId, productCode, identifier, panel, edid } = subject;
  if (subject.interface && subject.interface !== 'edp')
    throw new UserError(
      `panel-edp is for eDP panels, and interface.type is ${subject.interface}. Export devicetree or drm-mode instead.`,
    );
  if (!vendorId || productCode === undefined)
    throw new UserError(
      "panel-edp finds a panel by its EDID's IDs. Link an EDID, or state identity.vendor_id and identity.product_code.",
    );
  if (!/^[A-Z]{3}$/.test(vendorId))
    throw new UserError("The EDID's vendor ID is not three letters, so panel-edp cannot list it.");
  const name = (edid && edidModelName(edid)) ?? panel.identity?.name ?? subject.model;
  const id = [...Array.from(vendorId, (letter) => `'${letter}'`), hex(productCode, 4).toLowerCase()].join(', ');
  const why = panel.power_sequence
    ? "The spec's steps do not follow the eDP numbering."
    : 'Nothing states the power sequence.';
  const unknown = comment(why, subject.missing('hpd_absent, unprepare, enable and disable', EDP_SEQUENCE));
  const delays = edpDelays(panel);
  const body = [
    nested(`static const struct panel_delay ${identifier}_delay = {`, delays.length ? delayMembers(delays) : unknown),
    '',
    comment(
      'Merge this entry into edp_panels[], which is sorted by vendor and product code. Where two panels share a code, the name tells them apart.',
    ),
    nested(
      `static const struct edp_panel_entry ${identifier}_entries[] = {`,
      `EDP_PANEL_ENTRY(${id}, &${identifier}_delay, ${cString(name)}),`,
    ),
  ];
  return { notes: !subject.interface && 'Nothing states that this is an eDP panel.', body };
}
