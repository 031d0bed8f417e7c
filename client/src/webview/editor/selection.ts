import { useLayoutEffect, useRef } from 'preact/hooks';
import type { NodeDetails, Target } from '../../../../server/src/protocol/editor';
import { latestHex, useKept, useQuery } from './host';
import { covers, type Model } from './model';

/** What the bytes, the tree and the inspector all point at. */
export interface Selection {
  readonly cursor: number;
  readonly path: string | undefined;
  readonly details: NodeDetails | undefined;
  /** The bytes that the details' paths are about, as hex. */
  readonly seenIn: string | undefined;
  /** False while the details are still those of an earlier selection, or of earlier bytes. */
  readonly isCurrent: boolean;
  /** Without a cursor, that goes to the target's first byte. */
  select(target: Target, cursor?: number): void;
}

/** A selected field or record is followed through every change of the bytes, wherever it moves. */
export function useSelection(model: Model): Selection {
  const [kept, keep] = useKept<{ target: Target; cursor: number }>('selection', { target: { offset: 0 }, cursor: 0 });
  const { target } = kept;
  const cursor = Math.max(0, Math.min(kept.cursor, model.bytes.length - 1));
  /** The bytes in which the target's path was chosen. */
  const chosenIn = useRef(latestHex());
  const since = 'path' in target && chosenIn.current !== model.state?.hex ? chosenIn.current : undefined;
  const question = model.revision ? { target, since } : undefined;
  const { result, about, isCurrent, error } = useQuery('details', question, model.revision);

  useLayoutEffect(() => {
    if (!isCurrent || error || result === undefined) return;
    chosenIn.current = about;
    if (!result) return keep({ target: { offset: cursor }, cursor });
    const isOneByte = 'offset' in target && !target.depth;
    keep({
      target: isOneByte ? target : { path: result.path },
      cursor: covers(result.ranges, cursor) ? cursor : result.ranges[0].offset,
    });
  }, [result, isCurrent]);

  return {
    cursor,
    path: 'path' in target ? target.path : result?.path,
    details: result ?? undefined,
    seenIn: about,
    isCurrent,
    select: (next, at) => {
      chosenIn.current = latestHex();
      keep({ target: next, cursor: at ?? ('offset' in next ? next.offset : cursor) });
    },
  };
}
