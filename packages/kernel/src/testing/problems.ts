export const INF = Infinity;

/** A seeded source of numbers in [0, 1). */
export function generator(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let hash = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
    return ((hash ^ (hash >>> 16)) >>> 0) / 2 ** 32;
  };
}

/** A problem from dense rows, each `[min, coefficients, max]`, and bounds, each `[min, max]`. */
export function dense(sense, cost, rows, bounds = cost.map(() => [0, INF])) {
  const starts = [0];
  const indices = [];
  const values = [];
  for (let j = 0; j < cost.length; j++) {
    for (const [i, [, coefficients]] of rows.entries()) {
      if (!coefficients[j]) continue;
      indices.push(i);
      values.push(coefficients[j]);
    }
    starts.push(indices.length);
  }
  return {
    sense,
    cost: Float64Array.from(cost),
    constant: 0,
    matrix: {
      rowCount: rows.length,
      columnCount: cost.length,
      starts: Int32Array.from(starts),
      indices: Int32Array.from(indices),
      values: Float64Array.from(values),
    },
    rowMin: Float64Array.from(rows, (row) => row[0]),
    rowMax: Float64Array.from(rows, (row) => row[2]),
    columnMin: Float64Array.from(bounds, (bound) => bound[0]),
    columnMax: Float64Array.from(bounds, (bound) => bound[1]),
  };
}

/**
 * A problem with every kind of bound and row, and small whole numbers, so that ties and degeneracy are common. Its
 * limits surround `point`, but for a few where `feasible` is false.
 */
export function randomProblem(seed, { size = 12, feasible = false, bounded = false } = {}) {
  const random = generator(seed);
  const integer = (min, max) => min + Math.floor(random() * (max - min + 1));
  const columnCount = integer(1, size);
  const density = Math.min(1, [1.5, 2.5, 4, size][integer(0, 3)] / columnCount);
  const openness = [0, 0.3, 1][integer(0, 2)];
  const point = Array.from({ length: columnCount }, () => integer(-3, 5));
  const around = (value, kind) => [
    kind === "free" || kind === "upper" ? -INF : value - (kind === "fixed" ? 0 : Math.max(0, integer(-2, 4))),
    kind === "free" || kind === "lower" ? INF : value + (kind === "fixed" ? 0 : Math.max(0, integer(-2, 4))),
  ];
  const pick = (kinds) => kinds[integer(0, kinds.length - 1)];
  const kinds = point.map(() =>
    random() < openness
      ? pick(["lower", "lower", "lower", "upper", "free"])
      : pick(["boxed", "boxed", "boxed", "fixed"]),
  );
  const cost = point.map(() => (random() < 0.2 ? 0 : integer(-9, 9)));
  const sense = pick(["min", "max"]);
  const rows = [];
  const spoil = !feasible && random() < 0.4;
  for (let i = integer(0, size); i > 0; i--) {
    const copy = rows.length > 0 && random() < 0.05 ? pick(rows)[1].map((a) => -2 * a) : undefined;
    const coefficients = copy ?? point.map(() => (random() < density ? integer(-5, 5) : 0));
    const activity = coefficients.reduce((sum, a, j) => sum + a * point[j], 0);
    const shift = spoil && random() < 0.3 ? integer(-12, 12) : 0;
    const [min, max] = around(activity + shift, pick(["lower", "upper", "upper", "fixed", "fixed", "boxed", "free"]));
    rows.push([min, coefficients, max]);
  }
  if (bounded) {
    const value = cost.reduce((sum, c, j) => sum + c * point[j], 0);
    rows.push([value - 500, cost, value + 500]);
  }
  const bounds = point.map((value, j) => around(value, kinds[j]));
  return { problem: { ...dense(sense, cost, rows, bounds), constant: integer(-5, 5) }, point };
}

/** The same problem in other units: each row and column, and the objective, by a power of ten up to `10^decades`. */
export function rescaled(problem, seed, decades) {
  const random = generator(seed);
  const factor = () => 10 ** Math.round((2 * random() - 1) * decades);
  const { rowCount, columnCount, starts, indices, values } = problem.matrix;
  const rows = Array.from({ length: rowCount }, factor);
  const columns = Array.from({ length: columnCount }, factor);
  const scaled = values.slice();
  for (let j = 0; j < columnCount; j++) {
    for (let k = starts[j]; k < starts[j + 1]; k++) scaled[k] *= rows[indices[k]] * columns[j];
  }
  return {
    ...problem,
    cost: problem.cost.map((c, j) => c * columns[j]),
    matrix: { ...problem.matrix, values: scaled },
    rowMin: problem.rowMin.map((limit, i) => limit * rows[i]),
    rowMax: problem.rowMax.map((limit, i) => limit * rows[i]),
    columnMin: problem.columnMin.map((bound, j) => bound / columns[j]),
    columnMax: problem.columnMax.map((bound, j) => bound / columns[j]),
  };
}
