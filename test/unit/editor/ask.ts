import { toHex } from '../../../server/src/core/bytes';
import { COMMAND_HANDLERS } from '../../../server/src/service/commands';
import { EDITOR_HANDLERS } from '../../../server/src/service/editor';

/** Through JSON, as over the wire. */
export function ask({ method }, bytes, params = {}) {
  const { answer } = [...EDITOR_HANDLERS, ...COMMAND_HANDLERS].find((handler) => handler.method === method)!;
  return JSON.parse(JSON.stringify(answer({ hex: toHex(bytes), ignored: [], ...params }, undefined!)));
}
