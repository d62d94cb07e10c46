/** A fault that the user can mend. Its message is a plain sentence that names the cause and the cure. */
export class UserError extends Error {
  override readonly name = 'UserError';
}
