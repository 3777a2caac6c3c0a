import { dense, generator, INF } from "./problems.js";

export const times = (count, make = (k) => k) => Array.from({ length: count }, (_, k) => make(k));

/** A seeded source of whole numbers from `min` to `max`, both included. */
export function integers(seed) {
  const random = generator(seed);
  return (min, max) => min + Math.floor(random() * (max - min + 1));
}

export const activityOf = ({ indices, values }, x) => indices.reduce((sum, j, k) => sum + values[k] * x[j], 0);

/** A row without limits, as `addRows` takes it. A column may occur twice. */
export function freeRow(integer, columnCount) {
  const indices = times(integer(2, 5), () => integer(0, columnCount - 1));
  return { indices, values: indices.map(() => integer(1, 4) * (integer(0, 2) ? 1 : -1)), min: -INF, max: INF };
}

/** The arrays of a model `{ sense, cost, rows, bounds }` whose rows are as `addRows` takes them. */
export function arraysOf({ sense, cost, rows, bounds }) {
  const denseRows = rows.map(({ indices, values, min, max }) => {
    const coefficients = cost.map(() => 0);
    for (const [k, j] of indices.entries()) coefficients[j] += values[k];
    return [min, coefficients, max];
  });
  return { ...dense(sense, cost, denseRows, bounds), constant: 3 };
}

/** A sparse model with an optimum. Most of its rows pass through `point` and many costs tie, so it is degenerate. */
export function sparseModel(seed, rowCount) {
  const integer = integers(seed);
  const point = times(Math.ceil(1.5 * rowCount), () => integer(0, 3));
  const sense = seed % 2 ? "min" : "max";
  const cost = point.map(() => integer(-3, 3));
  const bounds = point.map((value, j) => {
    const [min, max] = [Math.min(0, value - integer(0, 2)), value + integer(0, 3)];
    if (cost[j] === 0 || integer(0, 2) > 0) return [min, max];
    // Only the side that the cost shuns is open.
    return cost[j] > 0 === (sense === "min") ? [min, INF] : [-INF, max];
  });
  const rows = times(rowCount, () => {
    const row = freeRow(integer, point.length);
    const activity = activityOf(row, point);
    const slack = Math.max(0, integer(-4, 3));
    const kind = integer(0, 5);
    return { ...row, min: kind < 3 ? -INF : activity - slack, max: kind === 3 ? INF : activity + slack };
  });
  return { sense, cost, rows, bounds, point };
}

/** Rows that `point` meets and `x` breaks, wherever the two differ in the row's activity. */
export function cutsBetween(point, x, count, integer) {
  return times(count, () => {
    const row = freeRow(integer, point.length);
    const [kept, cut] = [activityOf(row, point), activityOf(row, x)];
    return cut > kept ? { ...row, max: kept } : { ...row, min: kept };
  });
}
