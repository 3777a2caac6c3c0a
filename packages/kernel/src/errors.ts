/** Bad input: a model or an option that cannot be taken as given. */
export class ModelError extends Error {
  override readonly name: string = "ModelError";

  /**
   * @param path Where the fault is, such as `constraints[2].terms.x` or `options.epsilon`.
   * @param reason What is wrong there.
   */
  constructor(
    readonly path: string,
    readonly reason: string,
  ) {
    super(`${path}: ${reason}`);
  }
}
