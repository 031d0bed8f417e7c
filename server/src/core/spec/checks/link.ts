import { listed } from '../../text';
import type { InterfaceType } from '../format/keys';
import { linkLoad } from '../link-load';
import { specModes } from '../modes';
import type { Context } from './context';

const OWNERS: Readonly<Partial<Record<string, readonly InterfaceType[]>>> = {
  channels: ['lvds'],
  data_mapping: ['lvds'],
  lanes: ['edp', 'dsi'],
  lane_rate_gbps: ['edp', 'dsi'],
  dsc_bits_per_pixel: ['edp', 'dsi'],
  aux_differential_mv: ['edp'],
  hpd_v: ['edp'],
  dsi_mode: ['dsi'],
  dsi_clock: ['dsi'],
  bus_width: ['rgb'],
};

function checkKeys({ panel, report }: Context): void {
  const link = panel.interface ?? {};
  for (const key of Object.keys(link)) {
    const owners = OWNERS[key];
    if (link.type && owners && !owners.includes(link.type))
      report(
        'spec/interface',
        `interface.${key}`,
        `${key} is for ${listed(owners)}, so it is ignored for ${link.type}.`,
      );
  }
  if (link.type === 'edp' && link.lanes && ![1, 2, 4].includes(link.lanes))
    report('spec/interface', 'interface.lanes', `An eDP link has 1, 2 or 4 lanes, not ${link.lanes}.`);

  const bits = panel.display?.bits_per_color;
  const widths = {
    data_mapping: Number(link.data_mapping?.slice(-2)),
    bus_width: link.bus_width === 16 ? 18 : link.bus_width,
  };
  for (const [key, width] of Object.entries(widths)) {
    if (!bits || !width || width === bits * 3) continue;
    report(
      'spec/interface',
      `interface.${key}`,
      `This carries ${width / 3} bits a colour, but bits_per_color is ${bits}.`,
      {
        related: { 'display.bits_per_color': 'The colour depth' },
      },
    );
  }
}

function checkBandwidth({ panel, report }: Context): void {
  for (const mode of specModes(panel)) {
    const load = linkLoad(panel, mode);
    if (!load || load.share <= 1) continue;
    report('spec/link-bandwidth', load.path, `The link is too slow: ${mode.path} needs ${load.text}.`, {
      related: { [`${mode.path}.clock_mhz`]: 'The clock' },
    });
  }
}

export function checkLink(context: Context): void {
  checkKeys(context);
  checkBandwidth(context);
}
