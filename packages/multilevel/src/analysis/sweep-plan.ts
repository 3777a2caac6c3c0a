/** Which concessions a sweep tries. */

import { ModelError } from "@echelon-lp/kernel";
import { record, show } from "@echelon-lp/kernel/internal";
import type { CompiledModel, Concession } from "@echelon-lp/model";
import { checkConcession, figure, unknownVariable } from "@echelon-lp/model/internal";
import {
  type CompromiseOptions,
  type CompromiseResult,
  type Concessions,
  ConcessionTable,
  type Ranges,
} from "../compromise/index.js";
import type { AnalysisOptions, SweepPoint } from "./types.js";

export interface SweepOptions extends AnalysisOptions, Pick<CompromiseOptions, "rule" | "ties" | "concessions"> {
  /**
   * The variable whose concession runs, while the others keep theirs. Default: all run together, each as the same
   * share of its range. One whose range is infinite then keeps its own amount.
   */
  variable?: string | undefined;
  /** The number of points, evenly spaced, from 2 to 10,000. Default: 10 under `paper` and 11 under `hold`. */
  steps?: number | undefined;
  /**
   * The last concession. Default: the whole range under `hold`, and one step less under `paper`, which cannot concede
   * a whole range. For an infinite range: the largest size of the variable at an ideal point, or 1 if that is more.
   */
  upTo?: Concession | undefined;
}

export interface SweepPlan {
  variables: string[];
  settings: (Pick<SweepPoint, "share" | "amount"> & { concessions: Concessions[] })[];
}

const MOST_STEPS = 10_000;

export function checkSteps(steps: number): void {
  if (Number.isInteger(steps) && steps >= 2 && steps <= MOST_STEPS) return;
  throw new ModelError("options.steps", `expected a whole number from 2 to ${MOST_STEPS}, but found ${show(steps)}`);
}

/** Checks what can be checked before any solve. */
export function checkSweep(model: CompiledModel, { variable, steps, upTo, concessions }: SweepOptions): void {
  const last = model.levels.length - 1;
  if (last === 0) throw new ModelError("levels", "a model of one level has no concessions to sweep");
  if (steps !== undefined) checkSteps(steps);
  if (upTo !== undefined) checkConcession(upTo, "options.upTo", "the last concession");
  new ConcessionTable(model, concessions);
  if (variable === undefined) return;
  const column = model.columnNames.indexOf(variable);
  if (column < 0) throw unknownVariable(model.columnNames, variable, "options.variable");
  if (model.columnLevel[column] === last) {
    const owner = `the last level, ${show(model.levels[last].name)}`;
    throw new ModelError("options.variable", `${show(variable)} belongs to ${owner}, which has no level to concede to`);
  }
}

/** @param base The compromise with no concessions. */
export function planSweep(
  model: CompiledModel,
  base: CompromiseResult,
  ranges: Ranges,
  options: SweepOptions,
): SweepPlan {
  const { variable, steps = base.rule === "paper" ? 10 : 11 } = options;
  const widths = ranges.max.map((max, j) => max - ranges.min[j]);
  const movable = [...widths.keys()].filter((j) => model.columnLevel[j] < model.levels.length - 1 && widths[j] > 0);
  const column = variable === undefined ? undefined : model.columnNames.indexOf(variable);
  const width = column === undefined ? NaN : widths[column];
  const upTo = options.upTo ?? defaultEnd(base, steps, width === Infinity ? column : undefined);
  const isShare = typeof upTo === "string";
  if (isShare && width === Infinity) {
    throw new ModelError(
      "options.upTo",
      `the range of ${show(variable)} is infinite: give an amount, not a percentage`,
    );
  }
  const runs = (j: number): boolean => (column === undefined ? !isShare || widths[j] < Infinity : j === column);
  const running = movable.filter(runs);
  if (base.rule === "paper") checkLessThanWhole(model, upTo, running, widths);

  const concessionsWith = concessionsAround(
    model,
    options,
    movable.filter((j) => !runs(j)),
  );
  const settings = Array.from({ length: steps }, (_, k) => {
    const size = tidy((Number.parseFloat(String(upTo)) * k) / (steps - 1));
    if (isShare)
      return { share: tidy(size / 100), amount: tidy((size / 100) * width), concessions: concessionsWith(`${size}%`) };
    return {
      share: width > 0 && width < Infinity ? tidy(size / width) : NaN,
      amount: size,
      concessions: concessionsWith(size),
    };
  });
  return { variables: variable === undefined ? running.map((j) => model.columnNames[j]) : [variable], settings };
}

/** @param unbounded The swept column, if its range is infinite. */
function defaultEnd({ rule, ideals }: CompromiseResult, steps: number, unbounded: number | undefined): Concession {
  if (unbounded !== undefined) return Math.max(1, ...ideals.map(({ point }) => Math.abs(point[unbounded])));
  return rule === "paper" ? `${100 - 100 / steps}%` : "100%";
}

function checkLessThanWhole(model: CompiledModel, upTo: Concession, columns: number[], widths: number[]): void {
  const fault = 'under the rule "paper" a concession must be less than';
  if (typeof upTo === "string") {
    if (Number.parseFloat(upTo) >= 100) throw new ModelError("options.upTo", `${fault} 100%`);
    return;
  }
  const j = columns.find((column) => upTo >= widths[column]);
  if (j === undefined) return;
  throw new ModelError(
    "options.upTo",
    `${fault} ${figure(widths[j])}, the width of the range of ${show(model.columnNames[j])}`,
  );
}

/**
 * From the swept concession to all the concessions of a solve.
 * @param resting The columns that do not run. When all others run together, these keep their own amounts.
 */
function concessionsAround(
  model: CompiledModel,
  options: SweepOptions,
  resting: number[],
): (swept: Concession) => Concessions[] {
  const { variable, concessions = [] } = options;
  if (variable !== undefined)
    return (swept) => [...([concessions].flat() as Concessions[]), record([variable], () => swept)];
  const own = new ConcessionTable(model, concessions);
  const amounts = resting.map((j) => (typeof own.given(j) === "number" ? own.given(j) : 0));
  const kept = record(
    resting.map((j) => model.columnNames[j]),
    (k) => amounts[k],
  );
  return (swept) => [swept, kept];
}

/** 0.3 for 0.30000000000000004. */
function tidy(value: number): number {
  return Number(value.toPrecision(12));
}
