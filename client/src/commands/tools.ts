import { EDIT } from '../../../server/src/protocol/editor';
import type { Edit, EditResult } from '../../../server/src/protocol/values';
import { fromHex, toHex } from '../../../server/src/shared';
import type { Server } from '../server';
import type { ChangesView } from './changes-view';
import type { NodeHost } from './host';
import type { Subject, Targets } from './targets';

/** What the commands work with. */
export interface Tools {
  readonly server: Server;
  readonly targets: Targets;
  readonly view: ChangesView;
  readonly node: NodeHost | undefined;
}

/** What an edit would give. It changes nothing, and rejects where the edit cannot be made. */
export async function tryEdit(server: Server, { bytes, from }: Subject, edit: Edit): Promise<EditResult> {
  const { hex, notes } = await server.ask(EDIT, { hex: toHex(bytes), absentBlocks: from.dump.absentBlocks, edit });
  return { bytes: fromHex(hex) ?? bytes, notes };
}
