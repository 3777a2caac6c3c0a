/**
 * The checks on which every proof rests. They multiply, add and compare integers, so a fault in the kernel, the
 * elimination or the pivoting cannot make a wrong answer pass.
 *
 * For any row weights `y`, put `d = cost - M'y`. Every feasible point has `M z = 0`, so `cost'z = d'z`, which is
 * at most the sum of `d_k max_k` over `d_k > 0` and of `d_k min_k` over `d_k < 0`. A point at just those bounds is
 * therefore optimal. With a zero cost, a negative sum shows that there is no point.
 */
import { difference, sign, toVector, type Vector, ZERO } from "../arithmetic/fraction.js";
import { addColumn, innerProduct, zeros } from "../arithmetic/linear-system.js";
import type { Matrix, Polyhedron, Program } from "./program.js";

/** The reduced costs `d`, times a positive number. */
export function reducedCosts({ columns }: Matrix, cost: Vector | undefined, y: Vector): bigint[] {
  const [costs, scale] = cost ? [cost.numerators, cost.denominator] : [[], 1n];
  return columns.map((column, k) => (costs[k] ?? 0n) * y.denominator - innerProduct(column, y.numerators) * scale);
}

/** -1 if `z[k]` is below its bounds, 1 if above, and 0 within them. */
export function sideOutside({ min, max }: Polyhedron, z: Vector, k: number): number {
  const [low, high] = [min[k], max[k]];
  if (low && difference(z, k, low) < 0n) return -1;
  return high && difference(z, k, high) > 0n ? 1 : 0;
}

/** Whether `z[k]` is at the bound that stops it from moving in `direction`. */
export function isAtBound({ min, max }: Polyhedron, z: Vector, k: number, direction: number): boolean {
  const bound = direction > 0 ? max[k] : min[k];
  return bound !== null && difference(z, k, bound) === 0n;
}

function solvesRows({ columns, rowCount }: Matrix, z: readonly bigint[]): boolean {
  const product = zeros(rowCount);
  for (const [k, column] of columns.entries()) addColumn(product, column, z[k]);
  return product.every((value) => value === 0n);
}

export function isFeasible(polyhedron: Polyhedron, z: Vector): boolean {
  const { matrix } = polyhedron;
  if (z.denominator <= 0n || !solvesRows(matrix, z.numerators)) return false;
  return matrix.columns.every((_, k) => sideOutside(polyhedron, z, k) === 0);
}

export function provesOptimal(program: Program, z: Vector, y: Vector): boolean {
  if (y.denominator <= 0n || !isFeasible(program, z)) return false;
  return reducedCosts(program.matrix, program.cost, y).every((d, k) => d === 0n || isAtBound(program, z, k, sign(d)));
}

export function hasCrossedBounds({ min, max }: Polyhedron): boolean {
  return min.some((low, k) => low !== null && max[k]?.lt(low));
}

export function provesInfeasible({ matrix, min, max }: Polyhedron, y: Vector): boolean {
  const d = reducedCosts(matrix, undefined, y);
  const bounds = d.map((value, k) => (value > 0n ? max[k] : value < 0n ? min[k] : ZERO));
  if (!bounds.every((bound) => bound !== null)) return false;
  return toVector(bounds).numerators.reduce((sum, bound, k) => sum + bound * d[k], 0n) < 0n;
}

/** Whether `z + t ray` is feasible for every `t >= 0`, with an objective that grows with `t`. */
export function provesUnbounded(program: Program, z: Vector, ray: readonly bigint[]): boolean {
  const { matrix, min, max, cost } = program;
  if (!isFeasible(program, z) || !solvesRows(matrix, ray)) return false;
  if (ray.some((rate, k) => (rate > 0n && max[k]) || (rate < 0n && min[k]))) return false;
  return cost.numerators.reduce((sum, value, j) => sum + value * ray[j], 0n) > 0n;
}
