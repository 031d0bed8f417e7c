import { BLOCK_SIZE, concatBytes, EDID_HEADER } from '../../bytes';
import { withChecksums } from '../../checksums';
import { Edid } from '../../edid';
import { EXTENSION_COUNT_OFFSET } from '../../extension-count';
import { encodeDetailedTiming } from '../../structures/base/detailed-timing';
import { DESCRIPTOR_OFFSETS, FEATURES_OFFSET, VERSION_OFFSET } from '../../structures/base/version';
import { listed, printable } from '../../text';
import { timingName, type Timing } from '../../timing/timing';
import { chooseTiming, EDID_LEAST_PORCH, polarityNotes } from '../choose-timing';
import { fitsDetailedTiming } from '../edid-view';
import { typical } from '../figures';
import { COLOURS, type Panel } from '../format/keys';
import { D65, SRGB, typicalPoint } from '../gamut';
import { specModes } from '../modes';
import { activeAreaOf, bitsPerColorOf, vendorIdOf } from '../panel-facts';
import type { ValidPanel } from '../parse';
import * as base from './base-bytes';
import { displayIdExtension, MAX_EXTENSION_TIMINGS } from './displayid-extension';
import { withEdidClock } from './retime';
import { standInTiming } from './stand-in';

/** The ID of the Linux Foundation, which generic EDIDs have long used. */
const FALLBACK_VENDOR = 'LNX';
/** Fixed, so that the same spec always builds the same bytes. */
const FALLBACK_YEAR = 2020;
const USUAL_GAMMA = 2.2;
const [DIGITAL_INPUT, FIRST_TIMING_IS_NATIVE] = [0x80, 0x02];
const STANDARD_TIMINGS = { start: 38, end: 54, unused: 0x01 };
/** The fourth descriptor holds the name. */
const MAX_BASE_TIMINGS = 3;

function writeIdentity(bytes: Uint8Array, panel: Panel, notes: string[]): void {
  const { product_code, year, week = 0, vendor_id } = panel.identity ?? {};
  const vendor = vendorIdOf(panel) ?? FALLBACK_VENDOR;
  base.writeVendor(bytes, vendor);
  base.writeProductCode(bytes, product_code ?? 0);
  bytes.set([week, (year ?? FALLBACK_YEAR) - base.FIRST_YEAR], base.OFFSETS.week);
  const chosen = [
    !vendor_id && vendor !== panel.manufacturer && `vendor_id ${vendor}`,
    product_code === undefined && 'product_code 0',
    year === undefined && `year ${FALLBACK_YEAR}`,
  ].filter((part) => part !== false);
  if (chosen.length) notes.push(`Chose ${listed(chosen)}, which identity does not state.`);
}

function writePicture(bytes: Uint8Array, panel: Panel, notes: string[]): void {
  const [bits, size, gamma] = [bitsPerColorOf(panel), activeAreaOf(panel), typical(panel.optical?.gamma)];
  bytes[base.OFFSETS.input] = DIGITAL_INPUT;
  bytes[FEATURES_OFFSET] = FIRST_TIMING_IS_NATIVE;
  base.writeInterface(bytes, panel.interface?.type === 'edp');
  if (bits) base.writeDepth(bytes, bits);
  else notes.push('The colour depth is left undefined: the spec has no display.bits_per_color.');
  if (size) base.writeScreenSize(bytes, size);
  else notes.push('The size is left undefined: the spec has no display.active_area_mm.');
  base.writeGamma(bytes, gamma ?? USUAL_GAMMA);
  if (gamma === undefined) notes.push(`Chose a gamma of ${USUAL_GAMMA}.`);
  COLOURS.forEach((colour, index) => {
    const [x, y] = typicalPoint(panel, colour) ?? [...SRGB, D65][index];
    base.writeCoordinate(bytes, colour, 'x', x);
    base.writeCoordinate(bytes, colour, 'y', y);
  });
  const unstated = COLOURS.filter((colour) => !typicalPoint(panel, colour));
  if (unstated.length) notes.push(`Chose sRGB's ${listed(unstated)}, which optical.chromaticity does not state.`);
}

