import { useEffect, useReducer } from 'preact/hooks';
import type { SheetCell } from '../../../../server/src/shared/review';
import type { FromReview, ShownSpec, ToReview } from '../../review/messages';

/** It outlasts the page, which is dropped whenever its tab is hidden. */
interface Kept {
  readonly uri?: string;
  readonly zoom?: number;
}

declare function acquireVsCodeApi(): {
  postMessage(message: FromReview): void;
  getState(): Kept | undefined;
  setState(state: Kept): void;
};

const vscode = acquireVsCodeApi();

export const send = (message: FromReview): void => vscode.postMessage(message);
export const kept = (): Kept => vscode.getState() ?? {};
export const keep = (state: Kept): void => vscode.setState({ ...kept(), ...state });

export interface State {
  readonly spec?: ShownSpec;
  readonly selected?: string;
  /** By page. */
  readonly pictures: Readonly<Partial<Record<number, string>>>;
  /** The key for which a cell is being picked. */
  readonly picking?: string;
  readonly cells?: readonly SheetCell[];
  readonly progress?: string;
}

export type Action = ToReview | { readonly type: 'startPicking'; readonly key: string };

function next(state: State, action: Action): State {
  switch (action.type) {
    case 'spec': {
      const [old, { spec }] = [state.spec, action];
      if (old?.digest !== spec.digest || old.uri !== spec.uri) return { spec, selected: state.selected, pictures: {} };
      // While the YAML is broken, as it often is mid-keystroke, the last figures stay.
      return { ...state, spec: spec.isBroken ? { ...spec, figures: old.figures } : spec };
    }
    case 'select':
      return { ...state, selected: action.key, picking: action.key === state.picking ? state.picking : undefined };
    case 'picture':
      return action.digest === state.spec?.digest
        ? { ...state, pictures: { ...state.pictures, [action.page]: action.url } }
        : state;
    case 'reading':
      return { ...state, progress: action.message };
    case 'cells':
      return action.digest === state.spec?.digest ? { ...state, cells: action.cells } : state;
    case 'startPicking':
      return { ...state, picking: action.key, cells: undefined, progress: undefined };
    case 'stopPicking':
      return { ...state, picking: undefined };
  }
}

export function useReview(): [State, (action: Action) => void] {
  const [state, dispatch] = useReducer(next, { pictures: {} });
  useEffect(() => {
    const receive = ({ data }: MessageEvent<ToReview>): void => {
      if (data.type === 'spec') keep({ uri: data.spec.uri });
      dispatch(data);
    };
    window.addEventListener('message', receive);
    send({ type: 'ready' });
    return () => window.removeEventListener('message', receive);
  }, []);
  useEffect(() => {
    if (!state.picking) return undefined;
    send({ type: 'cells' });
    return () => send({ type: 'stopReading' });
  }, [state.picking]);
  return [state, dispatch];
}
