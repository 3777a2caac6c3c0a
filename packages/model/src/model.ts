import type { Constraint, Sense, Terms, Variable } from "@echelon-lp/kernel";

/** How much of a variable's range its owner gives up: an amount, or a percentage of the range such as `"10%"`. */
export type Concession = number | `${number}%`;

/** One decision maker. */
export interface Level {
  /** Default: `level1`, `level2`, ... by position. */
  name?: string;
  /** Whether it decides at the same time as the level before it. Default `false`. */
  alongside?: boolean;
  sense: Sense;
  /** The variables that this level decides. Each variable has exactly one owner. */
  controls: string[];
  /** Coefficients by variable. It may mention the variables of any level. */
  objective: Terms;
  /** Added to the objective. Default 0. */
  constant?: number;
  /** Rows of this level's own problem. They do not bind the Stackelberg reaction of the levels below or beside it. */
  constraints?: Constraint[];
  /** By variable, for this level's own variables. Default 0. */
  concessions?: Record<string, Concession>;
}

/** A hierarchy of decision makers, the leader first. One level is a plain LP or MILP. */
export interface MultilevelModel {
  name?: string;
  /** Bounds and integer marks. A variable that is not listed is non-negative and continuous. */
  variables?: Record<string, Variable>;
  levels: Level[];
  /** Rows that bind everyone. Unless the last level is `alongside`, that is the same as listing them there. */
  constraints?: Constraint[];
}
