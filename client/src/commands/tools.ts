import { QUERIES, type OnBytes, type Preview } from '../../../server/src/protocol/editor';
import type { Edit } from '../../../server/src/protocol/values';
import { fromHex, toHex } from '../../../server/src/shared';
import type { EdidDocuments } from '../activation/documents';
import type { Server } from '../server';
import type { ChangesView } from './changes-view';
import type { NodeHost } from './host';
import type { Subject, Target, Targets } from './targets';

/** What the commands work with. */
export interface Tools {
  readonly server: Server;
  readonly targets: Targets;
  readonly documents: EdidDocuments;
  readonly view: ChangesView;
  readonly node: NodeHost | undefined;
}

export function onBytes({ bytes, from }: Subject): OnBytes {
  return { hex: toHex(bytes), absentBlocks: from.dump.absentBlocks };
}

export interface Tried extends Omit<Preview, 'hex'> {
  readonly bytes: Uint8Array;
  /** What else would happen to the file. */
  readonly fileNotes: readonly string[];
}

/** What an edit would give. It changes nothing, and rejects where the EDID or its file cannot take the edit. */
export async function tryEdit(server: Server, target: Target, edit: Edit): Promise<Tried> {
  const { hex, changes, notes } = await server.ask(QUERIES.preview, { ...onBytes(target), edit });
  const bytes = fromHex(hex) ?? target.bytes;
  return { bytes, changes, notes, fileNotes: target.vet(bytes) };
}
