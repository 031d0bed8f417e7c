import type { TextFix } from '../../finding';
import { decimal, plural } from '../../text';
import { differsBy, typical } from '../figures';
import { COLUMNS, type Column, type Figure } from '../format/shapes';
import { channelsOf, PORCHES, specModes, typicalTotal, type SpecAxis, type SpecMode } from '../modes';
import type { ParsedSpec } from '../parse';
import { columnChange, specFix } from '../spec-edits';
import { COLUMN_NAMES, type Context } from './context';

interface Share {
  readonly path: string;
  readonly column: Column;
  readonly value: number;
}

/** Sheets count the whole line with the clock of one channel, or with that of all. */
function perChannelFixes(spec: ParsedSpec, mode: SpecMode, channels: number): TextFix[] {
  const divided = (path: string, figure: Figure | undefined): Share[] =>
    COLUMNS.flatMap((column) =>
      figure?.[column] === undefined ? [] : { path, column, value: figure[column] / channels },
    );
  const { path, figures } = mode.horizontal;
  const line = (['total', 'active', 'blanking', ...PORCHES] as const).flatMap((key) =>
    divided(`${path}.${key}`, figures[key]),
  );
  const clock = divided(`${mode.path}.clock_mhz`, mode.figures.clock_mhz);
  const fix = (what: string, shares: readonly Share[]): TextFix[] => {
    const changes = shares.flatMap((share) => columnChange(spec, share.path, share.column, share.value));
    return specFix(`Divide ${what} by ${channels}`, changes.length === shares.length ? changes : []);
  };
  if (!line.every(({ value }) => Number.isInteger(value))) return [];
  return [
    ...fix('the horizontal figures', line),
    ...(clock.length ? fix('the horizontal figures and the clock', [...line, ...clock]) : []),
  ];
}

function checkActive({ spec, panel, report }: Context, mode: SpecMode, { figures, direction, path }: SpecAxis): void {
  const active = typical(figures.active);
  const pixels = panel.display?.resolution?.[direction === 'horizontal' ? 0 : 1];
  const channels = direction === 'horizontal' ? channelsOf(panel) : 1;
  if (active === undefined || pixels === undefined || active * channels === pixels) return;
  const expected =
    channels > 1
      ? `${pixels} pixels on ${plural(channels, 'channel')} take ${pixels / channels} clocks`
      : `the resolution has ${pixels}`;
  const advice =
    active === pixels
      ? ' Give the clock and the horizontal figures of one channel.'
      : direction === 'horizontal' && active * 2 === pixels
        ? ' If this is one of two LVDS channels, set interface.channels to 2.'
        : '';
  report(
    'spec/active-mismatch',
    `${path}.active`,
    `The ${direction} active part is ${active}, but ${expected}.${advice}`,
    {
      related: { 'display.resolution': 'The resolution' },
      fixes: active === pixels ? perChannelFixes(spec, mode, channels) : [],
    },
  );
}

function checkTotal({ spec, report }: Context, axis: SpecAxis): void {
  const { figures, direction, path } = axis;
  for (const column of COLUMNS) {
    const [total, blanking] = [figures.total?.[column], figures.blanking?.[column]];
    const active = figures.active?.[column] ?? typical(figures.active) ?? axis.active;
    if (total === undefined || blanking === undefined || active === undefined || total === active + blanking) continue;
    const name = `${COLUMN_NAMES[column]} ${direction}`;
    const set = (key: string, value: number): ReturnType<typeof specFix> =>
      specFix(
        `Set the ${name} ${key} to ${value}`,
        Number.isInteger(value) && value >= 0 ? columnChange(spec, `${path}.${key}`, column, value) : [],
      );
    const message = `The ${name} total is ${total}, but ${active} active and ${blanking} of blanking make ${active + blanking} ${axis.unit}.`;
    report('spec/total-mismatch', `${path}.total`, message, {
      related: { [`${path}.blanking`]: 'The blanking' },
      fixes: [...set('total', active + blanking), ...set('blanking', total - active)],
    });
  }
}

/** Only the typical column must add up: each porch may reach its limit alone. */
function checkPorches({ spec, report }: Context, axis: SpecAxis): void {
  const { figures, direction, path } = axis;
  const blanking = figures.blanking?.typ ?? (figures.total?.typ ?? NaN) - (figures.active?.typ ?? axis.active ?? NaN);
  const parts = PORCHES.flatMap((key) => figures[key]?.typ ?? []);
  const sum = parts.reduce((total, part) => total + part, 0);
  if (!parts.length || !(sum > blanking || (parts.length === PORCHES.length && sum < blanking))) return;
  const [sync, back] = [figures.sync?.typ ?? 0, figures.back_porch?.typ ?? 0];
  const countsSyncTwice = parts.length === PORCHES.length && sum - blanking === sync && back >= sync;
  const advice = countsSyncTwice ? ' The back porch seems to include the sync pulse.' : '';
  const message = `The ${direction} porches and sync make ${sum} ${axis.unit}, but the blanking is ${blanking}.${advice}`;
  const changes = countsSyncTwice
    ? COLUMNS.flatMap((column) =>
        columnChange(spec, `${path}.back_porch`, column, Math.max(0, (figures.back_porch?.[column] ?? 0) - sync)),
      )
    : [];
  report('spec/porch-mismatch', `${path}.${PORCHES.findLast((key) => figures[key])}`, message, {
    fixes: specFix('Take the sync pulse off the back porch', changes),
  });
}

function checkClock({ spec, report }: Context, mode: SpecMode): void {
  const [clock, rate] = [mode.figures.clock_mhz?.typ, mode.figures.frame_rate_hz?.typ];
  const [across, down] = [typicalTotal(mode.horizontal), typicalTotal(mode.vertical)];
  if (!clock || !rate || !across || !down) return;
  const needed = (across * down * rate) / 1e6;
  if (!differsBy(needed, clock, 0.02)) return;
  const path = `${mode.path}.clock_mhz`;
  const message = `The typical totals of ${across} × ${down} at ${rate} Hz need ${decimal(needed, 2)} MHz. At ${clock} MHz they give ${decimal((clock * 1e6) / (across * down), 2)} Hz.`;
  report('spec/clock-mismatch', path, message, {
    related: {
      [`${mode.path}.frame_rate_hz`]: 'The frame rate',
      [`${mode.horizontal.path}.total`]: 'The horizontal total',
      [`${mode.vertical.path}.total`]: 'The vertical total',
    },
    fixes: specFix(
      `Set the typical clock to ${decimal(needed, 2)} MHz`,
      columnChange(spec, path, 'typ', Number(needed.toFixed(2))),
    ),
  });
}

export function checkTiming(context: Context): void {
  for (const mode of specModes(context.panel)) {
    checkClock(context, mode);
    for (const axis of [mode.horizontal, mode.vertical].filter(({ direction }) => mode.figures[direction])) {
      checkActive(context, mode, axis);
      checkTotal(context, axis);
      checkPorches(context, axis);
    }
  }
}