/** A further mode takes what it leaves open from the main one. */
function chooseTimings(panel: Panel, notes: string[]): Timing[] {
  const timings: Timing[] = [];
  for (const mode of specModes(panel)) {
    const chosen = chooseTiming(mode, timings.at(0), EDID_LEAST_PORCH);
    const timing = withEdidClock(chosen.timing, Math.max(10, chosen.timing.clockKHz));
    notes.push(...chosen.notes);
    if (timing.clockKHz !== chosen.timing.clockKHz)
      notes.push(`Rounded a clock to ${timing.clockKHz / 1000} MHz, as an EDID counts in 10 kHz.`);
    if (!timings.length) notes.push(...polarityNotes(mode));
    timings.push(timing);
  }
  return timings;
}

/** The base block takes what 18 bytes can hold. If that is not all, DisplayID has the main mode and the rest. */
function placeTimings(timings: readonly Timing[], notes: string[]): { inBase: Timing[]; inExtension: Timing[] } {
  const [main] = timings;
  const inBase = timings.filter(fitsDetailedTiming).slice(0, MAX_BASE_TIMINGS);
  const rest = timings.filter((timing) => !inBase.includes(timing));
  if (!rest.length) return { inBase, inExtension: [] };
  const wanted = [...new Set([main, ...rest])];
  const inExtension = wanted.slice(0, MAX_EXTENSION_TIMINGS);
  const names = (some: readonly Timing[]): string => listed(some.map(timingName));
  notes.push(
    `Added a DisplayID extension for what the base block cannot hold: ${names(inExtension.filter((timing) => rest.includes(timing)))}.`,
  );
  if (wanted.length > inExtension.length)
    notes.push(`Left out for lack of room: ${names(wanted.slice(MAX_EXTENSION_TIMINGS))}.`);
  if (!inBase.length) {
    const standIn = standInTiming(main);
    inBase.push(standIn);
    notes.push(
      `The base block needs a timing, so chose ${timingName(standIn)} with a clock of ${standIn.clockKHz / 1000} MHz. A source may pick it: check that the panel takes it, or list one that it does under timing.modes.`,
    );
  }
  return { inBase, inExtension };
}

export function newEdid(panel: ValidPanel): { bytes: Uint8Array; notes: string[] } {
  const notes: string[] = [];
  const block = new Uint8Array(BLOCK_SIZE);
  const sizeMm = activeAreaOf(panel) ?? [0, 0];
  const { inBase, inExtension } = placeTimings(chooseTimings(panel, notes), notes);
  block.set(EDID_HEADER);
  block.set([1, 4], VERSION_OFFSET);
  writeIdentity(block, panel, notes);
  writePicture(block, panel, notes);
  block.fill(STANDARD_TIMINGS.unused, STANDARD_TIMINGS.start, STANDARD_TIMINGS.end);

  const name = panel.identity?.name ?? panel.model;
  if (base.descriptorText(name) !== name)
    notes.push(
      `The name is "${printable(base.descriptorText(name))}", as an EDID holds ${base.MAX_TEXT} ASCII characters.`,
    );
  const descriptors = [
    ...inBase.map((timing) => encodeDetailedTiming(timing, sizeMm)),
    base.displayDescriptor(base.NAME_TAG, name),
  ];
  DESCRIPTOR_OFFSETS.forEach((offset, index) =>
    block.set(descriptors[index] ?? base.displayDescriptor(base.DUMMY_TAG), offset),
  );
  if (!inExtension.length) return { bytes: withChecksums(block), notes: [...new Set(notes)] };

  block[EXTENSION_COUNT_OFFSET] = 1;
  if (inBase[0].width !== inExtension[0].width || inBase[0].height !== inExtension[0].height)
    block[FEATURES_OFFSET] &= ~FIRST_TIMING_IS_NATIVE;
  const extension = displayIdExtension(new Edid(block).facts, inExtension);
  return { bytes: withChecksums(concatBytes(block, extension)), notes: [...new Set(notes)] };
}
