import type { Edid } from '../edid';
import { DETAILED_TIMING, isMode, TIMING } from '../structures/base/detailed-timing';
import { largestStored, RecordNode } from '../layout';
import { wholeHz, type LinuxMode, type LinuxView } from '../linux';
import { setStoredFix } from '../rules/fixes';
import { DESCRIPTOR_OFFSETS, DESCRIPTOR_SIZE } from '../structures/base/version';
import { tilingOf } from '../facts/tiles';
import { decimal, listed } from '../text';
import type { ModeName } from '../timing/calculator';
import { isNamed } from '../timing/named';
import { dataRateGbps, neededLinks } from '../timing/link';
import { refreshHz, timingName } from '../timing/timing';
import { absent, cause, isDisplayPort, job, type Cause, type Examination, type Topic } from './cause';
import { carriageOf } from './link';

const MOST_RATES_SHOWN = 8;

function matching({ modes }: LinuxView, name: ModeName): LinuxMode[] {
  // A format with repeated pixels goes by either of its widths.
  return modes.filter(
    ({ timing, doubled }) => isNamed(timing, name) || (doubled && isNamed(timing, { ...name, width: name.width / 2 })),
  );
}

function flagText({ width, height, interlaced, rateHz = 60 }: ModeName): string {
  return `${width}x${height}${interlaced ? 'i' : ''}@${rateHz}`;
}

function addition(name: ModeName, title: string): NonNullable<Cause['suggestion']> {
  return job(title, 'addMode', `--add-mode ${flagText(name)}`, { mode: flagText(name) });
}

/** The EDID lists the mode, and Linux makes nothing or something else of that. */
function passedOver(edid: Edid, view: LinuxView, name: ModeName): Cause | undefined {
  const dropped = view.dropped.find(({ listing }) => isNamed(listing.timing, name));
  if (dropped) {
    const { listing, reason } = dropped;
    const suggestion = reason.code === 'unread-kind' ? addition(name, 'List it where Linux reads it') : undefined;
    return cause(reason.code, reason, `It is listed (${listing.label}). ${reason.message}`, {
      standing: 'hidden',
      suggestion,
    });
  }
  const listing = edid.facts.modes.find(({ timing }) => isNamed(timing, name));
  const made = listing && view.modes.find(({ sources }) => sources.includes(listing.source));
  if (!made) return undefined;
  const quirk = view.quirk?.detailedTimings ? ` For this model, it ${view.quirk.description}.` : '';
  const message = `It is listed (${listing.label}), but Linux reads that as ${timingName(made.timing)}.${quirk}`;
  return cause('read-differently', listing.source, message, {
    standing: 'hidden',
    suggestion: addition(name, 'List it as a detailed timing'),
  });
}

/** Eighteen bytes with the size that is asked for, but no pixel clock to speak of. */
function lostClock(edid: Edid, { width, height, rateHz = 60 }: ModeName): Cause | undefined {
  const asTiming = (record: RecordNode): RecordNode =>
    new RecordNode(DETAILED_TIMING, edid.bytes, record.offset, DESCRIPTOR_SIZE, record.parent);
  const timing = edid.records
    .filter(({ length, parent }) => length === DESCRIPTOR_SIZE && parent && edid.blocks.includes(parent))
    .map(asTiming)
    .find((node) => !isMode(node) && node.stored(TIMING.hActive) === width && node.stored(TIMING.vActive) === height);
  const clock = timing?.field(TIMING.pixelClock);
  if (!timing || !clock) return undefined;
  const stored = Math.round(
    ((width + timing.stored(TIMING.hBlank)) * (height + timing.stored(TIMING.vBlank)) * rateHz) / 10_000,
  );
  if (stored > largestStored(TIMING.pixelClock)) return undefined;
  return cause(
    'pixel-clock',
    clock,
    `A detailed timing has this size, but a pixel clock of ${clock.text}, so it is no such mode.`,
    {
      standing: 'hidden',
      fix: setStoredFix(`Set the pixel clock to ${stored / 100} MHz`, 'unsafe', clock, stored),
      risk: `That assumes that the timing was meant for ${rateHz} Hz.`,
    },
  );
}

/** What Linux has that comes nearest. */
function alternatives(edid: Edid, view: LinuxView, name: ModeName): string {
  const tiles = tilingOf(edid);
  if (tiles?.width === name.width && tiles.height === name.height) {
    return `That is the size of all ${tiles.columns}×${tiles.rows} tiles together. Each has a cable or a stream of its own, and the desktop joins them.`;
  }
  const rates = new Set(
    matching(view, { ...name, rateHz: undefined }).map(
      ({ timing }) => `${wholeHz(timing)}${timing.interlaced ? 'i' : ''}`,
    ),
  );
  if (rates.size) return `At that size Linux has ${listed([...rates].slice(0, MOST_RATES_SHOWN))} Hz.`;
  const [largest] = view.modes.toSorted((a, b) => b.timing.width * b.timing.height - a.timing.width * a.timing.height);
  return largest ? `Its largest mode is ${timingName(largest.timing)}.` : 'It gives Linux no mode at all.';
}

