import type { Limits } from "@echelon-lp/kernel/internal";
import { unlessFailed } from "@echelon-lp/mip/internal";

/** The share of all pivots that primal heuristics may take from the proof. */
const SHARE = 0.1;

/** Schedules a primal heuristic: at once, and then whenever it is back within its share of the pivots. */
export class HeuristicSchedule {
  private dueAt = 0;
  /** The pivots that it has taken since it last found a better point. */
  private wasted = 0;

  /** @param backOff The share falls while the incumbent does not improve, to a half after this many pivots. */
  constructor(
    private readonly limits: Limits,
    private readonly backOff?: { pivots: number; incumbent: { readonly value: number } },
  ) {}

  get isDue(): boolean {
    return this.limits.iterations >= this.dueAt;
  }

  /** A numerical failure ends the heuristic alone, since the proof does not rest on it. */
  run(heuristic: () => void, share = SHARE): void {
    const { limits, backOff } = this;
    const [before, value] = [limits.iterations, backOff?.incumbent.value];
    unlessFailed(heuristic, () => undefined);
    const spent = limits.iterations - before + 1;
    const isWasted = backOff && backOff.incumbent.value === value && value < Infinity;
    this.wasted = isWasted ? this.wasted + spent : 0;
    // The share holds over all runs, so one that was asked late may run again at once.
    const from = backOff && this.dueAt > 0 ? this.dueAt : before;
    this.dueAt = from + (spent / share) * (1 + this.wasted / (backOff?.pivots ?? 1));
  }
}
