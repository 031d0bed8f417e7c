import { messageOf, UserError } from '../../../server/src/shared';

/** One file, wherever it is kept. */
export interface Storage {
  write(content: Uint8Array): PromiseLike<void>;
  remove(): PromiseLike<void>;
  readonly name: string;
}

function isForbidden(error: unknown): boolean {
  return /NoPermissions|EACCES|EPERM|EROFS/.test(`${(error as { code?: string }).code} ${messageOf(error)}`);
}

function causeOf(error: unknown): string {
  if (isForbidden(error)) return 'it is read-only';
  return /ENOSPC|EDQUOT/.test(messageOf(error)) ? 'the disk is full' : messageOf(error);
}

function succeeds(action: PromiseLike<void>): PromiseLike<boolean> {
  return action.then(
    () => true,
    () => false,
  );
}

/**
 * Writes all of `content`, or leaves the file as it was. A complete copy goes to `spare` first, so a full disk shows
 * before the file is touched and a crash leaves one whole version. The copy is not renamed over the file: VS Code
 * does that by deleting the target, which closes its editors, drops its mode and links, and ignores read-only.
 */
export async function writeSafely(
  file: Storage,
  spare: Storage,
  content: Uint8Array,
  previous: Uint8Array | undefined,
): Promise<void> {
  const failure = (error: unknown, state = ''): Error =>
    new UserError(`cannot write ${file.name}: ${causeOf(error)}${state}`);
  let hasSpare = true;
  try {
    await spare.write(content);
  } catch (error) {
    hasSpare = false;
    await succeeds(spare.remove());
    // A file may be writable in a folder that is not.
    if (!isForbidden(error)) throw failure(error);
  }
  try {
    await file.write(content);
  } catch (error) {
    const intact = isForbidden(error) || !previous || (await succeeds(file.write(previous)));
    if (!intact && hasSpare) throw failure(error, `. It may be cut short; the whole is in ${spare.name}`);
    await succeeds(spare.remove());
    throw failure(error);
  }
  if (hasSpare) await succeeds(spare.remove());
}
