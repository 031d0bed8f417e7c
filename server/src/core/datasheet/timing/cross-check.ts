// What the clock, the totals and the frame rate show of each other.
import { COLUMNS, isNear, tidy, type Draft, type Range } from '../draft';
import { CHANNEL_COUNTS } from './entries';
import { PIXEL_CLOCK, RATE, rateAt, totalOf, USUAL_RATE_HZ } from './rate';

/** The rates that a clock and two totals may come to. */
const PLAUSIBLE_HZ = [23, 500];
const HORIZONTAL_PARTS = ['total', 'active', 'blanking', 'front_porch', 'sync', 'back_porch'];
/** A DSI clock carries two bits on each of up to four lanes, so it is at least this much faster than the pixels. */
const DSI_CLOCK_RATIO = 2;

const givenRate = (draft: Draft): number => rateAt(draft.range(PIXEL_CLOCK.key)?.typ ?? NaN, draft);
const meantRate = (draft: Draft): number => draft.range(RATE.key)?.typ ?? USUAL_RATE_HZ;

function divided(range: Range, by: number): Range {
  return Object.fromEntries(
    COLUMNS.flatMap((column) => (range[column] === undefined ? [] : [[column, tidy(range[column] / by)]])),
  );
}

function shareLine(width: number, channels: number, draft: Draft): void {
  const how = `printed for the whole panel, and shared between ${channels} channels`;
  draft.add(
    'interface.channels',
    channels,
    draft.figures.get(PIXEL_CLOCK.key)?.place,
    'the clock drives only a part of the line',
  );
  draft.add('timing.horizontal.active', width);
  for (const key of HORIZONTAL_PARTS.map((part) => `timing.horizontal.${part}`)) {
    const shared = divided(draft.range(key) ?? {}, channels);
    if (!Object.values(shared).every(Number.isInteger))
      draft.withdraw(key, `it cannot be shared between ${channels} channels`);
    else if (draft.range(key)) draft.revise(key, key.endsWith('active') ? width / channels : shared, how);
  }
}

/** A spec has the timing of one LVDS channel. Some sheets give the line or the clock for the whole panel. */
function shareBetweenChannels(draft: Draft): void {
  const [width] = draft.pair('display.resolution') ?? [];
  const [rate, meant, stated] = [givenRate(draft), meantRate(draft), draft.value('interface.channels')];
  const isOffBy = (count: number): boolean => isNear(Math.max(rate / meant, meant / rate), count, 0.04);
  const channels = CHANNEL_COUNTS.slice(1).find((count) => isOffBy(count) && count === (stated ?? count));
  if (!channels || draft.value('interface.type') !== 'lvds') return;
  const isWholeLine = totalOf('horizontal', draft) > width;
  if (isWholeLine && rate < meant) shareLine(width, channels, draft);
  else if (!isWholeLine && rate > meant && draft.range(RATE.key)?.typ) {
    const shared = divided(draft.range(PIXEL_CLOCK.key) ?? {}, channels);
    draft.revise(PIXEL_CLOCK.key, shared, `printed for the whole panel, and shared between ${channels} channels`);
  }
}

/** A table cut out of a sheet has no summary. Half of a dual-channel line would pass for a portrait panel's. */
function addResolution(draft: Draft): void {
  const [width, height] = ['horizontal', 'vertical'].map((axis) => draft.range(`timing.${axis}.active`)?.typ);
  const isOneLink = /rgb|dsi|edp/.test(String(draft.value('interface.type')));
  const channels = Number(draft.value('interface.channels') ?? NaN);
  if (!width || !height) return;
  const pixels = width >= height || isOneLink ? width : width * channels;
  const place = draft.figures.get('timing.horizontal.active')?.place;
  if (pixels) draft.add('display.resolution', [pixels, height], place, 'the active pixels and lines');
}

/** To be called once the interface is known. */
export function crossCheckTiming(draft: Draft): void {
  addResolution(draft);
  shareBetweenChannels(draft);
  const [rate, stated] = [givenRate(draft), draft.range(RATE.key)?.typ];
  const why = `with the totals it gives ${rate.toFixed(1)} Hz`;
  if (draft.value('interface.type') === 'dsi' && rate > meantRate(draft) * DSI_CLOCK_RATIO * 1.05) {
    draft.withdraw(PIXEL_CLOCK.key, `${why}, so it seems to be the clock of the DSI link`);
  } else if (rate < PLAUSIBLE_HZ[0] || rate > PLAUSIBLE_HZ[1]) draft.withdraw(PIXEL_CLOCK.key, why);
  else if (rate && !isNear(rate, meantRate(draft), stated ? 0.03 : 0.25)) draft.suspect(PIXEL_CLOCK.key, why);
}
