import type { Status } from "@echelon-lp/kernel";
import type { Outcome } from "@echelon-lp/model";
import type { WithWarnings } from "@echelon-lp/model/internal";
import type { CompromiseProgress, LevelScale, Ties } from "../compromise/index.js";
import type { StackelbergProgress, StackelbergResult } from "../stackelberg/index.js";

/**
 * In their order. `stackelberg`: the outcome to start from. `ideal`: a level alone. `floors`: a point that meets them.
 * `shares`: the least share, then the next. `ties`: the choice among the points with those shares.
 */
export type BalancedStage = "stackelberg" | "ideal" | "floors" | "shares" | "ties";

export interface BalancedProgress {
  stage: BalancedStage;
  /** How many ideals have been found at the stage `ideal`, and how many shares are settled after it. */
  done: number;
  /** At the best point so far; `NaN` before the first. */
  leastShare: number;
  /** No point has a larger least share than this. */
  bound: number;
  iterations: number;
  nodes: number;
  /** Since the call began. */
  seconds: number;
  /** At the stage `stackelberg`: the state of that search. */
  search?: StackelbergProgress;
  /** At the stage `ideal` with integer variables: the state of the latest search for an ideal. */
  ideal?: CompromiseProgress;
  /** The best point so far, with its shares and the scales that they are measured on. */
  best?: Outcome & Pick<BalancedResult, "shares" | "levels">;
}

/** The greatest least share of an LP, and what holds it down. */
export interface SharePrices {
  leastShare: number;
  /** The rows that do, each with the change in that share for a unit more of its limit, while no ideal or worst moves. */
  duals: Record<string, number>;
  /** The same for the floors, by level. */
  floorDuals: Record<string, number>;
}

/** The options of `solveBalanced`. */
export interface BalancedOptions {
  /** By level name, a floor: the least share that it accepts, from 0 to 1. Default: none. */
  atLeast?: Record<string, number> | undefined;
  /**
   * Keep only the points that every level likes at least as well as the Stackelberg outcome, and measure from it. That
   * is the point which `solveStackelberg` reports, so if the leader has several optima that the others value
   * differently, it can depend on the order of the model. A search that reaches a limit leaves nothing to start from;
   * with `gap` its best point serves, and the status is `epsilon-optimal`.
   */
  from?: "stackelberg" | undefined;
  /**
   * Default `resolve`. With hundreds of levels most of the time then goes into the worst values, since the tie rule
   * takes every objective in turn at every ideal. `ignore` avoids that, but the shares may then depend on the model's
   * order.
   */
  ties?: Ties | undefined;
  /**
   * The gap at which a search may stop: that of `from`, and with integer variables each one that raises a share, for
   * which 0.01 is one percentage point. A point found in this way may be dominated. Default 0.
   */
  gap?: number | undefined;
  /** Stop with `iteration-limit` after this many nodes in all. Default: none. */
  nodeLimit?: number | undefined;
  /** In seconds, for the whole solve. Default: none. */
  timeLimit?: number | undefined;
  /** Called at each stage, and about every 20 ms. Return `false` to cancel. */
  onProgress?: ((progress: BalancedProgress) => unknown) | undefined;
}

/** The answer of `solveBalanced`. */
export interface BalancedResult extends WithWarnings {
  kind: "balanced";
  /** `epsilon-optimal`: a search stopped at the `gap`, or the Stackelberg outcome is a limit that no point attains. */
  status: Status;
  method: "balanced";
  /** Present if the model has integer variables. */
  integer?: true;
  /** Whether `values` holds a point that meets every row, bound and floor. After a stop it is the best one reached. */
  feasible: boolean;
  /** The first level's value; `NaN` without a point. */
  objective: number;
  /** Every level's value, in order. This and the next three are empty without a point. */
  objectives: number[];
  /** `(value - worst) / (ideal - worst)`, which may be below 0. It is 1 for a level whose two are the same. */
  shares: number[];
  values: Record<string, number>;
  activities: Record<string, number>;
  /** Each level's ideal and worst. With `from`, its worst is the Stackelberg outcome. */
  levels: LevelScale[];
  /** `NaN` without a point. */
  leastShare: number;
  /** No point that meets the floors has a larger least share than this. */
  bound: number;
  /** These two are as in `SharePrices`, and empty with integer variables. */
  duals: Record<string, number>;
  floorDuals: Record<string, number>;
  /** With integer variables: what the least share could be if no value had to be whole, and what would then hold it. */
  relaxation?: SharePrices;
  /** The floors, as given. */
  atLeast: Record<string, number>;
  ties: Ties;
  /** With ties ignored, and no `from`: the non-zero values at each level's ideal point, on which the worst depend. */
  ideals?: Record<string, number>[];
  /** With `from`: the result of that search. */
  stackelberg?: StackelbergResult;
  /** Where the solve ended, unless it is `optimal` or `epsilon-optimal`. */
  stage?: BalancedStage;
  /** At the stage `ideal`: the level, from 1. */
  level?: number;
  /** Present if it ended in work on an ideal that `ties: "ignore"` leaves out. */
  resolvingTies?: true;
  /** For `unbounded`: the non-zero components of a direction in which that level improves without end. */
  ray?: Record<string, number>;
  /** For `infeasible` at the stage `floors`: the largest factor, below 1, by which all the floors can be met together. */
  workableShare?: number;
  iterations: number;
  /** Of all the searches. */
  nodes: number;
}
