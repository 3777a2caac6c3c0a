import type { Concession, MultilevelModel } from "../model.js";
import type * as T from "./types.js";

export type * from "./types.js";

export interface CompareOptions extends T.AnalysisOptions {
  ties?: "resolve" | "ignore" | undefined;
  concessions?: Concession | Record<string, Concession> | undefined;
  /** Default 10 s without a `timeLimit`. */
  stackelbergTimeLimit?: number | undefined;
  gap?: number | undefined;
}
export interface SweepOptions extends T.AnalysisOptions {
  /** Default: all together. */
  variable?: string | undefined;
  /** The number of points. */
  steps?: number | undefined;
  /** The last concession. */
  upTo?: Concession | undefined;
  rule?: "paper" | "hold" | undefined;
  ties?: "resolve" | "ignore" | undefined;
  concessions?: Concession | Record<string, Concession> | undefined;
}
export interface CheckOptions extends T.AnalysisOptions {
  tolerance?: number | undefined;
}
export interface ProjectionOptions extends T.AnalysisOptions {
  window?: T.ProjectionWindow | undefined;
}

const pending = (): never => {
  throw new Error("The analysis is declared but not yet implemented");
};
export const explain: (model: MultilevelModel, result: object, options?: T.AnalysisOptions) => T.Explanation = pending;
export const satisfaction: (scale: T.LevelScale, value: number) => number = pending;
export const compare: (model: MultilevelModel, options?: CompareOptions) => T.Comparison = pending;
export const sweep: (model: MultilevelModel, options?: SweepOptions) => T.Sweep = pending;
export const checkPoint: (
  model: MultilevelModel,
  point: Record<string, number>,
  options?: CheckOptions,
) => T.PointCheck = pending;
export const projectRegion: (
  model: MultilevelModel,
  x: string,
  y: string,
  options?: ProjectionOptions,
) => T.Projection = pending;
