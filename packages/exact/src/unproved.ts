/** Thrown where a result is wrong, or holds nothing that can be proved. `prove` returns it as a status. */
export class Unproved extends Error {
  constructor(
    readonly status: "rejected" | "unproved",
    message: string,
  ) {
    super(message);
  }
}

export function rejection(reason: string): Unproved {
  return new Unproved("rejected", `The proof failed: ${reason}.`);
}
