import type { NodeDetails, Structure, Target } from '../../../../server/src/protocol/editor';
import type { Clip, Edit } from '../../../../server/src/protocol/values';
import { post } from './host';

/** Makes an edit, and then selects `next`. Gives whether it was made. */
export type MakeEdit = (edit: Edit, label: string, next?: Target) => Promise<boolean>;

export interface StructureAction {
  readonly icon: string;
  readonly label: string;
  readonly chord: string;
  /** Quick clicks in a row each count. */
  readonly repeats?: boolean;
  /** Absent where it cannot be done. */
  readonly run?: () => void;
}

/** The record that the buttons act on: the selected one, or the one that the selected field is in. */
export function subjectOf(details: NodeDetails): Structure {
  return details.structures[details.structures.length - 1];
}

/** The records around the selection that things can be added to, the innermost first. */
export function containersOf(details: NodeDetails): Structure[] {
  return details.structures.filter(({ addable }) => addable.length).reverse();
}

export function structureActions(details: NodeDetails, clip: Clip | undefined, make: MakeEdit): StructureAction[] {
  const { path, name, offset, canMoveUp, canMoveDown, canRemove, movesTo, clip: copy } = subjectOf(details);
  const depth = details.structures.length - 1;
  const move = (by: -1 | 1, to: number): void =>
    void make({ op: 'move', path, by }, `Move ${name}`, { offset: to, depth });
  // A neighbour takes over the selection, so that a second Delete does not take the whole list.
  const heir = (): Target => {
    if (canMoveDown || canMoveUp) return { offset: canMoveDown ? offset : movesTo[0], depth };
    return depth > 1 ? { path: details.structures[depth - 1].path } : { offset: 0, depth };
  };
  const remove = (): void => void make({ op: 'remove', path }, `Remove ${name}`, heir());
  const into = clip && details.structures.findLast(({ accepts }) => accepts.includes(clip.family));
  const paste = clip && into && (() => void make({ op: 'paste', parent: into.path, clip }, `Paste ${clip.name}`));
  return [
    {
      icon: 'arrow-up',
      label: `Move ${name} up`,
      chord: 'Alt+ArrowUp',
      repeats: true,
      run: canMoveUp ? () => move(-1, movesTo[0]) : undefined,
    },
    {
      icon: 'arrow-down',
      label: `Move ${name} down`,
      chord: 'Alt+ArrowDown',
      repeats: true,
      run: canMoveDown ? () => move(1, movesTo[1]) : undefined,
    },
    { icon: 'copy', label: `Copy ${name}`, chord: 'Ctrl+c', run: copy && (() => post({ type: 'copy', clip: copy })) },
    {
      icon: 'clippy',
      label: clip ? `Paste ${clip.name}${into ? '' : ': first select a block that can hold it'}` : 'Paste',
      chord: 'Ctrl+v',
      run: paste,
    },
    { icon: 'trash', label: `Remove ${name}`, chord: 'Delete', run: canRemove ? remove : undefined },
  ];
}
