import type { Conflict, Limit, Status } from "@echelon-lp/kernel";
import type { WithWarnings } from "@echelon-lp/model/internal";

/** The state of the search. Values are the leader's, in its own sense. */
export interface StackelbergProgress {
  /** Nodes searched so far, those of subproblems included. */
  nodes: number;
  /** The value of the best valid point so far; `NaN` before the first. */
  incumbent: number;
  /** No valid point is better than this. Infinite while no bound is known. */
  bound: number;
  /** `|bound - incumbent| / max(1, |incumbent|)`; `Infinity` without a point or a bound. */
  gap: number;
  /** Since the call began. */
  seconds: number;
  /** The best valid point so far, with every level's value. It is the same object until a better one is found. */
  best?: { objectives: number[]; values: Record<string, number> };
}

/** The options of `solveStackelberg`. However the search stops, it returns its best valid point and a proven bound. */
export interface StackelbergOptions {
  /**
   * Of the follower's best replies the leader gets the worst, and its coupling rows must hold for all of them. It takes
   * two levels with a continuous follower, or separate ones. Default `false`.
   */
  pessimistic?: boolean | undefined;
  /** Stop once the relative gap is at most this: 0.01 is 1%. Default 0. */
  gap?: number | undefined;
  /** In seconds. Default: none. */
  timeLimit?: number | undefined;
  /** Stop with `iteration-limit` after this many nodes: a limit that gives the same answer on every run. Default: none. */
  nodeLimit?: number | undefined;
  /** Called at the start, at each better point, and about every 20 ms. Return `false` to cancel. */
  onProgress?: ((progress: StackelbergProgress) => unknown) | undefined;
}

/** The rows and bounds that hold with equality at a point. */
export interface BindingLimits {
  rows: Limit[];
  bounds: Limit[];
}

/**
 * Three levels: another reply of the middle and bottom levels to the same choice of the leader, given by the limits
 * that bind at it. The leader stops where this reply is about to become the middle level's better reply.
 * Pessimistic: another best reply of the follower, which is about to break one of its rows.
 */
export interface RivalReply extends BindingLimits {
  /** Whether the middle level's objective is the same at this reply as at the solution. */
  tied: boolean;
}

/**
 * The equations that determine a solution. With two levels and optimism it is a vertex, and `rivals` is empty. Otherwise
 * each of them adds its own copy of the lower levels' variables, and its equations. A variable that the equations leave
 * open can take its reported value.
 */
export interface Binding extends BindingLimits {
  rivals: RivalReply[];
}

/** Why a model has no Stackelberg solution. `message` says it in a sentence, with the names. */
export type StackelbergInfeasibility =
  /** The rows and bounds of all levels together admit no point. */
  | { reason: "conflict"; message: string; conflict: Conflict }
  /** They admit points, but none with whole values. `variables` have no whole number between their bounds. */
  | { reason: "integrality"; message: string; variables: string[] }
  /** The objective of `level` (a name) improves without end whatever the levels above choose, so it has no reaction. */
  | { reason: "no-reaction"; message: string; level: string }
  /** Pessimistic: among the best replies, the value of the leader, `level`, worsens without end whatever it chooses. */
  | { reason: "no-worst-reply"; message: string; level: string }
  /** The followers side by side, `levels`, have best replies, but never all at the same point. */
  | { reason: "no-equilibrium"; message: string; levels: string[] }
  /** The pooled rows are feasible, but no reaction of the lower levels meets these coupling rows together. */
  | { reason: "coupling"; message: string; rows: string[] };

/** Something in the model that the search found and used. */
export interface Structure {
  /**
   * - `blocks`: no row of the follower joins some parts of it, so each part gets an LP and a bound on its cost.
   * - `few-linking`: a block has up to 10 linking variables, or up to 24 under a budget that leaves few vertices, so
   *   the search goes over regions of their values.
   * - `opposed`: the leader gains what the follower pays, has no coupling rows, and leaves some reply open whatever it
   *   chooses, so the search goes over the vertices of its own region.
   * - `network`: such a follower's rows are those of a flow, in any units, which bounds its multipliers.
   * - `always-binding`: in a sparse model that fits none of the last three, or with three levels, probing showed that
   *   some limits bind at every valid point.
   * - `zero-sum`: of three levels without coupling rows, the leader loses what the middle level gains, so the search
   *   branches on parametric replies alone.
   * - `interdiction`: the leader pays for what the follower gains, has no coupling rows, and closes items by binary
   *   variables, and the follower can drop any item.
   */
  kind: "blocks" | "few-linking" | "opposed" | "network" | "always-binding" | "zero-sum" | "interdiction";
  /** The same in a sentence, with the numbers. */
  message: string;
}

