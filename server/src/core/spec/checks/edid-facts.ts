import { hex } from '../../bytes';
import type { Edid } from '../../edid';
import { fieldsAt, type TreeNode } from '../../layout';
import { revisionOf } from '../../structures/base/version';
import { decimal, printable } from '../../text';
import * as base from '../build/base-bytes';
import { timingField } from '../build/retime';
import { sizedMode } from '../edid-view';
import { brokenLimit, clamped, limitsText, typical } from '../figures';
import { COLOURS } from '../format/keys';
import type { Figure } from '../format/shapes';
import type { SpecCode } from '../rules';
import { columnChange, pairChange, specFix, valueChange } from '../spec-edits';
import { COLUMN_NAMES, type Context } from './context';
import { edidFix } from './edid-fix';
import { sizeText } from './picture';

const SIZE_TOLERANCE_MM = 1;
const { OFFSETS } = base;

interface Comparison extends Context {
  readonly edid: Edid;
}

function fieldAt(edid: Edid, offset: number, mask = 0xff): TreeNode {
  return fieldsAt(edid.root, offset).find((field) => field.maskAt(offset) & mask) ?? edid.root;
}

/** A fact that both files state as one value. */
interface Plain<Value> {
  readonly code: SpecCode;
  readonly path: string;
  readonly name: string;
  readonly stated: Value | undefined;
  readonly found: Value | undefined;
  readonly node: TreeNode;
  write(copy: Uint8Array, value: Value): void;
  /** As YAML. */
  text?(value: Value): string;
}

function comparePlain<Value>({ spec, edid, report }: Comparison, fact: Plain<Value>): void {
  const { stated, found, name, path, text = String } = fact;
  if (stated === undefined || found === undefined || stated === found) return;
  const [ours, theirs] = [text(stated), printable(text(found))];
  const fixes = edidFix(edid, `Set the EDID's ${name} to ${ours}`, (copy) => fact.write(copy, stated));
  report(fact.code, path, `The EDID's ${name} is ${theirs}, but the spec says ${ours}.`, {
    edid: { node: fact.node, says: `${name} ${theirs}`, fixes },
    fixes: specFix(`Set the spec's ${name} to ${theirs}`, valueChange(spec, path, theirs)),
  });
}

function checkIdentity(comparison: Comparison): void {
  const { panel, edid } = comparison;
  const [stated, found, code] = [panel.identity ?? {}, edid.facts.identity, 'spec/edid-identity' as const];
  const week = edid.bytes[OFFSETS.week];
  const name = edid.facts.names.find(({ source }) => source.parent === edid.blocks[0]);
  comparePlain(comparison, {
    code,
    path: 'identity.vendor_id',
    name: 'vendor ID',
    stated: stated.vendor_id,
    found: found?.manufacturer,
    node: fieldAt(edid, OFFSETS.vendor + 1),
    write: base.writeVendor,
    text: (id) => (/^[A-Z]+$/.test(id) ? id : JSON.stringify(id)),
  });
  comparePlain(comparison, {
    code,
    path: 'identity.product_code',
    name: 'product code',
    stated: stated.product_code,
    found: found?.productCode,
    node: fieldAt(edid, OFFSETS.product),
    write: base.writeProductCode,
    text: (value) => hex(value, 4),
  });
  comparePlain(comparison, {
    code,
    path: 'identity.year',
    name: 'year',
    stated: stated.year,
    found: edid.bytes[OFFSETS.year] + base.FIRST_YEAR,
    node: fieldAt(edid, OFFSETS.year),
    write: (copy, year) => copy.set([year - base.FIRST_YEAR], OFFSETS.year),
  });
  comparePlain(comparison, {
    code,
    path: 'identity.week',
    name: 'week',
    stated: stated.week,
    found: week && week !== base.MODEL_YEAR_WEEK ? week : undefined,
    node: fieldAt(edid, OFFSETS.week),
    write: (copy, value) => copy.set([value], OFFSETS.week),
  });
  if (!name) return;
  comparePlain(comparison, {
    code,
    path: 'identity.name',
    name: 'name',
    stated: stated.name?.trim(),
    found: name.text.trim(),
    node: name.source,
    write: (copy, text) => copy.set(base.displayDescriptor(base.NAME_TAG, text), name.source.offset),
    text: (text) => JSON.stringify(text),
  });
}

