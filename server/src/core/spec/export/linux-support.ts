import { UserError } from '../../errors';
import type { Rail } from '../format/keys';
import type { Lines } from './source-text';
import type { Subject } from './subject';

/** Which driver and binding of Linux 6.12 take a panel. */
export interface Support {
  /** The generic name that follows the panel's own, where the node alone is enough for a driver. */
  readonly fallback?: string;
  /** What a kernel needs in order to drive it. */
  readonly needs: string;
  /** The binding whose list must name it, for dt-schema and for upstream. */
  readonly listedIn?: string;
}

/** A supply of a panel that has a driver of its own. */
export interface Supply extends Rail {
  /** As in `iovcc-supply`. */
  readonly id: string;
}

const SIMPLE_ENTRY = 'CONFIG_DRM_PANEL_SIMPLE and an entry in panel-simple.c';

/** panel-simple.c has one supply, and neither a reset line nor commands. */
export function needsOwnDriver({ interface: type, panel, reset }: Subject): boolean {
  const { init_commands, exit_commands } = panel.power_sequence ?? {};
  return type === 'dsi' && Boolean(reset ?? init_commands ?? exit_commands ?? panel.power?.rails?.length);
}

export function suppliesOf({ panel: { power } }: Subject): Supply[] {
  const rails = power?.rails?.length ? power.rails : [{ name: 'power', voltage_v: power?.vdd_v }];
  const supplies = rails.map((rail) => ({ ...rail, id: (rail.name ?? '').toLowerCase().replaceAll('_', '-') }));
  const twice = supplies.find(({ id }, index) => supplies.findIndex((other) => other.id === id) < index);
  if (twice) throw new UserError(`power.rails has ${twice.name} twice. Give each rail a name of its own.`);
  return supplies;
}

export function supportOf(subject: Subject): Support | undefined {
  switch (subject.interface) {
    case 'edp':
      return { needs: 'CONFIG_DRM_PANEL_EDP, from Linux 5.16. Export panel-edp for its delays' };
    case 'rgb':
      return { fallback: 'panel-dpi', needs: 'CONFIG_DRM_PANEL_SIMPLE' };
    case 'lvds':
      if (subject.channels === 1)
        return { fallback: 'panel-lvds', needs: 'CONFIG_DRM_PANEL_LVDS', listedIn: 'panel-lvds.yaml' };
      return {
        needs: `${SIMPLE_ENTRY}: export display-timing for it`,
        listedIn: subject.channels === 2 ? 'panel-simple-lvds-dual-ports.yaml' : undefined,
      };
    case 'dsi':
      return needsOwnDriver(subject)
        ? { needs: 'a driver and a binding of its own: export dsi-driver and dsi-binding' }
        : {
            needs: `${SIMPLE_ENTRY}: export drm-mode for it. That sends no commands; most DSI panels need power_sequence.init_commands`,
            listedIn: 'panel-simple-dsi.yaml',
          };
    default:
      return undefined;
  }
}

export function supportNotes(subject: Subject): Lines {
  const { needs, listedIn, fallback } = supportOf(subject) ?? {};
  return [
    needs && `Linux needs ${needs}.`,
    fallback &&
      `If panel-simple.c has ${subject.compatible} already, Linux may take that entry's timing and not this one. Then keep that name alone, or give the spec another model.`,
    listedIn &&
      `For dt-schema and upstream, add ${subject.compatible} to the list in ${listedIn}${subject.prefix ? `, and ${subject.prefix} to vendor-prefixes.yaml if it is new` : ''}.`,
  ];
}

export function isThirtyBit({ interface: type, dataMapping }: Subject): boolean {
  return type === 'lvds' && Boolean(dataMapping?.endsWith('-30'));
}

/** What the spec asks for, and the driver that takes the panel does not do. */
export function supportWarnings(subject: Subject): Lines {
  const { power, power_sequence, interface: link } = subject.panel;
  const isGeneric = !needsOwnDriver(subject);
  return [
    isThirtyBit(subject) && `${subject.dataMapping} needs Linux 6.13 or later.`,
    subject.channels > 2 && 'Linux has no binding for the pixel order of four channels.',
    subject.interface === 'dsi' &&
      link?.dsc_bits_per_pixel !== undefined &&
      'Nothing here sets up Display Stream Compression.',
    isGeneric &&
      (power?.rails?.length ?? 0) > 1 &&
      "Linux's generic panel drivers switch one supply. Chain the other rails to it with vin-supply.",
    isGeneric &&
      power_sequence?.reset &&
      "Linux's generic panel drivers give no reset pulse. Let the board give it, or name the reset line in enable-gpios, with the level that ends the reset.",
    isGeneric && power_sequence?.init_commands && 'The init commands are left out, as only a DSI panel is sent them.',
  ];
}
