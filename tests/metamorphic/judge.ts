// An answer is right, wrong if it makes a false claim, or failed if it makes none.

import { brokenLimit, same, valuesAt } from "./arithmetic.js";
import { plainPoint, plainValues } from "./draft.js";

const CLAIMS = ["optimal", "unattained", "infeasible", "unbounded", "complete"];

/** The answer for `draft`, in the plain model's units. */
export function mappedBack(draft, { values, point, ...rest }) {
  return { ...rest, values: values && plainValues(draft, values), point: point && plainPoint(draft, point) };
}

export function describe({ status, values = [], verdicts = {} }) {
  const figures = values.map((value) => Number(value.toPrecision(10)));
  return [status, ...figures, ...Object.entries(verdicts).map(([key, value]) => `${key}=${value}`)].join(" ");
}

/** Compares a mapped answer with what `expected` holds, and its point with the plain model. Nothing means right. */
export function faultOf(plain, expected, answer) {
  const fault = (outcome, remark = "") => ({ outcome, got: describe(answer) + remark });
  const { status, values, point, verdicts, fromLevel } = answer;
  if (!CLAIMS.includes(status)) return fault("failed");
  if (status !== expected.status) return fault("wrong");
  if (expected.values?.some((value, p) => !same(value, values[p]))) return fault("wrong");
  if (Object.entries(expected.verdicts ?? {}).some(([key, value]) => verdicts[key] !== value)) return fault("wrong");
  if (!point) return undefined;
  const broken = brokenLimit(plain, point, { fromLevel });
  if (broken) return fault("wrong", `, at a point that breaks ${broken.name}`);
  const actual = valuesAt(plain, point);
  if (values.some((value, p) => !same(value, actual[p])))
    return fault("wrong", `, at a point worth ${actual.join(" ")}`);
  return undefined;
}
