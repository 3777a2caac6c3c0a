/*
 * Presolve for integers (Achterberg, Bixby, Gu, Rothberg & Weninger 2020). Two kinds of pass take turns. The kernel's
 * removes rows and columns, and knows the way back. The one here uses integrality, and only changes numbers or adds an
 * equation, so it needs no way back.
 */
import { FEASIBILITY, type Limits, presolveKeepingIntegers, withRows } from "@echelon-lp/kernel/internal";
import { Domain, type IntegerProblem, indexProblem, type ReducedProblem } from "../problem/index.js";
import { tightenCoefficients } from "./coefficients.js";
import { probeBinaries } from "./probing.js";

const ROUND_LIMIT = 12;
/** Another round is worth its time if the last changed this share of the rows and columns. */
const WORTHWHILE = 0.02;

/**
 * A smaller and tighter problem with the same optimum; nothing if it is found to have no point.
 * @param effort How much probing is worth: 1 for a problem that is to be solved to the end.
 */
export function presolve(given: ReducedProblem, limits: Limits, effort: number): ReducedProblem | undefined {
  let reduction = removeLines(given);
  let probing = effort;
  for (let round = 0; round < ROUND_LIMIT; round++) {
    limits.check();
    const problem = indexProblem(reduction.problem);
    const domain = new Domain(problem);
    if (!domain.propagate()) return undefined;
    const before = domain.trail.length;
    const equations = probeBinaries(problem, domain, limits, probing);
    if (equations === undefined) return undefined;
    if (equations.length + domain.trail.length - before <= WORTHWHILE * problem.cost.length) probing = 0;
    const tightened = tightenCoefficients(problem, domain);
    reduction = removeLines({ ...reduction, problem: withRows(tightened.problem, equations) });
    const changes = tightened.count + sizeOf(problem) - sizeOf(reduction.problem);
    if (changes <= WORTHWHILE * sizeOf(problem)) break;
  }
  return reduction;
}

function sizeOf({ matrix }: IntegerProblem): number {
  return matrix.rowCount + matrix.columnCount;
}

function removeLines(reduction: ReducedProblem): ReducedProblem {
  const { problem, columns, restore } = reduction;
  const reduced = presolveKeepingIntegers(problem, problem.integer);
  if (reduced === undefined) return reduction;
  const integer = new Uint8Array(reduced.columns.length).map((_, j) => problem.integer[reduced.columns[j]]);
  const restoreReduced = reduced.restore;
  return {
    problem: withoutNoisyZeros({ ...reduced.problem, constant: reduced.problem.constant ?? 0, integer }, problem),
    columns: reduced.columns.map((j) => columns[j]),
    restore: (x) => restore(restoreReduced(x)),
  };
}

/**
 * A row that has lost its last continuous column may be left with a limit of 1e-11 that stands for 0. Rounding that to
 * a multiple of the row's step would cut off whole points, so it becomes 0. A tiny limit that was `given` is meant.
 */
function withoutNoisyZeros(problem: IntegerProblem, given: IntegerProblem): IntegerProblem {
  const { matrix, integer } = problem;
  const isMixed = new Uint8Array(matrix.rowCount);
  for (let j = 0; j < integer.length; j++) {
    if (integer[j] === 0) for (let k = matrix.starts[j]; k < matrix.starts[j + 1]; k++) isMixed[matrix.indices[k]] = 1;
  }
  const cleaned = (limits: Float64Array, before: Float64Array): Float64Array => {
    const isTiny = (limit: number): boolean => limit !== 0 && Math.abs(limit) <= FEASIBILITY;
    const meant = new Set(before.filter(isTiny));
    return limits.map((limit, i) => (isTiny(limit) && isMixed[i] === 0 && !meant.has(limit) ? 0 : limit));
  };
  return { ...problem, rowMin: cleaned(problem.rowMin, given.rowMin), rowMax: cleaned(problem.rowMax, given.rowMax) };
}
