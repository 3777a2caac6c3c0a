import type { Conflict, LpConflict, LpProblem, LpResidue, Model, ResidueWarning, Status } from "@echelon-lp/kernel";

/** A model by name, in which `variables` may say `integer: true`. */
export type MipModel = Model;

/** An `LpProblem` in which some columns must be whole. */
export interface MipProblem extends LpProblem {
  /** By column: 1 where the value must be whole, and otherwise 0. Default: none must. */
  integer?: Uint8Array | undefined;
}

/** The state of the search, in the model's own sense. */
export interface MipProgress {
  /** Nodes searched so far. */
  nodes: number;
  /** The value of the best point so far; `NaN` before the first. */
  incumbent: number;
  /** No point is better than this. Infinite while no bound is known. */
  bound: number;
  /** `|bound - incumbent| / max(1, |incumbent|)`; `Infinity` without a point or a bound. */
  gap: number;
  /** Since the call began. */
  seconds: number;
}

/**
 * The options of `solveMip`.
 *
 * @typeParam Start Values by name for a model, and by column for a problem of arrays.
 */
export interface MipOptions<Start = { values?: Record<string, number> | undefined }> {
  /** Stop with `epsilon-optimal` once the relative gap is at most this: 0.01 is 1%. Default 0, to rounding. */
  gap?: number | undefined;
  /** In seconds. Default: none. */
  timeLimit?: number | undefined;
  /** Stop with `iteration-limit` after this many nodes: a limit that gives the same answer on every run. Default: none. */
  nodeLimit?: number | undefined;
  /**
   * A point to beat, such as an earlier result. Where it is not feasible, its integer values are kept if the continuous
   * variables can complete them, and otherwise it is ignored.
   */
  start?: Start | undefined;
  /** Called at the start, at each better point, and about every 20 ms. Return `false` to cancel. */
  onProgress?: ((progress: MipProgress) => unknown) | undefined;
}

/** What a result holds in either form. */
export interface MipOutcome {
  /**
   * `optimal`, `infeasible` and `unbounded` are proved by a complete search. `epsilon-optimal` is a stop at the `gap`
   * option. `iteration-limit` is one at `nodeLimit`, or after 50,000 nodes at a depth that only integer variables with
   * wide bounds or none can reach.
   */
  status: Status;
  /** Whether there is a point. It meets every row and bound, and its integer values are whole, exactly. */
  feasible: boolean;
  /** The value at the point; `NaN` without one, and infinite for an unbounded model. */
  objective: number;
  /** No point is better than this. Infinite where no bound is known, `NaN` for an infeasible model. */
  bound: number;
  /** `|bound - objective| / max(1, |objective|)`; `Infinity` without a point or a bound. */
  gap: number;
  /** Nodes of the tree, so 0 for a model that ends at the root. */
  nodes: number;
  /** Pivots of the kernel. */
  iterations: number;
  /** For `infeasible`: whether the rows and bounds admit a point once no value has to be whole. */
  relaxation?: "feasible" | "infeasible";
}

/** The answer of `solveMip` for arrays. There are no duals: for those, fix the integer columns and call the kernel. */
export interface MipResult extends MipOutcome {
  /** Without a point, these two hold zeros. */
  x: Float64Array;
  activities: Float64Array;
  /** Where the relaxation is infeasible: limits that no point meets together. */
  conflict?: LpConflict;
  /**
   * For `unbounded`: `x + t ray` meets every limit for each `t >= 0` and improves without end. Some multiple of it is
   * whole.
   */
  ray?: Float64Array;
  /** Present if the problem holds any. The result is that of the problem without them. */
  residues?: LpResidue[];
}

/** The answer of `solveMip` for a model: a {@link MipResult} by name. Without a point the two records are empty. */
export interface MipSolution extends MipOutcome {
  values: Record<string, number>;
  activities: Record<string, number>;
  conflict?: Conflict;
  ray?: Record<string, number>;
  warnings?: ResidueWarning[];
}

/** How the other packages of Echelon ask for a solve. Values are in the problem's own sense, with its constant. */
export interface MipSettings {
  gap?: number | undefined;
  /** Points to beat, as `start` is. Without better ones, the best of these is the answer. */
  starts?: readonly ArrayLike<number>[] | undefined;
  /** Only points that are better than this, beyond rounding, count. Without any, the status is `infeasible`. */
  cutoff?: number | undefined;
  /** It is known that no point is better than this, so one that reaches it is optimal. */
  bound?: number | undefined;
  /** For `infeasible`, also find `relaxation` and `conflict`. */
  explain?: boolean | undefined;
  /** Called with each better point, once it is checked. The array is the caller's to keep. */
  onPoint?: ((x: Float64Array, objective: number) => void) | undefined;
  onProgress?: MipOptions["onProgress"];
}