function notListed(edid: Edid, view: LinuxView, name: ModeName): Cause {
  const descriptors = { offset: DESCRIPTOR_OFFSETS[0], length: DESCRIPTOR_OFFSETS.length * DESCRIPTOR_SIZE };
  const others = 'Many displays list more on another input, or after a switch in their menu.';
  return absent(
    'not-listed',
    descriptors,
    `The EDID does not list this mode. ${alternatives(edid, view, name)} ${others}`,
    addition(name, 'Add the mode'),
  );
}

function cautionsOn(edid: Edid, view: LinuxView, mode: LinuxMode): Cause[] {
  const cautions: Cause[] = [];
  if (mode.ycbcr420 === 'only') {
    const message =
      'The display takes it only in YCbCr 4:2:0, so a driver or an adapter that sends RGB drops it. Many displays take it in RGB once "enhanced" or "deep colour" HDMI is switched on in their menu.';
    cautions.push(cause('only-ycbcr420', mode.sources.at(-1) ?? edid.root, message));
  }
  if (view.nonDesktop) {
    cautions.push(
      cause(
        'non-desktop',
        view.nonDesktop,
        'Linux marks the display as a headset or the like, so desktops leave it alone.',
      ),
    );
  }
  const { clockKHz } = mode.timing;
  const limits = edid.facts.rangeLimits.find(
    ({ maxClockMHz, verticalHz }) =>
      (maxClockMHz && clockKHz > maxClockMHz * 1000 + 5000) || refreshHz(mode.timing) > verticalHz[1] + 1,
  );
  if (limits && mode.ycbcr420 !== 'only') {
    const message = `It lies outside the range limits (${limits.source.summary}). The kernel does not mind, but other sources may drop it.`;
    cautions.push(cause('outside-range-limits', limits.source, message));
  }
  return cautions;
}

function examine(edid: Edid, view: LinuxView, name: ModeName): Examination {
  const ways = matching(view, name).map((mode) => ({ mode, ...carriageOf(edid, view, mode) }));
  if (!ways.length)
    return { causes: [passedOver(edid, view, name) ?? lostClock(edid, name) ?? notListed(edid, view, name)] };
  const open = ways.filter(({ causes }) => !causes.length);
  const best = open.find((way) => way.mode.ycbcr420 !== 'only' && !way.cautions.length && !way.overDvi) ?? open.at(0);
  // The limit is raised for the mode as it is listed, which also takes in its slower twin.
  const { mode, how, causes, cautions, overDvi } = best ?? ways.find((way) => way.mode.origin !== 'twin') ?? ways[0];
  if (!best) return { causes, overDvi };
  const verb = mode.origin === 'inferred' ? 'infers' : 'lists';
  const only = mode.ycbcr420 === 'only' && 'in YCbCr 4:2:0 only';
  return {
    causes: [],
    overDvi,
    cautions: [...cautions, ...cautionsOn(edid, view, mode)],
    seen: `Linux ${[`${verb} ${timingName(mode.timing)}`, only, how].filter(Boolean).join(', ')}.`,
  };
}

function nextSteps(edid: Edid, view: LinuxView, name: ModeName): string[] {
  const [mode] = matching(view, name).toSorted((a, b) => a.timing.clockKHz - b.timing.clockKHz);
  const gbps = dataRateGbps(mode.timing, mode.ycbcr420 === 'only');
  const link = neededLinks(gbps, isDisplayPort(edid) ? 'displayPort' : view.hdmi && 'hdmi');
  return [
    `The cable and the port: the mode takes ${decimal(gbps, 1)} Gbit/s, so every part of the way needs ${link}.`,
    'An adapter, a dock or a switch: it may have a lower limit, or half the lanes, or pass on an EDID of its own.',
    'The driver: /sys/class/drm/*/modes has what it kept, and with drm.debug=0x4 the kernel logs why it drops a mode.',
  ];
}

export function modeTopic(name: ModeName): Topic {
  const size = (times: string): string => `${name.width}${times}${name.height}${name.interlaced ? 'i' : ''}`;
  return {
    id: name.rateHz ? `${size('x')}@${name.rateHz}` : size('x'),
    name: name.rateHz ? `${size('×')} at ${name.rateHz} Hz` : size('×'),
    examine: (edid, view) => examine(edid, view, name),
    nextSteps: (edid, view) => nextSteps(edid, view, name),
  };
}
