import type { Interval, LpMethod, Progress, Sense, Status } from "@echelon-lp/kernel";
import type { MipProgress } from "@echelon-lp/mip";
import type { Concession, Outcome } from "@echelon-lp/model";
import type { ReductionCase } from "@echelon-lp/range-reduction";

/** `paper` narrows a range by the maps of Kaci and Radjef. `hold` keeps it within the concession of its last value. */
export type Rule = "paper" | "hold";

/** `resolve` makes the answer independent of which optimum the kernel finds first. `ignore` takes that optimum. */
export type Ties = "resolve" | "ignore";

/** One concession for every variable of the upper levels, or some by name. */
export type Concessions = Concession | Record<string, Concession>;

/** `ideal`: a level alone. `range`: the extent of its optima. `step`: a level within the narrowed ranges. */
export type Stage = "ideal" | "range" | "step";

/** One iteration of the kernel, or the state of a search, and what it is part of. */
export interface CompromiseProgress extends Progress {
  stage: Stage;
  /** From 1. */
  level: number;
  /** True while ties are being resolved: `objective` and `beta` are then not those of the level. */
  resolvingTies: boolean;
  /** With integer variables. It counts the nodes of the whole solve, and has no value or bound while ties are resolved. */
  search?: MipProgress;
  /** With integer variables: the best point of the latest search that has one. It is the same object until the next. */
  best?: Outcome;
}

/** The options of `solveCompromise`. */
export interface CompromiseOptions {
  /** Default `paper`. */
  rule?: Rule | undefined;
  /** Default `resolve`; for a model of one level, `ignore`. */
  ties?: Ties | undefined;
  /**
   * A step may stop once it is within this much of its optimum: one number, or one for each level. Ideals are always
   * exact, so the leader's counts only in a model of one level. Ties are not resolved at a step that stops early. The
   * status is `epsilon-optimal` if such a stop can affect the answer: at the last step under `paper`, and at any step
   * under `hold`. Default 0. With integer variables, `gap` takes its place.
   */
  epsilon?: number | readonly number[] | undefined;
  /** With integer variables: the relative gap at which a step, or a model of one level, may stop. Default 0. */
  gap?: number | undefined;
  /** With integer variables: stop with `iteration-limit` after this many nodes in all. Default: none. */
  nodeLimit?: number | undefined;
  /**
   * These override the model's. In a list, a later entry overrides an earlier one: `["10%", { x: 2 }]`.
   *
   * It is an error to concede a percentage of an infinite range or, in the cases `L-alpha` and `U-alpha`, a whole
   * range. A concession that its case does not use, or that is at the last level, draws a warning. One given for all
   * variables draws it only if no variable uses it.
   */
  concessions?: Concessions | readonly Concessions[] | undefined;
  /** The kernel's `method`. Default `auto`. */
  lpMethod?: LpMethod | undefined;
  /** In seconds, for the whole solve. Default: none. */
  timeLimit?: number | undefined;
  /** Also give the `support` of each ideal and step. Default false. */
  supports?: boolean | undefined;
  /** Called after each iteration of the kernel; with integer variables, about every 20 ms. Return `false` to cancel. */
  onProgress?: ((progress: CompromiseProgress) => unknown) | undefined;
}

/** A range for each variable, in the order of `variables`. An open end is infinite, which JSON prints as `null`. */
export interface Ranges {
  min: number[];
  max: number[];
}

/** One level's LP or MILP, and the point chosen from it. */
export interface LevelSolution {
  /** From 1. */
  level: number;
  name: string;
  status: Status;
  /** This level's value at `point`; `NaN` without a point, and infinite if the level is unbounded. */
  objective: number;
  /** Every level's value at `point`; empty without one. */
  objectives: number[];
  /** In the order of `variables`; empty without a feasible point. */
  point: number[];
  /** The level's optimum is at most this far from `objective`. */
  beta: number;
  /** With integer variables: no point is better for this level than this. */
  bound?: number;
  /** Whether the level had other optima, among which the tie rule chose. Always false when ties are ignored. */
  tied: boolean;
  /** The kernel's iterations, those for ties included. */
  iterations: number;
  /** For an LP, with the option `supports`: the support that proves `beta`, numbered as in the kernel's `LpResult`. */
  support?: number[];
}

