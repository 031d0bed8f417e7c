import { execFile } from 'node:child_process';
import { hostname } from 'node:os';
import { promisify } from 'node:util';
import { MAX_FILE_BYTES } from '../../../server/src/shared/document';
import { readConnectedDisplays, Sheet } from '../../../server/src/shared/node';
import type { NodeHost } from './host';

export const NODE_HOST: NodeHost = {
  machineName: hostname,
  readConnectedDisplays,
  openSheet: (bytes) => new Sheet(bytes),
  async readGitObject(git, cwd, hash) {
    const options = { cwd, encoding: 'buffer', maxBuffer: MAX_FILE_BYTES, windowsHide: true } as const;
    return new Uint8Array((await promisify(execFile)(git, ['cat-file', 'blob', hash], options)).stdout);
  },
};
