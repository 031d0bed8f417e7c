import { hex } from '../bytes';
import type { Edid } from '../edid';
import { decimal, printable } from '../text';
import { timingName } from '../timing/timing';
import { edidModelName, preferredMode, sizedMode } from './edid-view';
import { COLOURS, type Panel } from './format/keys';
import { specModes } from './modes';
import { modeOfTiming, timingReadings } from './timing-readings';

/** What an EDID has for each key of a spec, in the spec's units. Several timings give several values. */
export function edidValues(panel: Panel, edid: Edid): Map<string, string> {
  const values = new Map<string, Set<string>>();
  const add = (path: string, value: string | number | undefined): void => {
    if (value === undefined) return;
    values.set(
      path,
      (values.get(path) ?? new Set()).add(typeof value === 'number' ? decimal(value, 2) : printable(value)),
    );
  };
  const { identity, chromaticities, names } = edid.facts;
  const preferred = preferredMode(edid)?.timing;
  add('edid', preferred && timingName(preferred));
  add('model', edidModelName(edid));
  add('manufacturer', identity?.manufacturer);
  add('identity.vendor_id', identity?.manufacturer);
  add('identity.product_code', identity && hex(identity.productCode, 4));
  add('identity.year', identity?.year);
  add('identity.name', names.at(0)?.text);
  add('display.resolution', preferred && `${preferred.width}×${preferred.height}`);
  add('display.active_area_mm', sizedMode(edid)?.sizeMm?.join('×'));
  add('display.bits_per_color', identity?.bitsPerColor);
  add('optical.gamma', identity?.gamma);
  for (const colour of COLOURS) {
    chromaticities
      .at(0)
      ?.[colour].forEach((value, index) => add(`optical.chromaticity.${colour}.${'xy'[index]}`, value.toFixed(3)));
  }
  const modes = specModes(panel);
  for (const { timing } of edid.facts.detailedModes.slice(0, 4)) {
    const mode = modeOfTiming(modes, timing);
    for (const { path, value } of timingReadings(mode, timing)) add(path, value);
    for (const { path, direction } of [mode.horizontal, mode.vertical])
      add(`${path}.polarity`, timing[direction].positiveSync ? 'positive' : 'negative');
  }
  return new Map([...values].map(([path, texts]) => [path, [...texts].join(' / ')]));
}
