import type { VNode } from 'preact';
import type { Preview } from '../../../../server/src/protocol/spec';
import type { Point } from '../../../../server/src/protocol/values';
import { SRGB } from '../../../../server/src/shared/diagrams';
import { GamutDiagram, type GamutPoint, type GamutTriangle } from '../diagrams';
import { PreviewSection } from './section';

const ACCOUNTS = [
  { key: 'typical', label: 'Spec', role: 'main' },
  { key: 'edid', label: 'EDID', role: 'second' },
] as const;

const pointText = (point: Point | undefined): string => point?.map((value) => value.toFixed(3)).join(', ') ?? '–';

export function GamutSection({ section }: { section: Preview['gamut'] }): VNode {
  const { colours } = section;
  const accounts = ACCOUNTS.filter(({ key }) => colours.some((colour) => colour[key]));
  const triangles = accounts.flatMap(({ key, label, role }): GamutTriangle[] => {
    const corners = colours.flatMap((colour) => (colour.name !== 'white' && colour[key] ? [colour[key]] : []));
    return corners.length === 3 ? [{ label, role, corners }] : [];
  });
  const points = accounts.flatMap(({ key, label, role }) =>
    colours.flatMap(({ name, isOutside, [key]: at }): GamutPoint[] =>
      at ? [{ label: `${label} ${name}`, at, role, isWrong: key === 'edid' && isOutside }] : [],
    ),
  );
  const boxes = colours.flatMap(({ name, limits }) =>
    limits ? [{ label: `The limits of ${name}`, corners: limits }] : [],
  );
  return (
    <PreviewSection
      title="Gamut"
      section={section}
      lacks={!colours.length && 'State optical.chromaticity, or link an EDID.'}
    >
      <div class="side-by-side">
        <GamutDiagram
          triangles={[...triangles, { label: 'sRGB', corners: SRGB, role: 'reference' }]}
          points={points}
          boxes={boxes}
        />
        <table>
          <thead>
            <tr>
              <th scope="col">x, y</th>
              {accounts.map(({ label }) => (
                <th scope="col">{label}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {colours.map((colour) => (
              <tr>
                <th scope="row">{colour.name}</th>
                {accounts.map(({ key }) =>
                  key === 'edid' && colour.isOutside ? (
                    <td class="warning" title="Outside the limits">
                      {pointText(colour[key])} !
                    </td>
                  ) : (
                    <td>{pointText(colour[key])}</td>
                  ),
                )}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </PreviewSection>
  );
}
