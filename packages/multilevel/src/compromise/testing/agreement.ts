import { ModelError } from "@echelon-lp/kernel";
import type { MultilevelModel } from "@echelon-lp/model";
import { solveCompromise } from "../solve-compromise.js";
import type { CompromiseOptions, CompromiseResult } from "../types.js";
import type { Reference } from "./reference.js";

export function isClose(actual: number, expected: number): boolean {
  return (
    actual === expected ||
    (Number.isFinite(expected) && Math.abs(actual - expected) <= 1e-6 * Math.max(1, Math.abs(expected)))
  );
}

/** The result, or nothing where a concession does not fit its range. */
export function trySolve(model: MultilevelModel, options: CompromiseOptions): CompromiseResult | undefined {
  try {
    return solveCompromise(model, options);
  } catch (error) {
    if (error instanceof ModelError && error.path.includes("concessions")) return undefined;
    throw error;
  }
}

/** A result in the reference's form: by the variables `names`, each times its unit. */
export function asReference(
  result: CompromiseResult | undefined,
  names: string[],
  units: Record<string, number> = {},
): Reference {
  if (!result) return { status: "bad-concession", determined: true, ideals: [], steps: [], ranges: [] };
  const arrange = (values: number[]) => names.map((x) => values[result.variables.indexOf(x)] * (units[x] ?? 1));
  const points = (solutions: CompromiseResult["ideals"]) =>
    solutions
      .filter(({ status }) => result.ranges && status === "optimal")
      .map(({ point, tied }) => ({ point: arrange(point), tied }));
  const ranges = result.ranges ? [result.ranges, ...result.steps.map((step) => step.ranges)] : [];
  return {
    status: result.status as Reference["status"],
    level: result.level,
    determined: true,
    ideals: points(result.ideals),
    steps: points(result.steps),
    ranges: ranges.map(({ min, max }) => ({ min: arrange(min), max: arrange(max) })),
  };
}

/** Where two traces differ. Of one that is not determined, only what the tie rule cannot affect is compared. */
export function differences(actual: Reference, expected: Reference): string[] {
  const found: string[] = [];
  const compare = (what: string, values: number[] | undefined, wanted: number[]) => {
    const j = wanted.findIndex((value, k) => !values || !isClose(values[k], value));
    if (j >= 0) found.push(`${what}[${j}] is ${values?.[j]}, not ${wanted[j]}`);
  };
  const { determined } = expected;
  if (determined && (actual.status !== expected.status || actual.level !== expected.level)) {
    return [`${actual.status} at level ${actual.level}, not ${expected.status} at level ${expected.level}`];
  }
  if (actual.status === "bad-concession") return found;
  for (const [k, { min, max }] of expected.ranges.slice(0, determined ? undefined : 1).entries()) {
    compare(`ranges ${k} min`, actual.ranges[k]?.min, min);
    compare(`ranges ${k} max`, actual.ranges[k]?.max, max);
  }
  for (const part of determined ? (["ideals", "steps"] as const) : []) {
    for (const [k, { point, tied }] of expected[part].entries()) {
      compare(`${part} ${k}`, actual[part][k]?.point, point);
      if (actual[part][k]?.tied !== tied) found.push(`${part} ${k} should have tied = ${tied}`);
    }
  }
  return found;
}
