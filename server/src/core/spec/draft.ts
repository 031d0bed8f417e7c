import { hex } from '../bytes';
import { Edid } from '../edid';
import { UserError } from '../errors';
import { decimal } from '../text';
import { FIRST_YEAR, OFFSETS } from './build/base-bytes';
import { edidModelName, pictureSizeMm, preferredMode, sameResolution } from './edid-view';
import { COLOURS } from './format/keys';
import { listEntry, modeLines } from './spec-edits';
import { section, yamlText, type Line } from './spec-lines';

function identityLines(edid: Edid): Line[] {
  const { identity, names } = edid.facts;
  const [week, name] = [edid.bytes[OFFSETS.week], names.at(0)?.text.trim() ?? ''];
  return [
    identity && /^[A-Z]{3}$/.test(identity.manufacturer) && `vendor_id: ${yamlText(identity.manufacturer)}`,
    identity && `product_code: ${hex(identity.productCode, 4).toLowerCase()}`,
    `year: ${edid.bytes[OFFSETS.year] + FIRST_YEAR}`,
    week >= 1 && week <= 54 && `week: ${week}`,
    /^[ -~]{1,13}$/.test(name) && `name: ${yamlText(name)}`,
  ];
}

function opticalLines({ facts }: Edid): Line[] {
  const points = facts.chromaticities.at(0);
  const nits = facts.luminances.find(({ of }) => of === 'max')?.nits;
  const gamma = facts.identity?.gamma;
  const colours = COLOURS.map((colour) => {
    const [x, y] = points?.[colour] ?? [];
    return x && y && `${colour}: { x: ${x.toFixed(3)}, y: ${y.toFixed(3)} }`;
  });
  return [
    nits && `luminance_nits: ${decimal(nits, 0)}`,
    gamma && `gamma: ${decimal(gamma, 2)}`,
    ...section('chromaticity', colours),
  ];
}

/** A spec of what an EDID states. `edidPath` links it to the EDID's file. */
export function draftSpec(bytes: Uint8Array, edidPath?: string): string {
  const edid = new Edid(bytes);
  const { modes } = edid.facts;
  const { identity } = edid.facts;
  const preferred =
    preferredMode(edid) ??
    [...modes].sort((a, b) => b.timing.width * b.timing.height - a.timing.width * a.timing.height).at(0);
  if (!preferred?.timing.width || !preferred.timing.height)
    throw new UserError('The EDID lists no mode, so there is no resolution for a spec.');
  const { timing } = preferred;
  const main = modeLines(timing, 1);
  const further = edid.facts.detailedModes
    .filter((mode) => main && sameResolution(mode.timing, timing))
    .map((mode) => modeLines(mode.timing, 1)?.join('\n'))
    .filter((lines, index, all) => lines !== main?.join('\n') && all.indexOf(lines) === index)
    .flatMap((lines) => (lines ? listEntry(lines.split('\n')) : []));
  const size = pictureSizeMm(edid);
  const isDisplayPort = identity?.connector === 'DisplayPort';
  const lines: Line[] = [
    "# A draft from an EDID, which has typical values only. Add the datasheet's limits as { min, typ, max }.",
    'panel_spec: 1',
    identity && `manufacturer: ${yamlText(identity.manufacturer)}`,
    `model: ${yamlText(edidModelName(edid) ?? `Panel ${hex(identity?.productCode ?? 0, 4)}`)}`,
    edidPath && `edid: ${yamlText(edidPath)}`,
    ...section('identity', identityLines(edid)),
    ...section('display', [
      `resolution: [${timing.width}, ${timing.height}]`,
      size?.every(Boolean) && `active_area_mm: [${size.map((mm) => decimal(mm, 1)).join(', ')}]`,
      identity?.bitsPerColor && `bits_per_color: ${identity.bitsPerColor}`,
    ]),
    ...(isDisplayPort
      ? section('interface', ['type: edp'])
      : ['# Add the interface. For dual-channel LVDS, halve the clock and the horizontal figures.']),
    ...section('timing', [...(main ?? []), ...section('modes', further)]),
    !main && '# The preferred timing is interlaced, which a panel spec cannot describe.',
    ...section('optical', opticalLines(edid)),
  ];
  return `${lines.filter(Boolean).join('\n')}\n`;
}
