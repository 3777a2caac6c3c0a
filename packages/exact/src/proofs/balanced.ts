/**
 * Proves a balanced compromise by finding it again in fractions: the ideals, each round that raises the least of the
 * shares that are left, and the tie rule. The LP is the solver's: with `g_p` the objective of level `p` to be maximised,
 *
 *     max t   with  g_p(x) - (ideal_p - worst_p) s_p = worst_p  and  s_p - t >= 0.
 */
import { toPoint } from "@echelon-lp/model/internal";
import type { BalancedResult } from "@echelon-lp/multilevel";
import { dot, entry, type Fraction, ONE, parse, print, toNumber, type Vector, ZERO } from "../arithmetic/fraction.js";
import { readNumber } from "../arithmetic/read-number.js";
import type { ExactModel } from "../exact-model.js";
import { ExactFace, pinByReducedCosts } from "../lp/face.js";
import {
  type Bound,
  type Bounds,
  boundsOf,
  type ColumnEntry,
  createPolyhedron,
  isPinned,
  type Polyhedron,
  pin,
  unitCost,
} from "../lp/program.js";
import { type ExactOptimum, pointNear, reoptimize, solveExactly, toGuess } from "../lp/solve.js";
import { AGREEMENT, agrees } from "../tolerances.js";
import { rejection } from "../unproved.js";
import { type Proved, proveOptimum } from "./level.js";
import { FEASIBLE } from "./lp.js";
import {
  brief,
  checkNearlyFeasible,
  checkObjectives,
  checkSamePoint,
  noiseOfValue,
  reportedPoint,
} from "./reported.js";
import { proveStackelberg } from "./stackelberg.js";
import { narrowByName, tieCaveats } from "./ties.js";

/** A level's two values, of its objective to be maximised and without its constant. */
interface Scale {
  ideal: Fraction;
  worst: Fraction;
}

/** For a result that has a final point, that has floors which cannot be met, or whose `from` leaves a level unbounded. */
export function proveBalanced(model: ExactModel, result: BalancedResult): Proved {
  const { levels } = model.compiled;
  if (result.levels.length !== levels.length)
    throw rejection(`the result is not for a model of ${levels.length} levels`);
  const outcome = result.stackelberg && proveStackelberg(model, result.stackelberg);
  const caveats = (outcome?.caveats ?? []).map((caveat) => `For the Stackelberg outcome: ${lowerFirst(caveat)}`);
  const scales = outcome ? agreementScales(model, outcome) : idealScales(model, result);
  if (typeof scales === "number") {
    const name = `level "${levels[scales].name}"`;
    if (result.status !== "unbounded") throw rejection(`${name} has no ideal`);
    const claim = `Among the points that are worse for none than the Stackelberg outcome, ${name} improves without end.`;
    return { message: "Proved in exact arithmetic: the model is unbounded.", claims: [claim], caveats };
  }
  const claims = [
    outcome
      ? "Each level's ideal is its best among the points that are worse for none than the Stackelberg outcome."
      : "Each level's ideal is its optimum over all rows and bounds, and its worst is as reported.",
  ];
  const floors = levels.map(({ name }) =>
    Object.hasOwn(result.atLeast, name) ? readNumber(result.atLeast[name]) : outcome ? ZERO : null,
  );
  const polyhedron = withShares(model, scales, floors);
  const optimum = raiseShares(model, polyhedron, scales);
  if (!optimum) {
    if (result.status !== "infeasible") throw rejection("in exact arithmetic, no point meets all the floors");
    return { message: "Proved in exact arithmetic: no point meets all the floors.", claims, caveats };
  }
  if (!result.feasible) throw rejection(`the result says ${result.status}, but there is a balanced compromise`);

  const x = reportedPoint(model, result.values);
  checkNearlyFeasible(model, model.polyhedron, x);
  const shares = scales.map((_, p) => entry(optimum.z, x.length + p));
  const face = new ExactFace({ ...polyhedron, cost: unitCost(polyhedron.matrix, 0, 0n) }, optimum, model.limits);
  const resolving = result.ties === "resolve";
  const unboundedColumn = resolving ? narrowByName(model, face, x) : undefined;
  const near = [...x, ...toGuess(polyhedron, optimum).x.slice(x.length)];
  const z = (face.freeNonbasics().length > 0 && pointNear(face.polyhedron, model.limits, near)) || face.point;
  checkSamePoint(model, x, z, "the exact balanced compromise");
  checkObjectives(model, result, z);
  checkScales(model, result, scales, shares, x);
  const among = floors.some((floor) => floor && floor.n !== 0n) ? "that meets the floors " : "";
  claims.push(
    `No point ${among}has a larger least share than ${print(shares.reduce(lesser))}, nor then a larger next one, and so on.`,
    "No point is better for one level and worse for none.",
    ...(resolving ? ["Of the points with these shares, it is the one that the tie rule names."] : []),
  );
  return {
    ...model.outcome(z),
    shares: shares.map(print),
    message: "Proved in exact arithmetic: the point is feasible, and is the balanced compromise.",
    claims: [FEASIBLE, ...claims],
    caveats: [...caveats, ...tieCaveats(model, resolving, unboundedColumn)],
  };
}

