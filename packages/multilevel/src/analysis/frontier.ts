/**
 * The trade-off between two levels: the pairs of their values at which neither can gain unless the other loses.
 *
 * Its ends are the two ideals, each with ties resolved for the other level. Over continuous variables it is a broken
 * line between them, and each corner is the optimum of a weighted sum of the two objectives. Integer points need not be
 * optimal for any such sum, so they are found by asking ever more for one level and doing the best for the other.
 */

import { type LpRow, LpSolver } from "@echelon-lp/kernel";
import { cleanSum, sparseVector, unexpected, withRows } from "@echelon-lp/kernel/internal";
import { solveMipWithin } from "@echelon-lp/mip/internal";
import type { CompiledLevel, CompiledModel, MultilevelModel } from "@echelon-lp/model";
import { direction, preference, prepareModel, relaxed, valueAt } from "@echelon-lp/model/internal";
import { levelNamed } from "../balanced/index.js";
import { findIdeals, Run } from "../compromise/index.js";
import { Analysis } from "./analysis.js";
import { tracePolygon, type Vertex } from "./polygon.js";
import { checkSteps } from "./sweep-plan.js";
import type { AnalysisOptions, AnalysisStatus } from "./types.js";

/** Enough for a thousand corners, which no picture can tell apart. */
const MOST_SOLVES = 2000;

export interface FrontierOptions extends AnalysisOptions {
  /** With integer variables: the most `points` to look for, evenly spaced in `y`, from 2 to 10,000. Default 41. */
  steps?: number | undefined;
}

/** The answer of `frontier`. Both lists run from the ideal of the level `x` to that of `y`. */
export interface Frontier {
  /** After a stop, every pair is still on its frontier, but some are missing. */
  status: AnalysisStatus;
  /**
   * The frontier is the broken line through these. There is one if the two levels agree, and none if the model is
   * infeasible or `unbounded`. With integer variables it is the relaxation's frontier, beyond which no point lies.
   */
  corners: [x: number, y: number][];
  /** Present with integer variables: pairs on the frontier of the integer points. Others may lie between them. */
  points?: [x: number, y: number][];
  /** A level whose objective improves without end; with integer variables, over the relaxation. */
  unbounded?: string;
}

/**
 * The frontier of two levels' values over all rows and bounds. It ignores any other level, so with three or more a
 * point inside it need not be dominated. It takes about two LPs for each corner, and two MILPs for each integer point.
 *
 * @param x The name of a level, and `y` that of another.
 * @throws ModelError for a fault in the model, the names or the options.
 * @example
 * for (const [board, farm] of frontier(model, "board", "farm").corners) console.log(board, farm);
 */
export function frontier(model: MultilevelModel, x: string, y: string, options: FrontierOptions = {}): Frontier {
  const analysis = new Analysis(options, ["steps"]);
  const { steps = 41 } = options;
  checkSteps(steps);
  const compiled = prepareModel(model);
  const levels = [levelNamed(compiled, x, "x"), levelNamed(compiled, y, "y")].map((p) => compiled.levels[p]);
  const pair = { ...compiled, levels };
  const { ends, unbounded } = findEnds(relaxed(pair), analysis);
  const corners = ends ? traceCorners(relaxed(pair), ends, analysis) : [];
  const points = pair.integer && (ends ? findPoints(pair, steps, analysis) : []);
  return { status: analysis.status, corners, ...(points && { points }), ...(unbounded !== undefined && { unbounded }) };
}

/** @param pair The model with the two levels alone. */
function findEnds(pair: CompiledModel, analysis: Analysis): { ends?: Float64Array[]; unbounded?: string } {
  if (!analysis.begin("ideals")) return {};
  const run = new Run(pair, pair.integer ? { timeLimit: analysis.searchSeconds } : {}, analysis.limits);
  const { optima, stop } = findIdeals(run, { ties: "resolve", findsRanges: false, valuesOnly: true });
  if (!stop) return { ends: optima.map(({ point }) => point) };
  analysis.record(stop.status);
  return stop.status === "unbounded" ? { unbounded: pair.levels[stop.level - 1].name } : {};
}

function valuesAt({ levels }: CompiledModel, x: Float64Array): Vertex {
  return [valueAt(levels[0], x) + 0, valueAt(levels[1], x) + 0];
}

function traceCorners(pair: CompiledModel, ends: Float64Array[], analysis: Analysis): Vertex[] {
  const [first, second] = pair.levels;
  const seeds = ends.map((x) => valuesAt(pair, x));
  if (preference(pair, 1, seeds[1][1], seeds[0][1]) <= 0) return [seeds[0]];
  const solver = new LpSolver({ ...pair, ...first }, { limits: analysis.limits });
  let solves = 0;
  const corners = tracePolygon(seeds, ([u, v]) => {
    // The polygon is that between the frontier and the chord of its ends. Only the chord faces away from a level's gain.
    if (u * direction(first) <= 0 || v * direction(second) <= 0) return seeds[0];
    if (++solves > MOST_SOLVES) return void analysis.record("iteration-limit");
    const length = Math.hypot(u, v);
    const cost = first.cost.map((c, j) => cleanSum((u / length) * c, (v / length) * second.cost[j]));
    solver.setObjective("max", cost);
    const result = analysis.run("frontier", () => solver.solve());
    return result && analysis.record(unexpected(result.status)) ? valuesAt(pair, result.x) : undefined;
  });
  return corners.sort((a, b) => direction(second) * (a[1] - b[1]));
}

/** The row that gives a level at least as much as `value`. */
function noWorseThan(level: CompiledLevel, value: number): LpRow {
  const limit = value - level.constant;
  const limits = level.sense === "max" ? { min: limit, max: Infinity } : { min: -Infinity, max: limit };
  return { ...sparseVector(level.cost), ...limits };
}

function findPoints(pair: CompiledModel, steps: number, analysis: Analysis): Vertex[] {
  const { ends } = findEnds(pair, analysis);
  if (!ends) return [];
  const [first, second] = pair.levels;
  const optimum = (level: CompiledLevel, row: LpRow, start: Float64Array): Float64Array | undefined => {
    const problem = withRows({ ...pair, ...level }, [row]);
    const result = analysis.run(
      "frontier",
      (limits) => solveMipWithin(problem, limits, { starts: [start] }),
      analysis.searchSeconds,
    );
    return result && analysis.record(unexpected(result.status)) ? result.x : undefined;
  };
  const [from, to] = ends.map((x) => valuesAt(pair, x));
  const points = [from];
  const isBeyondLast = (value: number): boolean => preference(pair, 1, value, points[points.length - 1][1]) > 0;
  for (let k = 1; k < steps - 1; k++) {
    const asked = from[1] + (k / (steps - 1)) * (to[1] - from[1]);
    if (!isBeyondLast(asked)) continue;
    const best = optimum(first, noWorseThan(second, asked), ends[1]);
    const found = best && optimum(second, noWorseThan(first, valueAt(first, best)), best);
    if (!found) break;
    points.push(valuesAt(pair, found));
  }
  return isBeyondLast(to[1]) ? [...points, to] : points;
}
