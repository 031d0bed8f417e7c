import type { Edid } from '../edid';
import type { NumberField, RecordNode } from '../layout';
import { linuxView, type Reason } from '../linux';
import { isTelevisionField } from '../linux/detailed';
import { TIMING } from '../structures/base/detailed-timing';
import type { Mode } from '../structures/facts';
import { cvtTiming } from '../timing/cvt';
import { allDmts } from '../timing/dmt';
import { blankingTotal, refreshHz, timingName, type Timing } from '../timing/timing';
import { allVics, vicTiming } from '../timing/vic';
import type { Damage } from './repair';

const AXES = ['horizontal', 'vertical'] as const;
const PORCH_KEYS = { horizontal: ['hFront', 'hSync'], vertical: ['vFront', 'vSync'] } as const;
const GUESS_RISK = 'The figure is the usual one for such a timing. The datasheet may give another.';

/** A standard's timing with the same size and blanking, or else one with reduced blanking. */
function modelFor(timing: Timing): Timing {
  const shape = (it: Timing): string => [it.width, it.height, ...AXES.map((axis) => blankingTotal(it[axis]))].join();
  const known = [...allVics().flatMap((vic) => vicTiming(vic) ?? []), ...allDmts().map((dmt) => dmt.timing)];
  const { width, height } = timing;
  return (
    known.find((it) => shape(it) === shape(timing)) ??
    cvtTiming(width, height, refreshHz(timing), { reducedBlanking: 1 })
  );
}

/** Gives a front porch or a sync that cannot be right the usual figure, as far as the blanking has room. */
function porchDamage({ timing, source }: Mode, reason: Reason): Damage | undefined {
  const axis = AXES.find((name) => !timing[name].sync || timing[name].back < 0);
  if (!axis || source.kind !== 'record') return undefined;
  const { front, sync } = timing[axis];
  const total = blankingTotal(timing[axis]);
  const blamesSync = !sync || (sync >= front && front < total);
  const room = total - (blamesSync ? front : sync) - 1;
  const value = Math.min(modelFor(timing)[axis][blamesSync ? 'sync' : 'front'], room);
  const node = source.children.find(({ key }) => key === PORCH_KEYS[axis][Number(blamesSync)]);
  if (node?.kind !== 'field' || value < 1) return undefined;
  return {
    code: reason.code,
    message: `${timingName(timing)} is listed, but ${reason.message}`,
    offset: node.offset,
    length: node.length,
    title: `Set the ${node.name.toLowerCase()} to ${value}`,
    risk: GUESS_RISK,
    patch: (copy) => node.write(copy, value),
  };
}

function flagDamage(code: string, node: RecordNode, flag: NumberField, message: string, title: string): Damage[] {
  const field = node.field(flag);
  if (!field) return [];
  return [{ code, message, offset: field.offset, length: 1, title, patch: (copy) => field.writeStored(copy, 0) }];
}

/** The detailed timings that one field spoils. */
export function timingDamages(edid: Edid): Damage[] {
  const dropped = linuxView(edid).dropped.flatMap(({ listing, reason }) => {
    const { source, timing } = listing;
    if (reason.code === 'no-sync' || reason.code === 'impossible-timing') return porchDamage(listing, reason) ?? [];
    if (reason.code !== 'stereo' || source.kind !== 'record') return [];
    return flagDamage(
      'stereo',
      source,
      TIMING.stereo,
      `${timingName(timing)} is listed, but ${reason.message}`,
      'Turn stereo off',
    );
  });
  const interlaced = edid.facts.detailedModes.flatMap(({ timing: { interlaced, width, height }, source }) => {
    if (!interlaced || source.kind !== 'record' || isTelevisionField(width, height / 2)) return [];
    const message = `A timing of ${width}×${height / 2} is marked as interlaced, which makes another mode of it.`;
    return flagDamage('interlaced', source, TIMING.interlaced, message, 'Make it progressive');
  });
  return [...dropped, ...interlaced];
}