function checkInput(comparison: Comparison): void {
  const { panel, edid, report } = comparison;
  const { bitsPerColor, connector, digital } = edid.facts.identity ?? {};
  comparePlain(comparison, {
    code: 'spec/edid-color-depth',
    path: 'display.bits_per_color',
    name: 'number of bits a colour',
    stated: panel.display?.bits_per_color,
    found: bitsPerColor,
    node: fieldAt(edid, OFFSETS.input, base.DEPTH_MASK),
    write: base.writeDepth,
  });
  const type = panel.interface?.type;
  const stored = digital && revisionOf(edid.bytes) >= 4 ? edid.bytes[OFFSETS.input] & base.INTERFACE_MASK : 0;
  if (!type || !stored || (type === 'edp') === (stored === base.DISPLAYPORT)) return;
  const says = connector ?? `interface ${stored}`;
  const title = `Set the EDID's interface to ${type === 'edp' ? 'DisplayPort' : 'undefined'}`;
  const fixes = edidFix(edid, title, (copy) => base.writeInterface(copy, type === 'edp'));
  report('spec/edid-interface', 'interface.type', `The EDID says ${says}, but the spec says ${type}.`, {
    edid: { node: fieldAt(edid, OFFSETS.input, base.INTERFACE_MASK), says, fixes },
  });
}

function checkSize({ spec, panel, edid, report }: Comparison): void {
  const [area, mode] = [panel.display?.active_area_mm, sizedMode(edid)];
  const found = mode?.sizeMm;
  if (!area || !found || mode.source.kind !== 'record') return;
  const isOff = (size: readonly number[], tolerance: number): boolean =>
    size.some((mm, side) => Math.abs(mm - area[side]) > tolerance + 1e-9);
  if (!isOff(found, SIZE_TOLERANCE_MM)) return;
  const fixes = edidFix(edid, `Set the EDID's image size to ${sizeText(area.map(Math.round))}`, (copy) => {
    for (const { source, sizeMm } of edid.facts.detailedModes) {
      if (source.kind !== 'record' || sizeMm?.[0] !== found[0] || sizeMm[1] !== found[1]) continue;
      ['widthMm', 'heightMm'].forEach((key, side) => timingField(source, key)?.write(copy, Math.round(area[side])));
    }
    const screen = [...copy.subarray(OFFSETS.size, OFFSETS.size + 2)].map((cm) => cm * 10);
    if (screen.every(Boolean) && isOff(screen, 9)) base.writeScreenSize(copy, area);
  });
  const node =
    timingField(mode.source, Math.abs(found[0] - area[0]) > SIZE_TOLERANCE_MM ? 'widthMm' : 'heightMm') ?? mode.source;
  const message = `The EDID's preferred timing has an image size of ${sizeText(found)}, but the active area is ${sizeText(area)}.`;
  report('spec/edid-size', 'display.active_area_mm', message, {
    edid: { node, says: sizeText(found), fixes },
    fixes: specFix(
      `Set the active area to ${sizeText(found)}`,
      found.every(Boolean) ? pairChange(spec, 'display.active_area_mm', found) : [],
    ),
  });
}

/** A fact that the spec gives limits for. */
interface Limited extends Omit<Plain<number>, 'stated' | 'text'> {
  readonly figure: Figure | undefined;
  /** The decimals that the EDID can hold. */
  readonly digits: number;
}

function compareLimited({ spec, edid, report }: Comparison, fact: Limited): void {
  const { figure, found, name, path, digits } = fact;
  if (!figure || found === undefined) return;
  const limit = brokenLimit(figure, found, 0.5 / 10 ** digits);
  if (!limit) return;
  const [theirs, ours] = [decimal(found, digits), clamped(figure, typical(figure) ?? found)];
  const fixes = edidFix(edid, `Set the EDID's ${name} to ${decimal(ours)}`, (copy) => fact.write(copy, ours));
  report(fact.code, path, `The EDID's ${name} is ${theirs}, but the spec allows ${limitsText(figure)}.`, {
    edid: { node: fact.node, says: `${name} ${theirs}`, fixes },
    fixes: specFix(
      `Set the spec's ${COLUMN_NAMES[limit]} ${name} to ${theirs}`,
      columnChange(spec, path, limit, Number(theirs)),
    ),
  });
}

function checkColour(comparison: Comparison): void {
  const { panel, edid } = comparison;
  const points = edid.facts.chromaticities.find(({ origin }) => origin === 'base');
  for (const colour of COLOURS) {
    (['x', 'y'] as const).forEach((axis, index) =>
      compareLimited(comparison, {
        code: 'spec/edid-chromaticity',
        path: `optical.chromaticity.${colour}.${axis}`,
        name: `${colour} ${axis}`,
        figure: panel.optical?.chromaticity?.[colour]?.[axis],
        found: points?.[colour][index],
        digits: 3,
        node: fieldAt(edid, base.coordinateOffset(colour, axis)),
        write: (copy, value) => base.writeCoordinate(copy, colour, axis, value),
      }),
    );
  }
  compareLimited(comparison, {
    code: 'spec/edid-gamma',
    path: 'optical.gamma',
    name: 'gamma',
    figure: panel.optical?.gamma,
    found: edid.facts.identity?.gamma,
    digits: 2,
    node: fieldAt(edid, OFFSETS.gamma),
    write: base.writeGamma,
  });
}

export function checkEdidFacts(context: Context, edid: Edid): void {
  for (const check of [checkIdentity, checkInput, checkSize, checkColour]) check({ ...context, edid });
}
