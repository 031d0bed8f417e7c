import type { VNode } from 'preact';
import type { Blanking, Timing } from '../../../../server/src/protocol/values';
import { horizontalTotal, timingName, verticalTotal } from '../../../../server/src/shared/diagrams';

const [WIDTH, ROW_HEIGHT] = [420, 98];
/** Each part gets this much for its label, and the rest is shared by size. */
const LEAST_PART_WIDTH = 58;
const [BAR_TOP, BAR_HEIGHT, WAVE_TOP, WAVE_HEIGHT] = [20, 36, 64, 16];

interface Part {
  readonly kind: 'active' | 'porch' | 'sync' | 'border';
  readonly name: string;
  readonly size: number;
}

function partsOf(active: number, { front, sync, back, border }: Blanking): Part[] {
  const edge: Part[] = border ? [{ kind: 'border', name: 'border', size: border }] : [];
  return [
    ...edge,
    { kind: 'active', name: 'active', size: active },
    ...edge,
    { kind: 'porch', name: 'front', size: front },
    { kind: 'sync', name: 'sync', size: sync },
    { kind: 'porch', name: 'back', size: back },
  ];
}

function Row({
  title,
  top,
  active,
  blanking,
}: {
  title: string;
  top: number;
  active: number;
  blanking: Blanking;
}): VNode {
  const parts = partsOf(active, blanking);
  const total = parts.reduce((sum, { size }) => sum + Math.max(0, size), 0) || 1;
  const shared = WIDTH - parts.length * LEAST_PART_WIDTH;
  let left = 0;
  const placed = parts.map((part) => {
    const width = LEAST_PART_WIDTH + (shared * Math.max(0, part.size)) / total;
    return { ...part, x: (left += width) - width, width };
  });
  const pulse = placed[placed.length - 2];
  const [rest, peak] = blanking.positiveSync ? [WAVE_TOP + WAVE_HEIGHT, WAVE_TOP] : [WAVE_TOP, WAVE_TOP + WAVE_HEIGHT];
  return (
    <g transform={`translate(0 ${top})`}>
      <text y={13}>{title}</text>
      {placed.map(({ kind, name, size, x, width }) => (
        <g class={size < 0 ? 'part wrong' : `part ${kind}`}>
          <rect x={x + 1} y={BAR_TOP} width={width - 2} height={BAR_HEIGHT} rx={2} />
          <text class="centred figure" x={x + width / 2} y={BAR_TOP + 16}>
            {size}
          </text>
          <text class="centred small" x={x + width / 2} y={BAR_TOP + 30}>
            {name}
          </text>
        </g>
      ))}
      <path class="wave" d={`M1 ${rest}H${pulse.x}V${peak}h${pulse.width}V${rest}H${WIDTH - 1}`} />
      <text class="small quiet" x={2} y={WAVE_TOP + 12}>
        {blanking.positiveSync ? 'positive' : 'negative'} sync
      </text>
    </g>
  );
}

/** A line and a frame, each with its sync pulse. Short parts are drawn wider than they are. */
export function TimingDiagram({ timing }: { timing: Timing }): VNode {
  const { width, height, interlaced, horizontal, vertical } = timing;
  const spoken = (name: string, { front, sync, back }: Blanking): string =>
    `${name} front porch ${front}, sync ${sync}, back porch ${back}.`;
  const label = `${timingName(timing)}. ${spoken('Horizontal', horizontal)} ${spoken('Vertical', vertical)}`;
  return (
    <svg class="diagram timing-diagram" viewBox={`0 0 ${WIDTH} ${2 * ROW_HEIGHT - 14}`} role="img" aria-label={label}>
      <Row title={`One line: ${horizontalTotal(timing)} pixels`} top={0} active={width} blanking={horizontal} />
      <Row
        title={`One ${interlaced ? 'field' : 'frame'}: ${verticalTotal(timing)} lines`}
        top={ROW_HEIGHT}
        active={interlaced ? height / 2 : height}
        blanking={vertical}
      />
    </svg>
  );
}