/** The scales from the levels' ideals, or else the first level that has none. */
function idealScales(model: ExactModel, { ideals }: BalancedResult): Scale[] | number {
  const { costs, limits, compiled, polyhedron } = model;
  const points: Vector[] = [];
  for (const level of costs.keys()) {
    if (ideals) {
      const point = Array.from(toPoint(compiled, ideals[level] ?? {}));
      points.push(proveOptimum({ model, level, polyhedron }, { status: "optimal", point, beta: 0 }).z);
      continue;
    }
    const optimum = solveExactly(model.program(level), limits);
    if (optimum.status === "infeasible") throw rejection("in exact arithmetic, the model is infeasible");
    if (optimum.status === "unbounded") return level;
    const face = new ExactFace(model.program(level), optimum, limits);
    for (const [other, cost] of costs.entries()) if (other !== level) face.narrow(cost);
    points.push(face.point);
  }
  return costs.map((cost, p) => ({
    ideal: dot(cost, points[p]),
    worst: points.map((z) => dot(cost, z)).reduce(lesser),
  }));
}

/** The scales whose worst values are the Stackelberg outcome's, or else the first level that has no ideal. */
function agreementScales(model: ExactModel, { objectives = [] }: Proved): Scale[] | number {
  const scales = model.compiled.levels.map(({ sense, constant }, p): Scale => {
    const value = parse(objectives[p]).sub(readNumber(constant));
    const worst = sense === "max" ? value : value.neg();
    return { ideal: worst, worst };
  });
  // With each ideal at its worst, the added rows say just that no level does worse than in the outcome.
  const polyhedron = withShares(model, scales, []);
  for (const [p, { numerators, denominator }] of model.costs.entries()) {
    const cost = { numerators: polyhedron.matrix.entries.map((_, j) => numerators[j] ?? 0n), denominator };
    const best = solveExactly({ ...polyhedron, cost }, model.limits);
    if (best.status !== "optimal") return p;
    scales[p].ideal = dot(cost, best.z);
  }
  return scales;
}

/**
 * The columns are `x`, `s` and `t`. The rows are the model's, then each level's `g_p` row, then its `s_p - t` row.
 * A level whose ideal is its worst has the share 1, and only has to keep that value.
 */
