import type { KernelOptions, Sense, Status } from "./types.js";

/** Coefficients by variable name. */
export type Terms = Record<string, number>;

/** `min` is 0 and `max` absent unless given; `null` means no bound. */
export interface Variable {
  min?: number | null;
  max?: number | null;
  /** Whether the value must be whole. The kernel refuses this: `@echelon-lp/mip` solves such models. */
  integer?: boolean;
}

/** `min <= terms <= max`. An absent or `null` limit does not bind, and an equation gives both the same value. */
export interface Constraint {
  /** Default: `c1`, `c2`, ... by position. */
  name?: string;
  terms: Terms;
  min?: number | null;
  max?: number | null;
}

/** A linear program by name. A variable exists once any part mentions it. */
export interface Model {
  name?: string;
  sense: Sense;
  objective: Terms;
  constant?: number;
  constraints?: Constraint[];
  variables?: Record<string, Variable>;
}

/** The variables and rows that make up a support. */
export interface Support {
  variables: string[];
  rows: string[];
}

/** The options of `solve`. */
export interface SolveOptions extends KernelOptions {
  /** A point, a support or both. An earlier `Solution` is a valid start. A variable left out starts nearest 0. */
  start?: { values?: Record<string, number> | undefined; support?: Support | undefined } | undefined;
}

/** One limit of a row or a variable. */
export interface Limit {
  name: string;
  side: "min" | "max";
  value: number;
}

/** Limits that no point meets together. */
export interface Conflict {
  rows: Limit[];
  bounds: Limit[];
  /** Dropping any one of them makes the rest feasible. False if a limit or rounding cut that proof short. */
  irreducible: boolean;
}

/** Says that some numbers, such as 5.55e-17, were read as 0. `variables` are those that they belong to. */
export interface ResidueWarning {
  code: "residue";
  message: string;
  variables: string[];
}

export interface Interval {
  min: number;
  max: number;
}

/** The answer of `solve`: an {@link LpResult} by name. Without a feasible point the four records are empty. */
export interface Solution {
  status: Status;
  /** Whether `values` meets every row and bound. After a stop it is the best point reached. */
  feasible: boolean;
  /** `NaN` without a feasible point, and infinite for an unbounded model. */
  objective: number;
  values: Record<string, number>;
  /** Each row's left side. */
  activities: Record<string, number>;
  /** Shadow prices: the objective's change for each unit that a row's binding limit rises. */
  duals: Record<string, number>;
  /** The same for a variable's bound. */
  reducedCosts: Record<string, number>;
  /** The optimum is at most this far from `objective`; `Infinity` where no bound is known. */
  beta: number;
  iterations: number;
  support: Support;
  /** The non-zero row weights of the certificate of infeasibility. */
  farkas?: Record<string, number>;
  /** For `infeasible`, with the option `conflict` or where one row's or variable's own limits cross. */
  conflict?: Conflict;
  /** The non-zero components of the direction of unboundedness. */
  ray?: Record<string, number>;
  /** With the option `ranging`: the interval of each cost and row limit over which the support stays optimal. */
  ranging?: { costs: Record<string, Interval>; limits: Record<string, Interval> };
  /** Present if the model holds rounding residues, which are read as 0. */
  warnings?: ResidueWarning[];
}
