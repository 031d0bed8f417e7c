import { UserError } from '../public/user-error';

export { UserError };

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** What `work` gives, unless it is refused with a `UserError`. */
export function ifPossible<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

/** The core words its messages to follow a file's name, as the command prints them. This makes one stand alone. */
export function sentence(message: string): string {
  return message.replace(/^[a-z](?=[a-z]*[ ,])/, (letter) => letter.toUpperCase()).replace(/(?<![.?!])$/, '.');
}
