import type { ConnectedDisplay, Sheet } from '../../../server/src/shared/node';

/** What only Node can do. The web extension has none. */
export interface NodeHost {
  machineName(): string;
  readConnectedDisplays(): Promise<ConnectedDisplay[]>;
  openSheet(bytes: Uint8Array): Sheet;
  /** A file as git stores it, by its object's hash. */
  readGitObject(git: string, repositoryPath: string, hash: string): Promise<Uint8Array>;
}
