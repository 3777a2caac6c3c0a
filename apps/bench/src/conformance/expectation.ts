import type { Status } from "@echelon-lp/kernel";
import type { MultilevelModel } from "@echelon-lp/multilevel";
import { agrees } from "../shared/measure.js";

/** What `expected.json` says of one solve. Only what is present is compared. */
export interface Expected {
  status: Status;
  /** The first level's value. */
  objective?: number;
  /** The first level's value at a point known to be valid. */
  noWorseThan?: number;
  objectives?: number[];
  values?: Record<string, number>;
  /** From 1: where a compromise ends without an answer. */
  level?: number;
  /** The same for the pessimistic Stackelberg solution. */
  pessimistic?: Expected;
}

/** The balanced compromise: as it is, with a floor of 80% for the first level, and from the Stackelberg outcome. */
export type BalancedEntry = { balanced: Expected; leaderAtLeast80?: Expected; fromStackelberg?: Expected };

/**
 * One model's entry: a solve, a compromise under each rule, balanced ones, a file that must be refused or draw a
 * warning with these words, or a note on some other command, which is skipped. A solve is the LP or MILP of a model
 * with one level, and otherwise its Stackelberg solution; an aux file beside the model is read.
 *
 * With `flags`, even none, it says what `echelon solve` must do when given them. They may be `--method`, `--rule`,
 * `--ties` and `--relax`. Integers are relaxed only for `--relax`, and in a folder named `mps-aux`.
 *
 * Numbers must agree to a relative 1e-6. Each optimal point is checked against the model, and up to 500 rows it is
 * proved in exact arithmetic.
 */
export type Expectation = (
  | Expected
  | { paper: Expected; hold: Expected }
  | BalancedEntry
  | { warns: string }
  | { refused: string }
  | { command: string }
) & {
  flags?: string[];
};

/** The entries of an `expected.json`. Where any of them has `flags`, those that have none are given an empty list. */
export function parseEntries(json: string): [file: string, entry: Expectation][] {
  const entries = Object.entries<Expectation>(JSON.parse(json));
  return entries.some(([, { flags }]) => flags)
    ? entries.map(([file, entry]) => [file, { flags: [], ...entry }])
    : entries;
}

export interface Found {
  status: Status;
  objective: number;
  objectives: number[];
  values: Record<string, number>;
  level?: number;
}

const FEASIBILITY_TOLERANCE = 1e-6;

export function integersOf({ variables = {} }: MultilevelModel): string[] {
  return Object.keys(variables).filter((name) => variables[name].integer);
}

function isNoWorse(model: MultilevelModel, value: number, reference: number): boolean {
  return agrees(value, reference) || (model.levels[0].sense === "max" ? value > reference : value < reference);
}

/** Each way in which `found` is not what was expected, or not a point of the model. */
export function mismatches(model: MultilevelModel, found: Found, expected: Expected): string[] {
  if (found.status !== expected.status) return [`${found.status}, expected ${expected.status}`];
  const faults: string[] = [];
  const compare = (what: string, value: number | undefined, wanted: number | undefined): void => {
    if (wanted !== undefined && !agrees(value ?? NaN, wanted)) faults.push(`${what} ${value}, expected ${wanted}`);
  };
  compare("objective", found.objective, expected.objective);
  compare("ended at level", found.level, expected.level);
  for (const [p, value] of expected.objectives?.entries() ?? []) compare(`level ${p + 1}`, found.objectives[p], value);
  for (const [name, value] of Object.entries(expected.values ?? {})) compare(name, found.values[name], value);
  if (expected.noWorseThan !== undefined && !isNoWorse(model, found.objective, expected.noWorseThan)) {
    faults.push(`objective ${found.objective}, but ${expected.noWorseThan} can be reached`);
  }
  return found.status === "optimal" ? [...faults, ...pointFaults(model, found)] : faults;
}

/** Each way in which a search that was stopped contradicts what was expected. */
export function stoppedFaults(model: MultilevelModel, found: Found & { bound: number }, expected: Expected): string[] {
  const { bound, objective } = found;
  const reachable = expected.objective ?? expected.noWorseThan;
  if (reachable === undefined) return mismatches(model, found, expected);
  const faults = isNoWorse(model, bound, reachable) ? [] : [`the bound ${bound} cuts off ${reachable}`];
  if (expected.objective !== undefined && !Number.isNaN(objective) && !isNoWorse(model, reachable, objective)) {
    faults.push(`objective ${objective} is better than the optimum ${reachable}`);
  }
  return faults;
}

/** Checks the point against the model by name, with none of the solver's code. */
function pointFaults(model: MultilevelModel, { values, objective }: Found): string[] {
  const products = (terms: Record<string, number>): number[] =>
    Object.entries(terms).map(([name, coefficient]) => coefficient * values[name]);
  const total = (parts: number[]): number => parts.reduce((sum, part) => sum + part, 0);
  const holds = (parts: number[], min?: number | null, max?: number | null): boolean => {
    const value = total(parts);
    const slack = FEASIBILITY_TOLERANCE * parts.reduce((most, part) => Math.max(most, Math.abs(part)), 1);
    return value >= (min ?? -Infinity) - slack && value <= (max ?? Infinity) + slack;
  };

  const bounds = new Map(Object.entries(model.variables ?? {}));
  const outOfBounds = model.levels
    .flatMap((level) => level.controls)
    .filter((name) => {
      const { min = 0, max } = bounds.get(name) ?? {};
      return !holds([values[name]], min, max);
    });
  const brokenRows = [...model.levels, model]
    .flatMap((owner) => owner.constraints ?? [])
    .flatMap((row, i) => (holds(products(row.terms), row.min, row.max) ? [] : (row.name ?? `row ${i + 1}`)));
  const fractional = integersOf(model).filter((name) => !Number.isInteger(values[name]));
  const faults = [
    ...[...outOfBounds, ...brokenRows].map((name) => `the point breaks ${name}`),
    ...fractional.map((name) => `${name} is ${values[name]}, which is not whole`),
  ];
  const value = total(products(model.levels[0].objective)) + (model.levels[0].constant ?? 0);
  return agrees(value, objective) ? faults : [...faults, `the point's value is ${value}, not ${objective}`];
}
