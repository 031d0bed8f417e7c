import type { VNode } from 'preact';
import { useId, useMemo } from 'preact/hooks';
import type { Point } from '../../../../server/src/protocol/values';
import { colourAt, SPECTRAL_LOCUS } from './spectrum';

/** `reference` is for a standard's gamut, `main` for the display's, `second` for another account of it. */
type Role = 'main' | 'second' | 'reference';

export interface GamutTriangle {
  readonly label: string;
  readonly corners: readonly Point[];
  readonly role: Role;
}

export interface GamutPoint {
  readonly label: string;
  readonly at: Point;
  readonly role: Role;
  readonly isWrong?: boolean;
}

export interface GamutBox {
  readonly label: string;
  /** Two opposite corners. */
  readonly corners: readonly [Point, Point];
}

interface Props {
  readonly triangles?: readonly GamutTriangle[];
  readonly points?: readonly GamutPoint[];
  readonly boxes?: readonly GamutBox[];
}

const SCALE = 380;
const [MOST_X, MOST_Y] = [0.8, 0.9];
const [LEFT, TOP, BOTTOM] = [28, 8, 20];
const TICKS = [0, 0.2, 0.4, 0.6, 0.8];
const CELL = 0.025;

const xOf = (x: number): number => Math.round(LEFT + x * SCALE);
const yOf = (y: number): number => Math.round(TOP + (MOST_Y - y) * SCALE);
const outline = (points: readonly Point[]): string => points.map(([x, y]) => `${xOf(x)},${yOf(y)}`).join(' ');

/** Coloured cells, blurred and cut to the horseshoe. */
function Spectrum(): VNode {
  const id = useId();
  const cells = useMemo(() => {
    const steps = (most: number): number[] => Array.from({ length: most / CELL }, (_, index) => index * CELL);
    const corners = steps(MOST_X).flatMap((x) => steps(MOST_Y).map((y): Point => [x - CELL, y - CELL]));
    return corners
      .filter(([x, y]) => x + y < 1.03)
      .map(([x, y]) => (
        <rect
          x={xOf(x)}
          y={yOf(y + CELL)}
          width={CELL * SCALE + 1}
          height={CELL * SCALE + 1}
          fill={colourAt([x + CELL / 2, y + CELL / 2])}
        />
      ));
  }, []);
  return (
    <>
      <clipPath id={`${id}-locus`}>
        <polygon points={outline(SPECTRAL_LOCUS)} />
      </clipPath>
      <filter id={`${id}-blur`}>
        <feGaussianBlur stdDeviation={4} />
      </filter>
      <g class="spectrum" clip-path={`url(#${id}-locus)`}>
        <g filter={`url(#${id}-blur)`}>{cells}</g>
      </g>
      <polygon class="locus" points={outline(SPECTRAL_LOCUS)} />
    </>
  );
}

function Marker({ label, at: [x, y], role, isWrong }: GamutPoint): VNode {
  return (
    <g class={`marker ${role}${isWrong ? ' wrong' : ''}`} transform={`translate(${xOf(x)} ${yOf(y)})`}>
      <title>{`${label}: x ${x.toFixed(3)}, y ${y.toFixed(3)}`}</title>
      {isWrong && <circle class="alarm" r={8} />}
      {role === 'second' ? <path d="M0 -4.5L4.5 0L0 4.5L-4.5 0Z" /> : <circle r={2.8} />}
    </g>
  );
}

/** Triangles, points and tolerance boxes on the CIE 1931 chromaticity diagram. */
export function GamutDiagram({ triangles = [], points = [], boxes = [] }: Props): VNode {
  const spoken = points
    .map(({ label, at }) => `${label} at ${at.map((value) => value.toFixed(3)).join(', ')}`)
    .join('; ');
  const references = triangles.filter(({ role }) => role === 'reference');
  const styleOf = (triangle: GamutTriangle): string =>
    `triangle ${triangle.role} variant-${references.indexOf(triangle) + 1}`;
  const legend = [
    ...triangles.map((triangle) => ({ label: triangle.label, style: styleOf(triangle) })),
    ...(boxes.length ? [{ label: 'Limits', style: 'box' }] : []),
  ];
  return (
    <svg
      class="diagram gamut-diagram"
      viewBox={`0 0 ${xOf(MOST_X) + 12} ${yOf(0) + BOTTOM}`}
      role="img"
      aria-label={`CIE 1931 chromaticity diagram. ${spoken}`}
    >
      {TICKS.map((tick) => (
        <>
          <path class="grid" d={`M${xOf(tick)} ${yOf(0)}V${yOf(MOST_Y)}M${xOf(0)} ${yOf(tick)}H${xOf(MOST_X)}`} />
          <text class="small quiet centred" x={xOf(tick)} y={yOf(0) + 14}>
            {tick}
          </text>
          {tick > 0 && (
            <text class="small quiet centred" x={LEFT / 2} y={yOf(tick) + 3}>
              {tick}
            </text>
          )}
        </>
      ))}
      <Spectrum />
      {triangles.map((triangle) => (
        <polygon class={styleOf(triangle)} points={outline(triangle.corners)} />
      ))}
      {boxes.map(({ label, corners: [[left, bottom], [right, top]] }) => (
        <polygon
          class="box"
          points={outline([
            [left, bottom],
            [right, bottom],
            [right, top],
            [left, top],
          ])}
        >
          <title>{label}</title>
        </polygon>
      ))}
      {points.map((point) => (
        <Marker {...point} />
      ))}
      {legend.map(({ label, style }, index) => (
        <g transform={`translate(${xOf(0.52)} ${yOf(0.86) + index * 17})`}>
          <path class={style} d={style === 'box' ? 'M6 -5h10v10h-10Z' : 'M0 0h22'} />
          <text x={28} y={4}>
            {label}
          </text>
        </g>
      ))}
    </svg>
  );
}
