/* Checks of a result that share no code with the kernel's own. Each returns what is wrong, so an empty list passes. */
const TOLERANCE = 1e-6;

function product({ matrix }, x) {
  const result = new Array(matrix.rowCount).fill(0);
  for (let j = 0; j < matrix.columnCount; j++) {
    for (let k = matrix.starts[j]; k < matrix.starts[j + 1]; k++) result[matrix.indices[k]] += matrix.values[k] * x[j];
  }
  return result;
}

function transposedProduct({ matrix }, y) {
  const result = new Array(matrix.columnCount).fill(0);
  for (let j = 0; j < matrix.columnCount; j++) {
    for (let k = matrix.starts[j]; k < matrix.starts[j + 1]; k++) result[j] += matrix.values[k] * y[matrix.indices[k]];
  }
  return result;
}

const dot = (a, b) => [...a].reduce((sum, value, k) => sum + value * b[k], 0);

/** The least value of weights'z for min <= z <= max. */
function least(weights, min, max) {
  return [...weights].reduce((sum, w, k) => sum + (Math.abs(w) < 1e-9 ? 0 : w * (w > 0 ? min[k] : max[k])), 0);
}

export const near = (a, b) => Math.abs(a - b) <= TOLERANCE * Math.max(1, Math.abs(b));

function outside(values, min, max, kind) {
  return [...values].flatMap((v, k) =>
    v >= min[k] - TOLERANCE && v <= max[k] + TOLERANCE ? [] : [`${kind} ${k}: ${v}`],
  );
}

export function pointFaults(problem, x) {
  return [
    ...outside(x, problem.columnMin, problem.columnMax, "column"),
    ...outside(product(problem, x), problem.rowMin, problem.rowMax, "row"),
  ];
}

function optimumFaults(problem, result) {
  const sign = problem.sense === "max" ? -1 : 1;
  const signed = (values) => [...values].map((value) => sign * value);
  const priced = transposedProduct(problem, result.duals);
  const value = dot(problem.cost, result.x);
  const bound =
    least(signed(result.reducedCosts), problem.columnMin, problem.columnMax) +
    least(signed(result.duals), problem.rowMin, problem.rowMax);
  const multipliers = [...result.reducedCosts, ...result.duals];
  return [
    ...pointFaults(problem, result.x),
    near(result.objective, value + (problem.constant ?? 0)) || "objective",
    product(problem, result.x).every((activity, i) => near(result.activities[i], activity)) || "activities",
    priced.every((p, j) => near(result.reducedCosts[j], problem.cost[j] - p)) || "reduced costs",
    near(sign * bound, value) || `duality gap: ${sign * bound} against ${value}`,
    new Set(result.support).size === problem.matrix.rowCount || "support size",
    [...result.support].every((k) => multipliers[k] === 0) || "multiplier on the support",
  ];
}

function farkasFaults(problem, { farkas, conflict }) {
  if (farkas === undefined) return [conflict !== undefined || "no certificate"];
  const negated = transposedProduct(problem, farkas).map((value) => -value);
  const greatest = -least(negated, problem.columnMin, problem.columnMax);
  return [greatest < least(farkas, problem.rowMin, problem.rowMax) || "certificate"];
}

function rayFaults(problem, { x, ray }) {
  const far = x.map((value, j) => value + 1e4 * ray[j]);
  const gain = (problem.sense === "max" ? 1 : -1) * dot(problem.cost, ray);
  return [...pointFaults(problem, x), ...pointFaults(problem, far), gain > 0 || "the ray gains nothing"];
}

/** Whatever keeps a result from proving its own status. */
export function faults(problem, result) {
  const check = { optimal: optimumFaults, infeasible: farkasFaults, unbounded: rayFaults }[result.status];
  return (check?.(problem, result) ?? [result.status]).filter((fault) => fault !== true);
}
