/** Which concessions a sweep tries. */
import { ModelError, record } from "@echelon-lp/kernel";
import { show, unknownVariable } from "../compile/checks.js";
import { checkConcession } from "../compile/concession.js";
import type { CompiledModel } from "../compiled-model.js";
import { ConcessionTable } from "../compromise/concessions.js";
import type { CompromiseOptions, CompromiseResult, Concessions, Ranges } from "../compromise/types.js";
import type { Concession } from "../model.js";
import type { AnalysisOptions, SweepPoint } from "./types.js";
import { figure } from "./wording.js";

export interface SweepOptions extends AnalysisOptions, Pick<CompromiseOptions, "rule" | "ties" | "concessions"> {
  /**
   * The variable whose concession runs, while the others keep theirs. Default: all run together, each as the same
   * share of its range. One whose range is infinite then keeps its own amount.
   */
  variable?: string | undefined;
  /** The number of points, evenly spaced, from 2. Default: 10 under `paper` and 11 under `hold`, so 10% apart. */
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

/** Checks what can be checked before any solve. */
export function checkSweep(model: CompiledModel, { variable, steps, upTo, concessions }: SweepOptions): void {
  const last = model.levels.length - 1;
  if (last === 0) throw new ModelError("levels", "a model of one level has no concessions to sweep");
  if (steps !== undefined && !(Number.isInteger(steps) && steps >= 2 && steps <= MOST_STEPS)) {
    throw new ModelError("options.steps", `expected a whole number from 2 to ${MOST_STEPS}, but found ${show(steps)}`);
  }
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
  const { columnNames, columnLevel, levels } = model;
  const { variable, steps = base.rule === "paper" ? 10 : 11 } = options;
  const widths = ranges.max.map((max, j) => max - ranges.min[j]);
  const column = variable === undefined ? -1 : columnNames.indexOf(variable);
  const width = column < 0 ? NaN : widths[column];
  const whole: Concession = base.rule === "paper" ? `${100 - 100 / steps}%` : "100%";
  const sizes = width === Infinity ? base.ideals.map(({ point }) => Math.abs(point[column])) : undefined;
  const { upTo = sizes ? Math.max(1, ...sizes) : whole } = options;
  const isShare = typeof upTo === "string";
  const top = Number.parseFloat(String(upTo));
  if (isShare && width === Infinity) {
    throw new ModelError(
      "options.upTo",
      `the range of ${show(variable)} is infinite: give an amount, not a percentage`,
    );
  }
  const movable = [...widths.keys()].filter((j) => columnLevel[j] < levels.length - 1 && widths[j] > 0);
  if (base.rule === "paper") {
    const running = movable.filter((j) => column < 0 || j === column);
    const tooNarrow = running.find((j) => top >= widths[j]);
    const fault = 'under the rule "paper" a concession must be less than';
    if (isShare && top >= 100) throw new ModelError("options.upTo", `${fault} 100%`);
    if (!isShare && tooNarrow !== undefined) {
      const range = `the width of the range of ${show(columnNames[tooNarrow])}`;
      throw new ModelError("options.upTo", `${fault} ${figure(widths[tooNarrow])}, ${range}`);
    }
  }

  const held = isShare ? movable.filter((j) => widths[j] === Infinity) : [];
  const own = new ConcessionTable(model, options.concessions);
  const kept = record(
    held.map((j) => columnNames[j]),
    (k) => (typeof own.given(held[k]) === "number" ? own.given(held[k]) : 0),
  );
  const others = options.concessions === undefined ? [] : ([options.concessions].flat() as Concessions[]);
  const settings = Array.from({ length: steps }, (_, k) => {
    const size = tidy((top * k) / (steps - 1));
    const given: Concession = isShare ? `${size}%` : size;
    return {
      share: isShare ? tidy(size / 100) : width < Infinity && width > 0 ? tidy(size / width) : NaN,
      amount: isShare ? tidy((size / 100) * width) : size,
      concessions: variable === undefined ? [given, kept] : [...others, record([variable], () => given)],
    };
  });
  const together = movable.filter((j) => !isShare || widths[j] < Infinity).map((j) => columnNames[j]);
  return { variables: variable === undefined ? together : [variable], settings };
}

/** 0.3 for 0.30000000000000004. */
function tidy(value: number): number {
  return Number(value.toPrecision(12));
}
