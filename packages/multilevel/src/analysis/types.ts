import type { Conflict, Status } from "@echelon-lp/kernel";
import type { Outcome, Violation } from "@echelon-lp/model";
import type { WithWarnings } from "@echelon-lp/model/internal";
import type { LevelScale } from "../compromise/index.js";

/** What every analysis takes. */
export interface AnalysisOptions {
  /**
   * In seconds, for the whole call. Default: none, but each MILP that an analysis adds to the solve then has 10
   * seconds.
   */
  timeLimit?: number | undefined;
  /** Called before each solve and while it runs. Return `false` to cancel. */
  onProgress?: ((progress: AnalysisProgress) => unknown) | undefined;
}

export interface AnalysisProgress {
  /** What is being computed, in a few words, such as `ideals` or `stackelberg`. */
  stage: string;
  /** Since the call began. */
  seconds: number;
}

/**
 * `complete`, or what left a part of an analysis unknown: a number is then `NaN`, a verdict `null`, and a finding
 * absent. The parts that it does hold are valid either way.
 */
export type AnalysisStatus = "complete" | "time-limit" | "iteration-limit" | "cancelled" | "numerical-failure";

export interface LevelStanding extends LevelScale {
  /** Its objective at the answer; `NaN` without one. */
  value: number;
  /** 1 at `ideal` and 0 at `worst`, as `satisfaction` gives it. `NaN` for a level that is unbounded alone. */
  satisfaction: number;
}

/** A row that holds with equality at the answer. */
export interface BindingRow {
  name: string;
  /** `equal` for an equality row. */
  side: "min" | "max" | "equal";
  limit: number;
  /**
   * The change in the last level's value for each unit that `limit` rises; `NaN` where that is not defined, as for an
   * upper level's own row in a Stackelberg solution. With followers side by side, it is that of the one whose variables
   * the row restrains, and a common row that restrains several has none. For a balanced compromise, it is that of the
   * least share. At a degenerate point it is one of several valid prices, and may hold in one direction only.
   */
  shadowPrice: number;
}

/** Something that a reader of the answer should know. `message` says it in plain sentences. */
export type Finding = FindingData & { message: string };

/** The kinds of `Finding`, each with the data that its message speaks of. */
export type FindingData =
  /** The levels' ideals agree: each gets its own. */
  | { kind: "no-conflict" }
  /** The compromise gives the last level its ideal. Under the rule `paper`, `hold` would give the others a say. */
  | { kind: "last-level-ideal"; level: string; suggestedRule?: "hold" }
  /** Under the rule `hold` nothing is conceded, so the levels below cannot move the upper levels' variables. */
  | { kind: "no-concessions" }
  /** These levels have several optima, and the tie rule chose among them. */
  | { kind: "ties-resolved"; levels: string[] }
  /** Ties were not looked for, so another order of rows or columns may give another answer. */
  | { kind: "ties-ignored" }
  /** The solve ended while it resolved ties, or spent most of a long time on them. `ties: "ignore"` would help. */
  | { kind: "ties-costly" }
  /** Integer variables leave the rows without shadow prices. */
  | { kind: "no-prices" }
  /** `point` is better for these levels and worse for none. If the ideals are finite, it is not dominated itself. */
  | { kind: "dominated"; levels: string[]; point: Outcome }
  /** These levels get less than at any other level's ideal. */
  | { kind: "below-worst"; levels: string[] }
  /** The solve stopped before it proved its point the best. */
  | { kind: "not-proved-optimal" }
  /** The leader's best value is a limit that no point attains. */
  | { kind: "unattained" }
  /**
   * The optimistic solution counts on the follower's goodwill. Its other best replies can take the leader's value to
   * `worst`, which may be infinite, and break these `rows`. `suggestsPessimistic` if that option takes the model.
   */
  | { kind: "indifferent-follower"; worst: number; rows: string[]; suggestsPessimistic: boolean }
  /** There are more than 25 followers side by side, so no level's `worst` or `satisfaction` is computed. */
  | { kind: "many-followers" }
  /** In a comparison or a sweep: the compromise takes levels side by side in the order listed. */
  | { kind: "in-order" }
  /** The rule `paper` left every range of these levels as it was. */
  | { kind: "nothing-narrowed"; levels: string[] }
  /** The compromise is dominated or leaves a level little, and the balanced one gives each at least this share. */
  | { kind: "balanced-alternative"; leastShare: number }
  /**
   * Balanced: these levels have the least share. These rows, the dearest first, and these levels' floors hold it down,
   * or with integer variables that of the relaxation.
   */
  | { kind: "least-share"; levels: string[]; rows: string[]; floors: string[] }
  /** Balanced, from the Stackelberg outcome: these levels gain on it, and none loses. */
  | { kind: "agreement"; levels: string[] }
  /** In a comparison: the methods end at the same values. */
  | { kind: "methods-agree" }
  /** In a comparison: this compromise is better than the Stackelberg solution for some level, and worse for none. */
  | { kind: "cooperation-pays"; rule: "paper" | "hold" | "balanced"; levels: string[] }
  /** In a comparison: left to itself, this level would move away from this compromise. */
  | { kind: "not-self-enforcing"; rule: "paper" | "hold" | "balanced"; level: string }
  /** In a sweep: no level's value changes. */
  | { kind: "no-effect"; suggestedRule?: "hold" };