function withShares({ polyhedron, costs }: ExactModel, scales: readonly Scale[], floors: readonly Bound[]): Polyhedron {
  const { entries, rowCount: m, columnCount: n } = polyhedron.matrix;
  const [gainRow, comparisonRow] = [m, m + scales.length];
  const isHeld = scales.map(({ ideal, worst }) => ideal.equals(worst));
  const xColumns = entries.map((column, j) => [
    ...column,
    ...costs.flatMap((cost, p): ColumnEntry[] => (cost.numerators[j] === 0n ? [] : [[gainRow + p, entry(cost, j)]])),
  ]);
  const shareColumn = ({ ideal, worst }: Scale, p: number): ColumnEntry[] => [
    [gainRow + p, worst.sub(ideal)],
    [comparisonRow + p, ONE],
  ];
  const sColumns = scales.map((scale, p) => (isHeld[p] ? [] : shareColumn(scale, p)));
  const tColumn = scales.map((_, p): ColumnEntry => [comparisonRow + p, ONE.neg()]);

  const own = boundsOf(polyhedron);
  return createPolyhedron(
    [...xColumns, ...sColumns, tColumn],
    [...own.slice(0, n), ...isHeld.map((held, p): Bounds => (held ? [ONE, ONE] : [floors[p], null])), [null, ONE]],
    [
      ...own.slice(n),
      ...scales.map(({ worst }, p): Bounds => [worst, isHeld[p] ? null : worst]),
      ...isHeld.map((held): Bounds => [held ? null : ZERO, null]),
    ],
  );
}

/**
 * Shrinks the polyhedron to the points with the balanced shares.
 * @returns One of them, as an optimum of the cost 0; nothing if no point meets the floors.
 */
function raiseShares(
  { limits }: ExactModel,
  polyhedron: Polyhedron,
  scales: readonly Scale[],
): ExactOptimum | undefined {
  const { matrix, min } = polyhedron;
  const least = matrix.columnCount - 1;
  const cost = unitCost(matrix, least, 1n);
  const comparison = (p: number): number => min.length - scales.length + p;
  let open = [...scales.keys()].filter((p) => min[comparison(p)]);
  let optimum = solveExactly({ ...polyhedron, cost }, limits);
  while (optimum.status === "optimal") {
    const { z, y } = optimum;
    pinByReducedCosts(polyhedron, cost, y);
    // The duals of the comparisons add up to 1, unless `t` has reached 1. So each round fixes at least one share.
    const fixed = open.filter((p) => isPinned(polyhedron, comparison(p)) || entry(z, least).equals(ONE));
    for (const p of fixed) {
      const share = least - scales.length + p;
      pin(polyhedron, share, entry(z, share));
      pin(polyhedron, comparison(p), null);
    }
    open = open.filter((p) => !fixed.includes(p));
    if (open.length === 0) {
      pin(polyhedron, least, entry(z, least));
      return { ...optimum, y: { numerators: y.numerators.map(() => 0n), denominator: 1n } };
    }
    optimum = reoptimize({ ...polyhedron, cost }, limits, toGuess(polyhedron, optimum));
  }
  return undefined;
}

/** Checks each level's reported ideal, worst and share. */
function checkScales(
  model: ExactModel,
  result: BalancedResult,
  scales: Scale[],
  shares: Fraction[],
  x: number[],
): void {
  for (const [p, { name, sense, constant }] of model.compiled.levels.entries()) {
    const [ideal, worst] = [scales[p].ideal, scales[p].worst].map(
      (gain) => constant + toNumber(sense === "max" ? gain : gain.neg()),
    );
    const span = Math.abs(ideal - worst);
    const noise = noiseOfValue(model, p, x) + AGREEMENT * span;
    for (const [what, reported, exact, within] of [
      ["ideal", result.levels[p].ideal, ideal, noise],
      ["worst", result.levels[p].worst, worst, noise],
      ["share", result.shares[p], toNumber(shares[p]), span && noise / span],
    ] as const) {
      if (agrees(reported, exact, within)) continue;
      throw rejection(`the ${what} of level "${name}" is reported as ${brief(reported)}, but is ${brief(exact)}`);
    }
  }
}

function lesser(a: Fraction, b: Fraction): Fraction {
  return b.lt(a) ? b : a;
}

function lowerFirst(sentence: string): string {
  return sentence[0].toLowerCase() + sentence.slice(1);
}
