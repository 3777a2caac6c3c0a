/**
 * The projection of the feasible region on two variables. Its farthest point in a direction is one LP, warm-started
 * from the last, and that is all that `tracePolygon` needs once a window has made the region bounded.
 *
 * To choose a window for an unbounded region, project its cone of rays first. The outward normals of that cone's two
 * edges lead to a point on each of the projection's endless edges, and every corner lies between those two.
 */

import { type LpProblem, type LpResult, LpSolver, ModelError } from "@echelon-lp/kernel";
import type { MultilevelModel } from "@echelon-lp/model";
import {
  checkFinite,
  checkRecord,
  prepareModel,
  relaxed,
  unknownVariable,
  withoutObjectives,
} from "@echelon-lp/model/internal";
import { CORNER } from "../tolerances.js";
import { Analysis } from "./analysis.js";
import { tracePolygon, type Vertex } from "./polygon.js";
import type { AnalysisOptions, Projection, ProjectionWindow } from "./types.js";

export interface ProjectionOptions extends AnalysisOptions {
  /** The part of the plane to show; its sides must be finite. Default: one that holds every corner. */
  window?: ProjectionWindow | undefined;
}

const SIDES = [
  { key: "xMin", axis: 0, outward: -1 },
  { key: "xMax", axis: 0, outward: 1 },
  { key: "yMin", axis: 1, outward: -1 },
  { key: "yMax", axis: 1, outward: 1 },
] as const;
type Side = (typeof SIDES)[number];

/** An endless side is shown for this share of the corners' spread beyond the last of them. */
const MARGIN = 0.5;

/** Enough for two thousand corners, which no picture can tell apart. */
const MOST_SOLVES = 4000;

/**
 * The pairs of values that two variables take over all rows and bounds, as a convex polygon. Integer variables are
 * relaxed, and the result says so. It takes about two LPs for each corner. An unbounded region is cut to a `window`.
 *
 * @throws ModelError for a name that the model lacks, or a window that is not a finite rectangle.
 * @example
 * const { vertices, clipped } = projectRegion(model, "x1", "x3", { timeLimit: 2 });
 */
export function projectRegion(
  model: MultilevelModel,
  x: string,
  y: string,
  options: ProjectionOptions = {},
): Projection {
  const analysis = new Analysis(options, ["window"]);
  if (options.window !== undefined) checkWindow(options.window);
  const compiled = prepareModel(model);
  const columns = [x, y].map((name, axis) => {
    const column = compiled.columnNames.indexOf(name);
    if (column < 0) throw unknownVariable(compiled.columnNames, name, axis === 0 ? "x" : "y");
    return column;
  });
  const projector = new Projector(
    { ...relaxed(compiled), ...withoutObjectives(compiled, [0]).levels[0] },
    columns,
    analysis,
  );
  const kind = compiled.integer && { relaxed: true as const };
  const reaches = projector.reaches();
  const extent = eachSide(({ axis, outward }, k) => {
    if (reaches[k]?.status === "unbounded") return outward * Infinity;
    return reaches[k] ? projector.at(reaches[k])[axis] : NaN;
  });
  const seen = reaches.map((reach) => projector.at(reach));
  if (seen.length < SIDES.length) {
    return {
      status: analysis.status,
      ...kind,
      vertices: [],
      clipped: [],
      extent,
      window: { ...(options.window ?? extent) },
    };
  }
  const window = options.window
    ? { ...options.window }
    : windowAround(extent, [...seen, ...projector.endlessEdges(extent)]);
  const isCut = SIDES.some(({ key, outward }) => outward * (extent[key] - window[key]) > 0);
  const vertices = isCut ? projector.traceWithin(window) : projector.trace(seen);
  return {
    status: analysis.status,
    ...kind,
    vertices,
    clipped: clippedEdges(vertices, extent, window),
    extent,
    window,
  };
}

/** A region, seen in the plane of two of its columns. */
class Projector {
  private readonly solver: LpSolver;
  private solves = 0;

  constructor(
    private readonly problem: LpProblem,
    private readonly columns: readonly number[],
    private readonly analysis: Analysis,
  ) {
    this.solver = new LpSolver(problem, { limits: analysis.limits });
  }

  at({ x }: LpResult): Vertex {
    return [x[this.columns[0]] + 0, x[this.columns[1]] + 0];
  }

