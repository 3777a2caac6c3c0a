// Points of a plain model, for `react` and `checkPoint`. Each function returns nothing if the model has no such point.

import { solve } from "@echelon-lp/kernel";
import { solveStackelberg } from "@echelon-lp/multilevel";
import { brokenLimit } from "../arithmetic.js";
import { byName, toLp, toModel } from "../draft.js";
import { SEARCH } from "./limits.js";

/** Without the solver's rounding, where a value is a whole number of thousandths. */
function tidy({ variables }, point) {
  return byName(variables, ({ name }) => {
    const round = Math.round(1000 * point[name]) / 1000;
    return Math.abs(round - point[name]) < 1e-12 ? round : point[name];
  });
}

function hasOptimum({ status }) {
  if (!["optimal", "epsilon-optimal", "infeasible"].includes(status)) throw new Error(`a point's search: ${status}`);
  return status === "optimal";
}

/** The Stackelberg solution. */
export function validPoint(plain) {
  const result = solveStackelberg(toModel(plain), SEARCH);
  return hasOptimum(result) ? tidy(plain, result.values) : undefined;
}

/** The worst point for a lower level within 20 of the valid one, or the point halfway there. */
export function poorPoint(plain, random) {
  const valid = validPoint(plain);
  if (!valid) return undefined;
  const level = random.pick(plain.levels.slice(1));
  const near = (v) => ({ ...v, min: Math.max(v.min, valid[v.name] - 20), max: Math.min(v.max, valid[v.name] + 20) });
  const opposite = { ...level, sense: level.sense === "max" ? "min" : "max" };
  const result = solve(toLp({ ...plain, variables: plain.variables.map(near), levels: [opposite] }));
  if (!hasOptimum(result)) return undefined;
  const share = random.pick([0.5, 1]);
  return tidy(
    plain,
    byName(plain.variables, ({ name }) => (1 - share) * valid[name] + share * result.values[name]),
  );
}

/** The valid point with one variable moved, so that it breaks a limit by a tenth of its size or more. */
export function infeasiblePoint(plain, random) {
  const valid = validPoint(plain);
  if (!valid) return undefined;
  const { name } = random.pick(plain.variables);
  const sign = random.sign();
  return [1, -1, 5, -5, 50, -50]
    .map((step) => ({ ...valid, [name]: valid[name] + sign * step }))
    .find((point) => brokenLimit(plain, point, { tolerance: 0.1 }));
}
