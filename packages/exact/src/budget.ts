import type { KernelOptions } from "@echelon-lp/kernel";
import type { ProofOptions, ProofStatus } from "./types.js";

/** Ends a proof that does not succeed. It never leaves the package. */
export class Unproved extends Error {
  constructor(
    readonly status: Exclude<ProofStatus, "proved">,
    message: string,
  ) {
    super(message);
  }
}

export function rejection(reason: string): Unproved {
  return new Unproved("rejected", `The proof failed: ${reason}.`);
}

/** The clock, the cancellation and the count of pivots of one proof. */
export class Budget {
  pivots = 0;
  private readonly began = Date.now();

  constructor(private readonly options: ProofOptions) {}

  /** Throws once the time is up or the caller cancels. */
  check(): void {
    const seconds = (Date.now() - this.began) / 1000;
    const { timeLimit = Infinity, onProgress } = this.options;
    if (seconds >= timeLimit) throw new Unproved("time-limit", "Nothing is proved: the time limit ended the proof.");
    if (onProgress?.({ pivots: this.pivots, seconds }) === false) {
      throw new Unproved("cancelled", "Nothing is proved: the proof was cancelled.");
    }
  }

  /** Options under which the kernel checks this budget as it runs. */
  forKernel(): KernelOptions {
    return { onProgress: () => this.check() };
  }
}