  /** A solve toward each side in turn. There are fewer than four if the region is empty or the search is stopped. */
  reaches(): LpResult[] {
    const results: LpResult[] = [];
    for (const { axis, outward } of SIDES) {
      const result = this.toward(axis === 0 ? [outward, 0] : [0, outward]);
      if (!result) break;
      results.push(result);
    }
    return results;
  }

  trace(seeds: readonly Vertex[]): Vertex[] {
    if (seeds.length === 0) return [];
    return tracePolygon(seeds, (direction) => {
      const result = this.toward(direction);
      if (result?.status === "optimal") return this.at(result);
      // The region is bounded and has points, so only a stop is a sound reason to be here.
      this.analysis.record("numerical-failure");
      return undefined;
    });
  }

  traceWithin(window: ProjectionWindow): Vertex[] {
    const limits = { min: this.problem.columnMin.slice(), max: this.problem.columnMax.slice() };
    for (const { key, axis, outward } of SIDES) {
      const column = this.columns[axis];
      if (outward < 0) limits.min[column] = Math.max(limits.min[column], window[key]);
      else limits.max[column] = Math.min(limits.max[column], window[key]);
    }
    for (const column of this.columns) this.solver.setColumnBounds(column, limits.min[column], limits.max[column]);
    return this.trace(this.reaches().map((reach) => this.at(reach)));
  }

  /** A point on each edge of the projection that goes on without end. */
  endlessEdges(extent: ProjectionWindow): Vertex[] {
    if (SIDES.every(({ key }) => Number.isFinite(extent[key]))) return [];
    const cone = { ...this.problem };
    for (const key of ["rowMin", "rowMax", "columnMin", "columnMax"] as const) {
      cone[key] = cone[key].map((limit) => (Number.isFinite(limit) ? 0 : limit));
    }
    const square = eachSide(({ outward }) => outward);
    const rays = new Projector(cone, this.columns, this.analysis).traceWithin(square);
    const clipped = clippedEdges(
      rays,
      eachSide(({ key }) => (Number.isFinite(extent[key]) ? 0 : extent[key])),
      square,
    );
    return rays.flatMap((from, k) => {
      const to = rays[(k + 1) % rays.length];
      const result = clipped[k] || from === to ? undefined : this.toward([to[1] - from[1], from[0] - to[0]]);
      return result ? [this.at(result)] : [];
    });
  }

  private toward(direction: Vertex): LpResult | undefined {
    if (++this.solves > MOST_SOLVES) {
      this.analysis.record("iteration-limit");
      return undefined;
    }
    const cost = new Float64Array(this.problem.cost.length);
    for (const [axis, column] of this.columns.entries()) cost[column] += direction[axis] / Math.hypot(...direction);
    this.solver.setObjective("max", cost);
    const result = this.analysis.run("projection", () => this.solver.solve());
    return result?.feasible ? result : undefined;
  }
}

function eachSide(position: (side: Side, index: number) => number): ProjectionWindow {
  const [xMin, xMax, yMin, yMax] = SIDES.map(position);
  return { xMin, xMax, yMin, yMax };
}

function windowAround(extent: ProjectionWindow, points: readonly Vertex[]): ProjectionWindow {
  return eachSide(({ key, axis, outward }) => {
    if (Number.isFinite(extent[key])) return extent[key];
    const positions = points.map((point) => outward * point[axis]);
    const [least, greatest] = [Math.min(...positions), Math.max(...positions)];
    return outward * (greatest + (MARGIN * Math.max(greatest - least, Math.abs(greatest)) || 1));
  });
}

/** An edge along a side of the window is a cut if the region reaches beyond that side: convexity allows no other case. */
function clippedEdges(vertices: readonly Vertex[], extent: ProjectionWindow, window: ProjectionWindow): boolean[] {
  const slack = [window.xMax - window.xMin, window.yMax - window.yMin].map((width) => CORNER * width);
  const cuts = SIDES.filter(({ key, axis, outward }) => outward * (extent[key] - window[key]) > slack[axis]);
  return vertices.map((from, k) => {
    const ends = [from, vertices[(k + 1) % vertices.length]];
    return cuts.some(({ key, axis }) => ends.every((end) => Math.abs(end[axis] - window[key]) <= slack[axis]));
  });
}

function checkWindow(window: ProjectionWindow): void {
  checkRecord(window, "options.window", "xMin, xMax, yMin and yMax");
  for (const { key } of SIDES) checkFinite(window[key], `options.window.${key}`);
  if (window.xMin > window.xMax || window.yMin > window.yMax) {
    throw new ModelError("options.window", "each minimum must be at most its maximum");
  }
}
