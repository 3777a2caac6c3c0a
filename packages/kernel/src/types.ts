import type { SparseMatrix } from "@echelon-lp/linalg";

/** Whether an objective is minimised or maximised. */
export type Sense = "min" | "max";

/** How a solve ended. `optimal`, `epsilon-optimal`, `infeasible` and `unbounded` are checked against the input. */
export type Status =
  | "optimal"
  | "epsilon-optimal"
  | "infeasible"
  | "unbounded"
  | "time-limit"
  | "iteration-limit"
  | "cancelled"
  | "numerical-failure";

/** Optimise `cost'x + constant` with `rowMin <= matrix x <= rowMax` and `columnMin <= x <= columnMax`. */
export interface LpProblem {
  sense: Sense;
  cost: Float64Array;
  constant?: number;
  /** By column. Entries may come in any order within a column; repeated ones are summed. */
  matrix: SparseMatrix;
  /**
   * In this and the next three, `-Infinity` and `Infinity` mean no limit. A number such as 1e30 is taken as written.
   */
  rowMin: Float64Array;
  rowMax: Float64Array;
  columnMin: Float64Array;
  columnMax: Float64Array;
}

/** A row to add to an `LpSolver`: `min <= sum of values[k] x[indices[k]] <= max`. */
export interface LpRow {
  indices: ArrayLike<number>;
  values: ArrayLike<number>;
  min: number;
  max: number;
}

/** A support variable changes by `rates[k]` for each unit that `variables[k]` moves, for `k < count`. */
export interface TableauRow {
  variables: Int32Array;
  rates: Float64Array;
  count: number;
}

/**
 * `primal` is the adaptive method, after a phase 1 where no feasible point is given. `dual` is its dual form, which has
 * no feasible point until its last iteration; so choose `primal` if a solve that is stopped must return one.
 *
 * `auto` takes the primal form when it is given an epsilon, or a feasible point that is not its support's vertex. It
 * takes the primal simplex method from a feasible vertex, as after a change of costs, and otherwise the dual form. A
 * problem with many rows and few columns that link them starts from the optimum of its dual, reported as `phase-1`.
 */
export type LpMethod = "auto" | "primal" | "dual";

/** The state after one iteration, in the terms of the user's model. */
export interface Progress {
  iteration: number;
  /** `primal` iterations hold a feasible point. The `dual` form and `phase-1` have none. */
  phase: "phase-1" | "primal" | "dual";
  /** The objective at the feasible point. The dual form gives its rough bound instead; in phase 1 it means nothing. */
  objective: number;
  /** The optimum is at most this far from `objective`. `Infinity` while no bound is known or no point is held. */
  beta: number;
  /** The share of the way to the pseudo-solution that the point moved, from 0 to 1. It is 0 without a point. */
  step: number;
}

/** What `solve` and `solveLp` both take. */
export interface KernelOptions {
  /** Default `auto`. */
  method?: LpMethod | undefined;
  /**
   * Stop at a feasible point once `beta <= epsilon`, in units of the objective. The method `dual` ignores it. Default
   * 0.
   */
  epsilon?: number | undefined;
  /** In seconds. It is checked between iterations, so presolve and a factorisation run to their end. Default: none. */
  timeLimit?: number | undefined;
  /** Default: 10,000, and 100 more for each row and column, which no sound solve reaches. */
  iterationLimit?: number | undefined;
  /**
   * Simplify the model first. Default: if it has more than 70 rows and columns together. A start, or a solver's kept
   * support, turns it off.
   */
  presolve?: boolean | undefined;
  /** For an infeasible model, also find an irreducible set of conflicting rows and bounds. Default false. */
  conflict?: boolean | undefined;
  /** For an optimal solution, also give cost and right-hand-side ranging. Default false. */
  ranging?: boolean | undefined;
  /**
   * Called after each iteration, and at the adaptive method's first feasible point. Return `false` to cancel. Above
   * 1,000 rows and columns, it gets a new objective and beta only every few iterations.
   */
  onProgress?: ((progress: Progress) => unknown) | undefined;
}

/** A point, a support or both. An earlier `LpResult` is a valid start. */
export interface LpStart {
  /** Need not be a vertex. One that is not feasible only guides the start. */
  x?: ArrayLike<number> | undefined;
  /** As in `LpResult`. One that is short or singular is completed with rows. */
  support?: ArrayLike<number> | undefined;
}

/** The options of `solveLp` and of `LpSolver.solve`. */
export interface LpOptions extends KernelOptions {
  start?: LpStart | undefined;
}

/** One limit of a row or a column. */
export interface LpLimit {
  index: number;
  side: "min" | "max";
}

/** Limits that no point meets together. */
export interface LpConflict {
  rows: LpLimit[];
  columns: LpLimit[];
  /** Dropping any one of them makes the rest feasible. False if a limit or rounding cut that proof short. */
  irreducible: boolean;
}

/** The intervals over which one number at a time may move while the support stays optimal. */
export interface LpRanging {
  costMin: Float64Array;
  costMax: Float64Array;
  /** For a row's binding limit; for a row that does not bind, its nearer limit. Its dual holds throughout. */
  limitMin: Float64Array;
  limitMax: Float64Array;
}

/**
 * A number that was read as 0, because it is what rounding left of one. It is a coefficient of a `column` in a `row` or
 * an `objective` (counted from 0), or the limit on one `side` of a `column` or a `row`.
 */
export interface LpResidue {
  row?: number;
  column?: number;
  objective?: number;
  side?: "min" | "max";
  value: number;
}

/** The answer of `solveLp`, by column and by row. After a stop it holds the best point, if `feasible`. */
export interface LpResult {
  status: Status;
  /** Whether `x` meets every row and bound. Without such a point, the four arrays below hold zeros. */
  feasible: boolean;
  /** The value at `x`; `NaN` without a feasible point, and infinite for an unbounded model. */
  objective: number;
  x: Float64Array;
  /** `matrix x`. */
  activities: Float64Array;
  /** Shadow prices: the objective's change for each unit that a row's binding limit rises. */
  duals: Float64Array;
  /** `cost - matrix' duals`, exactly 0 on the support. When maximising, the estimates are their negatives. */
  reducedCosts: Float64Array;
  /**
   * The optimum is at most this far from `objective`. It rests on the true costs, and on bounds that are given or that
   * the rows imply. Where they prove nothing yet, it is `Infinity`. At an optimum it is 0 but for rounding.
   */
  beta: number;
  iterations: number;
  /** One variable for each row: `j` is column `j`, and `columnCount + i` is the activity of row `i`. */
  support: Int32Array;
  /**
   * For `infeasible`: row weights `y`, the largest being 1, such that the greatest `y'(matrix x)` within the bounds is
   * below the least that the row limits allow. Absent where one row's or column's own limits cross: `conflict` then
   * names them.
   */
  farkas?: Float64Array;
  /** For `infeasible`, with the option `conflict` or where limits cross. */
  conflict?: LpConflict;
  /** For `unbounded`: `x + t ray` is feasible for every `t >= 0`, and improves without end. */
  ray?: Float64Array;
  /** For `optimal`, with the option `ranging`. */
  ranging?: LpRanging;
  /** Present if the problem holds any. The result is that of the problem without them. */
  residues?: LpResidue[];
}