/** Why there is no answer. `message` says it in plain sentences, with the names. */
export type Diagnosis = DiagnosisData & { message: string };

/** The kinds of `Diagnosis`, each with the data that its message speaks of. */
export type DiagnosisData =
  /** No point meets these rows and bounds together, even if no value has to be whole. */
  | { kind: "conflict"; conflict: Conflict }
  /** The rows and bounds can be met, but not with whole values. The bounds of `variables` hold no whole number. */
  | { kind: "integrality"; variables: string[] }
  /** This level's objective improves without end along `direction`, which lists its non-zero components. */
  | { kind: "unbounded"; level: string; direction: Record<string, number> }
  /**
   * The narrowed ranges leave this level no point; the conflict's bounds are ends of those ranges. `workableShare` is
   * the largest share of the concessions, from 0 to 1, that leaves every step a point: `null` if none does, and
   * `NaN` if the search for it was stopped. `workableConcessions` are the amounts at that share, by variable. The
   * conflict is empty if the ranges leave points, but none with whole values.
   */
  | {
      kind: "narrowing";
      level: string;
      conflict: Conflict;
      workableShare: number | null;
      workableConcessions: Record<string, number>;
    }
  /** Balanced: the floors cannot be met together. The most that can is `workableShare` of each, or `workableFloors`. */
  | { kind: "floors"; workableShare: number; workableFloors: Record<string, number> }
  /** Stackelberg: this level has no best reaction, whatever the levels above choose. */
  | { kind: "no-reaction"; level: string }
  /** Pessimistic: among the follower's best replies, the value of the leader, `level`, worsens without end. */
  | { kind: "no-worst-reply"; level: string }
  /** Stackelberg: these followers side by side have no equilibrium, whatever the leader chooses. */
  | { kind: "no-equilibrium"; levels: string[] }
  /** Stackelberg: no reaction of the lower levels meets these coupling rows together. */
  | { kind: "coupling"; rows: string[] }
  /** A limit, a cancellation or a numerical failure stopped the solve before it had a point, or the cause. */
  | { kind: "stopped" };

/** What a report says beyond the result itself. */
export interface Explanation {
  status: AnalysisStatus;
  levels: LevelStanding[];
  /**
   * In the model's order. The prices are those of the last level's LP: within the final ranges for a compromise, and
   * with the upper levels' choices fixed for a Stackelberg solution. For a balanced compromise they are those of the
   * least share.
   */
  bindingRows: BindingRow[];
  /** The most important first. */
  findings: Finding[];
  /** Present exactly when the result holds no answer. */
  diagnosis?: Diagnosis;
}

