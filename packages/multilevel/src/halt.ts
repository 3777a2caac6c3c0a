import type { Status } from "@echelon-lp/kernel";

/** Unwinds nested work that cannot go on, with the status to report. It never leaves the package. */
export class Halt extends Error {
  constructor(readonly status: Status) {
    super(status);
  }
}
