import type { Limits } from "@echelon-lp/kernel/internal";
import { unlessFailed } from "./node-lp.js";

/** The share of all pivots that primal heuristics may take from the proof. */
const SHARE = 0.1;

/** Schedules a primal heuristic: at once, and then whenever it is back within its share of the pivots. */
export class HeuristicSchedule {
  private dueAt = 0;

  constructor(private readonly limits: Limits) {}

  get isDue(): boolean {
    return this.limits.iterations >= this.dueAt;
  }

  /** A numerical failure ends the heuristic alone, since the proof does not rest on it. */
  run(heuristic: () => void): void {
    const before = this.limits.iterations;
    unlessFailed(heuristic, () => undefined);
    this.dueAt = before + (this.limits.iterations - before + 1) / SHARE;
  }
}
