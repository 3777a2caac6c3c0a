/*
 * A small problem near the LP's point, to be searched for a short while. It fixes the integer columns at which that
 * point agrees with the incumbent (Danna, Rothberg & Le Pape 2005) or, without one, is whole (Berthold 2014).
 */
import { noise } from "@echelon-lp/kernel/internal";
import {
  type Domain,
  type IntegerProblem,
  isFractional,
  problemWithin,
  type Subproblem,
  withCuts,
} from "../problem/index.js";
import { TOKEN_COST } from "../tolerances.js";

/** A neighbourhood in which less than this share of the integer columns is fixed is too large to try. */
export const LEAST_FIXED = 0.4;

/**
 * Call with the LP solved. Nothing, if too few columns could be fixed.
 * @param share Of the integer columns, to fix at most.
 */
export function neighbourhood(
  subproblem: Subproblem,
  incumbent: Float64Array | undefined,
  share: number,
  seed: number,
): IntegerProblem | undefined {
  const { domain, relaxation, problem } = subproblem;
  const { x, solver } = relaxation;
  const mark = domain.trail.length;
  const agrees = (j: number): boolean =>
    !isFractional(x[j]) && (!incumbent || Math.round(x[j]) === Math.round(incumbent[j]));
  const agreeing = [...problem.integers].filter((j) => !domain.isFixed(j) && agrees(j));
  // The columns that their reduced costs hold most firmly are fixed first, with some chance in it.
  const firmness = new Float64Array(x.length);
  for (const j of agreeing) firmness[j] = (Math.abs(solver.multiplier(j)) + TOKEN_COST) * noise(seed * x.length + j);
  agreeing.sort((a, b) => firmness[b] - firmness[a]);
  const fixedCount = (): number => problem.integers.reduce((count, j) => count + +domain.isFixed(j), 0);
  const wanted = share * problem.integers.length;
  for (let next = 0, fixed = fixedCount(); next < agreeing.length && fixed < wanted; fixed = fixedCount()) {
    for (let batch = Math.ceil((wanted - fixed) / 2); batch > 0 && next < agreeing.length; batch--, next++) {
      fixNear(domain, agreeing[next], Math.round(x[agreeing[next]]));
    }
  }
  for (const j of incumbent ? [] : relaxation.fractional) {
    domain.raise(2 * j, Math.floor(x[j]));
    domain.raise(2 * j + 1, -Math.ceil(x[j]));
  }
  const isSmall = domain.propagate() && fixedCount() >= Math.min(wanted, LEAST_FIXED * problem.integers.length);
  const near = isSmall ? withCuts(problemWithin(problem, domain), relaxation.cuts) : undefined;
  domain.undo(mark);
  return near;
}

/** Fixes a column at a value or, if propagation rules that out, at one next to it, or else not at all. */
function fixNear(domain: Domain, column: number, wanted: number): void {
  if (domain.isFixed(column)) return;
  const mark = domain.trail.length;
  const nearest = Math.min(Math.max(wanted, domain.lower(column)), domain.upper(column));
  for (const value of [nearest, nearest < domain.upper(column) ? nearest + 1 : nearest - 1]) {
    domain.fix(column, value);
    if (domain.propagate()) return;
    domain.undo(mark);
  }
}
