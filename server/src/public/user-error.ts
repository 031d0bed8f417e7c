/** A request that cannot be met. Its message is written for the user and is shown as it stands. */
export class UserError extends Error {
  override readonly name = 'UserError';
}