/** The two values between which a level's satisfaction is measured. Each is `NaN` where it is not known. */
export interface LevelScale {
  name: string;
  sense: Sense;
  /** The best that the level could get if it decided everything. Infinite if there is no best. */
  ideal: number;
  /** The worst that it gets at another level's ideal point. With one level, its ideal. */
  worst: number;
}

/** What happened to the range of one variable. */
export interface Reduction {
  variable: string;
  case: ReductionCase;
  /** The value that the rule starts from: at the owner's ideal (`paper`), or at the point before (`hold`). */
  anchor: number;
  /** The amount conceded, a percentage having been worked out; 0 in the cases that use none. */
  concession: number;
  /** The concession as the model or the options gave it; 0 if they gave none. */
  given: Concession;
  from: Interval;
  /** For an integer variable, cut to the whole numbers in it. */
  to: Interval;
}

/** The level above narrows the ranges of its variables, and this level optimises within all the ranges. */
export interface Step extends LevelSolution {
  /** One for each variable of the level above, less those whose range is a single value already. */
  reductions: Reduction[];
  /** All ranges after these reductions. */
  ranges: Ranges;
  /**
   * The paper's suboptimality estimate (16), from the ranges before the step and the maps. It equals `beta`. An
   * infinite range has no affine map, and a range held to one value has no inverse; such a variable counts on its new
   * range. With integer variables there is no estimate, and this is `NaN`.
   */
  betaXi: number;
}

/** Something that the user probably did not intend. */
export interface Warning {
  code: "unused-concession" | "residue" | "in-order";
  message: string;
  variables: string[];
}

/** The answer of `solveCompromise`, with every ideal, range and step on the way to it. */
export interface CompromiseResult {
  /**
   * Tells this result from the other solvers'. Results that release 1 stored lack it; `explain` and `prove` take them.
   */
  kind: "compromise";
  status: Status;
  /** `lp` for a model of one level, with or without integer variables. */
  method: "compromise" | "lp";
  /** Present if the model has integer variables. There are then no `duals`, `reducedCosts` or `betaXi`. */
  integer?: true;
  /** Whether `values` holds a point that meets every row and bound. After a stop it is the last point reached. */
  feasible: boolean;
  /** The first level's value; `NaN` without a point. */
  objective: number;
  /** Every level's value, in order. This and the four records are empty without a point. */
  objectives: number[];
  values: Record<string, number>;
  activities: Record<string, number>;
  /** Shadow prices of the rows for the last level, within the final ranges. Empty if the last step was not reached. */
  duals: Record<string, number>;
  /** Likewise, what a unit more of each variable is worth to the last level. */
  reducedCosts: Record<string, number>;
  /** The last level's optimum within the final ranges is at most this far from its value. */
  beta: number;
  /** For one level with integer variables: no point is better than `bound`, and `gap` is relative, as in `solveMip`. */
  bound?: number;
  gap?: number;
  iterations: number;
  /** With integer variables: the nodes of all the searches, and the part of `iterations` that `ties: "ignore"` saves. */
  nodes?: number;
  tieIterations?: number;
  /** The rule that was in force. */
  rule: Rule;
  ties: Ties;
  /** Those in force other than 0, as given. One given for all is listed where there is a range to narrow. */
  concessions: Record<string, Concession>;
  /** Where the solve ended, unless it is `optimal` or `epsilon-optimal`: the level, from 1, and the stage. */
  level?: number;
  stage?: Stage;
  /** Present if it ended in work that `ties: "ignore"` leaves out. */
  resolvingTies?: true;
  /** For `unbounded`: the non-zero components of a direction in which that level improves without end. */
  ray?: Record<string, number>;
  /** Residues, concessions that had no effect, and levels side by side, which are taken in the order listed. */
  warnings: Warning[];
  /** The names of the variables, level by level. Every `point` and `Ranges` below follows this order. */
  variables: string[];
  /** Each level optimised alone, as far as the solve came; a failed one is last. */
  ideals: LevelSolution[];
  /** The smallest ranges that hold every level's optima. Absent for one level, and if the solve ended before. */
  ranges?: Ranges;
  /** One for each level after the first, as far as the solve came; a failed one is last. */
  steps: Step[];
}