/** The answer of `solveStackelberg`. */
export interface StackelbergResult extends WithWarnings {
  /** Tells this result from a compromise's. Results that were stored by release 1 lack it. */
  kind: "stackelberg";
  /**
   * `optimal`, `infeasible` and `unbounded` are proved by a complete search. `epsilon-optimal` is a stop at the `gap`
   * option, or a best value that is `unattained`. `iteration-limit` is a stop at `nodeLimit`, or at a depth that only
   * integer variables without bounds can reach. After a `numerical-failure`, the point is the best one that was
   * confirmed.
   */
  status: Status;
  /** `lp` for a model with one level. */
  method: "stackelberg" | "lp";
  /** Present if the option was given. */
  pessimistic?: true;
  /** Whether `values` holds a valid point: one that meets every row and that the lower levels accept. */
  feasible: boolean;
  /** The leader's value; `NaN` without a valid point, and infinite for an unbounded model. */
  objective: number;
  /** Every level's value at `values`, in order. Empty without a valid point, like the next two. */
  objectives: number[];
  values: Record<string, number>;
  activities: Record<string, number>;
  /** No valid point is better for the leader. Infinite where no bound is known, `NaN` for an infeasible model. */
  bound: number;
  /** `|bound - objective| / max(1, |objective|)`; `Infinity` without a point or a bound. */
  gap: number;
  /** Nodes searched, those of subproblems included. */
  nodes: number;
  /** Pivots of the kernel. */
  iterations: number;
  /** What the search used of the model's structure. It looks for most kinds only if the model is not solved at once. */
  structure?: Structure[];
  /** With a valid point and no integer variables: the equations that determine it, from which it can be recomputed exactly. */
  binding?: Binding;
  /**
   * For `infeasible`. Finding the cause takes further searches, under the same limits. If a limit ends them, this may
   * be absent, or its `rows` may hold more than are needed. The status is proved either way.
   */
  infeasibility?: StackelbergInfeasibility;
  /**
   * For `unbounded`: the non-zero components of a direction along which the leader gains without end. `values` plus any
   * positive multiple of it that keeps the integer variables whole is valid.
   */
  ray?: Record<string, number>;
  /**
   * Three levels with coupling rows at the middle: the best value is a limit that no valid point attains. This is the
   * limit, which is also `bound`, and the point that valid ones approach. The result's own `values` is a valid point
   * about a millionth of a typical value away.
   */
  unattained?: { objective: number; values: Record<string, number> };
}

export interface ReactOptions {
  /** Take the best reply that is worst for the leader, as in `solveStackelberg`. Default `false`. */
  pessimistic?: boolean | undefined;
  /** In seconds. Default: none. */
  timeLimit?: number | undefined;
  /** Called about every 20 ms. Return `false` to cancel. */
  onProgress?: ((progress: Pick<StackelbergProgress, "nodes" | "seconds">) => unknown) | undefined;
}

/** What the lower levels do for given upper choices. */
export interface Reaction extends WithWarnings {
  /**
   * `optimal`: they have a best reply. `infeasible`: the choices leave them none that meets their own rows, or
   * no equilibrium. `unbounded`: one of them improves without end. Otherwise the limit or failure that stopped the search.
   */
  status: Status;
  /** Present if the option was given. `unbounded` may then mean that there is no worst reply, and `violated` has the rows that any best reply breaks. */
  pessimistic?: true;
  /** Every level's value at `values`, in order. Empty unless `optimal`, like `values`. */
  objectives: number[];
  /** The choices and the reaction. Among equally good replies, it is the one that the levels above prefer. */
  values: Record<string, number>;
  /** The choosing levels' own rows and bounds that `values` breaks. A best reply that breaks none is preferred. */
  violated: BindingLimits;
}
