import type { Edid } from '../edid';
import { TILE, TILED_V1_BLOCK, TILED_V2_BLOCK } from '../structures/displayid/tiled';

/** A display that is driven in parts, each with an EDID of its own. The size is that of the whole, in pixels. */
export interface Tiling {
  readonly columns: number;
  readonly rows: number;
  readonly width: number;
  readonly height: number;
}

export function tilingOf({ root }: Edid): Tiling | undefined {
  const block = root.find(TILED_V2_BLOCK) ?? root.find(TILED_V1_BLOCK);
  if (!block?.has(TILE.tileHeight)) return undefined;
  const [columns, rows] = [block.number(TILE.columns), block.number(TILE.rows)];
  const [width, height] = [columns * block.number(TILE.tileWidth), rows * block.number(TILE.tileHeight)];
  return columns * rows > 1 ? { columns, rows, width, height } : undefined;
}
