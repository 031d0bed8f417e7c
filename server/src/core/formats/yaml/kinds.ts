import { BLOCK_SIZE } from '../../bytes';
import { BASE_BLOCK } from '../../structures/base/base-block';
import { versionOfTag } from '../../structures/displayid/data-block';
import { Family } from '../../structures/family';
import type { Declaration } from '../../structures/record-type';

export const BASE_KEY = BASE_BLOCK.key;
export const EXTENSIONS_KEY = 'extensions';
export const BASE = new Family({ noun: 'base block', size: BLOCK_SIZE, first: [BASE_BLOCK] });

/** The kind that a key names. Where two share it, a stated tag or else the DisplayID version decides. */
export function kindOf(family: Family, key: string, tag: number | undefined, version: 1 | 2): Declaration | undefined {
  const named = family.kinds.filter((kind) => kind.key === key);
  if (named.length < 2) return named.at(0);
  return named.find(({ tags }) => tags?.tag === tag) ?? named.find(({ tags }) => versionOfTag(tags?.tag) === version);
}
