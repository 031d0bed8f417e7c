import type { Panel } from '../spec';
import { missingTimingKeys } from '../spec/choose-timing';
import type { InterfaceType } from '../spec/format/keys';
import { specModes } from '../spec/modes';
import { activeAreaOf, bitsPerColorOf } from '../spec/panel-facts';

const OF_INTERFACE: Readonly<Record<InterfaceType, readonly string[]>> = {
  lvds: ['interface.data_mapping'],
  rgb: ['interface.de_polarity', 'interface.sample_edge'],
  dsi: ['interface.lanes'],
  edp: [],
};

/** The keys without which an export is refused or has a gap, whether the spec has them or not. */
export function neededKeys(panel: Panel): string[] {
  const [mode] = specModes(panel);
  const type = panel.interface?.type;
  const bits = bitsPerColorOf(panel);
  const hasSyncs = !panel.timing?.de_only && type !== 'dsi';
  const unlessInEdid = [
    ...missingTimingKeys(mode).map((key) => key.replace(/blanking$/, 'total')),
    ...(hasSyncs ? ['timing.horizontal.polarity', 'timing.vertical.polarity'] : []),
    ...(activeAreaOf(panel) ? [] : ['display.active_area_mm']),
    ...(bits ? [] : ['display.bits_per_color']),
    'manufacturer',
  ];
  return [
    'display.resolution',
    'interface.type',
    ...(panel.edid ? [] : unlessInEdid),
    // Six bits have only one mapping.
    ...(!type || (type === 'lvds' && bits === 6) ? [] : OF_INTERFACE[type]),
  ];
}
