import { useEffect, useState } from 'preact/hooks';
import type { ClockChoice, ClockRequest } from '../../../../server/src/protocol/board';
import type { Preview } from '../../../../server/src/protocol/spec';
import type { FromPreview, RefitAnswer, ToPreview } from '../../spec/messages';

/** What is typed into the clock's fields. */
export type ClockForm = Required<ClockRequest>;

/** It outlasts the page, which is dropped whenever its tab is hidden. */
interface State {
  readonly uri?: string;
  readonly clock?: ClockForm;
}

declare function acquireVsCodeApi(): {
  postMessage(message: FromPreview): void;
  getState(): State | undefined;
  setState(state: State): void;
};

const vscode = acquireVsCodeApi();

export function reveal(line: number): void {
  vscode.postMessage({ type: 'reveal', line });
}

export function askForRefit(request: ClockRequest | undefined): void {
  vscode.postMessage({ type: 'refit', request });
}

export function applyChoice(request: ClockRequest, choice: ClockChoice): void {
  vscode.postMessage({ type: 'apply', request, choice });
}

export function keptClockForm(): ClockForm {
  return vscode.getState()?.clock ?? { clock: '', dividers: '', rate: '' };
}

export function keepClockForm(clock: ClockForm): void {
  vscode.setState({ ...vscode.getState(), clock });
}

interface Shown {
  readonly uri?: string;
  readonly preview?: Preview;
  readonly refit?: RefitAnswer;
  readonly error?: string;
}

/** While the YAML is broken, as it often is mid-keystroke, the last drawings stay. */
function next(last: Shown, message: ToPreview): Shown {
  if ('error' in message) return message;
  const { isBroken, findings } = message.preview;
  const kept = isBroken && last.uri === message.uri && last.preview;
  return kept ? { ...message, preview: { ...kept, isBroken, findings } } : message;
}

export function usePreview(): Shown {
  const [shown, setShown] = useState<Shown>({});
  useEffect(() => {
    const receive = ({ data }: MessageEvent<ToPreview>): void => {
      vscode.setState({ ...vscode.getState(), uri: data.uri });
      setShown((last) => next(last, data));
    };
    window.addEventListener('message', receive);
    vscode.postMessage({ type: 'ready' });
    return () => window.removeEventListener('message', receive);
  }, []);
  return shown;
}
