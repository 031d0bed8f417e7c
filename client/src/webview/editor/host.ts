import { useEffect, useState } from 'preact/hooks';
import type { Outcome, QueryName, QueryParams, QueryResult } from '../../../../server/src/protocol/editor';
import { messageOf } from '../../../../server/src/shared';
import type { Call, FromView, Queried, ToView } from '../../editor/messages';

declare function acquireVsCodeApi(): {
  postMessage(message: FromView): void;
  getState(): Record<string, unknown> | undefined;
  setState(state: Record<string, unknown>): void;
};

const vscode = acquireVsCodeApi();
const waiting = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
/** Starts anywhere, so that a late answer to the page before a reload matches no call of this one. */
let lastId = Date.now();
let hexTold: string | undefined;

/** The bytes as the extension last told them. A drawn page may be behind. */
export function latestHex(): string | undefined {
  return hexTold;
}

export function post(message: FromView): void {
  vscode.postMessage(message);
}

export function listen(receive: (message: ToView) => void): () => void {
  const listener = (event: MessageEvent<ToView>): void => receive(event.data);
  window.addEventListener('message', listener);
  return () => window.removeEventListener('message', listener);
}

listen((message) => {
  if (message.type === 'document') hexTold = message.state.hex;
  if (message.type !== 'answer') return;
  const caller = waiting.get(message.id);
  waiting.delete(message.id);
  if (message.error === undefined) caller?.resolve(message.result);
  else caller?.reject(new Error(message.error));
});

function call<Result>(made: Call): Promise<Result> {
  return new Promise((resolve, reject) => {
    waiting.set(++lastId, { resolve, reject });
    post({ type: 'call', id: lastId, call: made });
  });
}

/** Changes the bytes as one undo step, and gives the notes on it. */
export function change(made: Exclude<Call, { type: 'query' }>): Promise<Outcome> {
  return call(made);
}

function query<Name extends QueryName>(name: Name, params: QueryParams<Name>): Promise<Queried<QueryResult<Name>>> {
  return call({ type: 'query', name, params });
}

export interface Answer<Result> {
  readonly result?: Result;
  /** The bytes that the result is about, as hex. */
  readonly about?: string;
  readonly error?: string;
  /** False while it answers an earlier question. */
  readonly isCurrent: boolean;
}

/** Asks whenever the parameters or the revision change, and keeps the last answer meanwhile. Asks nothing without parameters. */
export function useQuery<Name extends QueryName>(
  name: Name,
  params: QueryParams<Name> | undefined,
  revision: number,
): Answer<QueryResult<Name>> {
  const question = params && `${revision} ${JSON.stringify(params)}`;
  const [last, setLast] = useState<{ question?: string } & Omit<Answer<QueryResult<Name>>, 'isCurrent'>>({});
  useEffect(() => {
    if (!params) return setLast({});
    let wanted = true;
    query(name, params).then(
      ({ result, about }) => wanted && setLast({ question, result, about }),
      (error) => wanted && setLast((earlier) => ({ ...earlier, question, error: messageOf(error) })),
    );
    return () => void (wanted = false);
  }, [question]);
  return { ...last, isCurrent: last.question === question };
}

/** State that outlives the page, as when the window is reloaded. */
export function useKept<Value>(key: string, initial: Value): [Value, (next: Value | ((last: Value) => Value)) => void] {
  const [value, setValue] = useState<Value>(() => (vscode.getState()?.[key] as Value | undefined) ?? initial);
  useEffect(() => vscode.setState({ ...vscode.getState(), [key]: value }), [value]);
  return [value, setValue];
}
