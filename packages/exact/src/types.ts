/** A rational number in lowest terms, such as `"19/4"`, `"-6"` or `"0"`. mathjs's `fraction` reads it. */
export type Rational = string;

export interface ProofOptions {
  /** In seconds. Default: none. */
  timeLimit?: number | undefined;
  /** The most rows that a model may have. Default 2,000. */
  rowLimit?: number | undefined;
  /** Called often while the proof runs. Return `false` to cancel. */
  onProgress?: ((progress: ProofProgress) => unknown) | undefined;
}

export interface ProofProgress {
  /** Exact pivots so far. */
  pivots: number;
  /** Since the call began. */
  seconds: number;
}

/**
 * `proved`: every claim holds with no tolerance. `rejected`: exact arithmetic contradicts the result. The others
 * settle nothing: `unproved` is for a result that holds nothing that can be proved, such as a stop without a point.
 */
export type ProofStatus = "proved" | "rejected" | "unproved" | "too-large" | "time-limit" | "cancelled";

/** A point, and every level's value there. */
export interface ExactOutcome {
  objectives: Rational[];
  values: Record<string, Rational>;
}

/** `null` is an infinite end. */
export interface ExactRange {
  min: Rational | null;
  max: Rational | null;
}

/** One level's step of a compromise. */
export interface ExactStep extends ExactOutcome {
  level: string;
  /** Of every variable, once narrowed for this level. */
  ranges: Record<string, ExactRange>;
}

/** `objectives` and `values` are empty unless the status is `proved` and the result has a point. */
export interface Proof extends ExactOutcome {
  status: ProofStatus;
  /** The verdict in one sentence; unless `proved`, with the reason. */
  message: string;
  /** What is proved, a sentence each. */
  claims: string[];
  /** What a reader might take for proved, but is not. */
  caveats: string[];
  /** For a compromise: each level's ideal point. */
  ideals?: ExactOutcome[];
  /** For a compromise: the ranges that hold all the ideals, before any narrowing. */
  ranges?: Record<string, ExactRange>;
  /** For a compromise: the steps of the second level and those below. */
  steps?: ExactStep[];
  /** Exact pivots made, where a support was optimal only within the kernel's tolerances. */
  pivots: number;
}