/** One line of a comparison. Without a point, `objectives`, `satisfactions` and `values` are empty. */
export interface ComparisonRow extends Outcome {
  /** `paper` and `hold` are the compromise under each rule. `lp` is the only row of a one-level model. */
  method: "ideal" | "paper" | "hold" | "balanced" | "stackelberg" | "lp";
  /** For an ideal: the level's name. */
  level?: string;
  /** A heading for the line, such as `ideal of ministry` or `compromise (hold)`. */
  label: string;
  /** `not-applicable`: the method cannot take this model, as Stackelberg cannot take four levels. */
  status: Status | "not-applicable";
  satisfactions: number[];
  /** For Stackelberg: the proven bound on the leader's value, and the relative gap to it. */
  bound?: number;
  gap?: number;
  /** Without a point: why. */
  message?: string;
}

/** The answer of `compare`. */
export interface Comparison extends WithWarnings {
  status: AnalysisStatus;
  levels: LevelScale[];
  /** Each level's ideal, the compromise under each rule, and the Stackelberg solution; or those of `methods`. */
  rows: ComparisonRow[];
  findings: Finding[];
}

/** The compromise at one size of the swept concessions. Without a point, the arrays and `values` are empty. */
export interface SweepPoint extends Outcome {
  /** The concession as a share of the variable's range, from 0 to 1; `NaN` where that is not one number. */
  share: number;
  /** The concession in the variable's own units; `NaN` where that is not one number. */
  amount: number;
  status: Status;
  /** The level whose step had no answer. */
  level?: string;
  satisfactions: number[];
}

/** The answer of `sweep` for a concession. */
export interface Sweep extends WithWarnings {
  status: AnalysisStatus;
  rule: "paper" | "hold";
  /** The variables whose concessions ran. */
  variables: string[];
  levels: LevelScale[];
  /** By rising concession. Empty with a `diagnosis`, and cut short by a stop. */
  points: SweepPoint[];
  findings: Finding[];
  /** Why the model has no ideals, and so nothing to sweep. */
  diagnosis?: Diagnosis;
  /** Pivots of the kernel. */
  iterations: number;
}

/** The balanced compromise as a level's floor rises. A point's `share` is the floor, and `amount` the value that it asks. */
export interface FloorSweep extends Omit<Sweep, "rule" | "variables"> {
  /** The level's name. */
  floor: string;
  from?: "stackelberg";
}

/** Whether a lower level would stay at a point, given the choices of the levels above it. */
export interface Acceptance {
  level: string;
  /** `null` if that could not be decided, as for any level with three or more below it. `message` says why. */
  accepts: boolean | null;
  /** Where it would go instead. Absent if it accepts, or has no best reaction. Of followers side by side, only the first ten to leave have one. */
  reaction?: Outcome;
  message: string;
}

/** The answer of `checkPoint`. */
export interface PointCheck extends WithWarnings {
  status: AnalysisStatus;
  feasible: boolean;
  /** Every level's value at the point. */
  objectives: number[];
  /** The largest first. */
  violations: Violation[];
  /** Variables that the point left out. Each was taken as 0. */
  omitted: string[];
  /** Whether a feasible point is better for some level and worse for none; `null` if infeasible or not decided. */
  dominated: boolean | null;
  dominatedBy?: Outcome;
  /** Whether every lower level accepts the point; `null` if infeasible or not decided. */
  accepted: boolean | null;
  /** For each level below the first. Empty for an infeasible point. */
  acceptances: Acceptance[];
}

/** A rectangle in the plane of two variables. */
export interface ProjectionWindow {
  xMin: number;
  xMax: number;
  yMin: number;
  yMax: number;
}

/** The pairs of values that two variables take over the feasible region. */
export interface Projection {
  /** Present if the model has integer variables. The region is then that of its relaxation, which holds every point. */
  relaxed?: true;
  /** After a stop, `vertices` span a part of the projection. */
  status: AnalysisStatus;
  /**
   * The corners of the projection within `window`, anticlockwise, the first not repeated. Two make a segment and one
   * a point; there are none if the region is empty or misses the window.
   */
  vertices: [x: number, y: number][];
  /** For the edge from each vertex to the next: whether it is only the window's cut, the region going on beyond. */
  clipped: boolean[];
  /** The least and greatest value of each variable over the region: infinite where it has none, `NaN` if not known. */
  extent: ProjectionWindow;
  /** The one given; else `extent`, with each infinite side drawn in to leave a margin beyond the region's corners. */
  window: ProjectionWindow;
}
