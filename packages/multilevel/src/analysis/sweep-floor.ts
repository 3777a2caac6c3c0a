import { record } from "@echelon-lp/kernel/internal";
import type { MultilevelModel } from "@echelon-lp/model";
import { prepareModel, warningsOf } from "@echelon-lp/model/internal";
import {
  type BalancedOptions,
  BalancedSolver,
  checkBalancedOptions,
  levelNamed,
  readFloors,
} from "../balanced/index.js";
import { SAME_SHARE } from "../tolerances.js";
import { Analysis } from "./analysis.js";
import { diagnose } from "./diagnosis.js";
import { satisfactions } from "./satisfaction.js";
import { checkSteps } from "./sweep-plan.js";
import type { AnalysisOptions, Finding, FloorSweep, SweepPoint } from "./types.js";

export interface FloorSweepOptions extends AnalysisOptions, Pick<BalancedOptions, "atLeast" | "from" | "ties"> {
  /** The level whose floor runs from 0 to 1, while the others keep those of `atLeast`. */
  floor: string;
  /** The number of points, evenly spaced, from 2 to 10,000. Default 11. */
  steps?: number | undefined;
}

export function sweepFloor(model: MultilevelModel, options: FloorSweepOptions): FloorSweep {
  const analysis = new Analysis(options, ["floor", "steps", "atLeast", "from", "ties"]);
  const { floor, steps = 11, atLeast = {}, from, ties } = options;
  const compiled = prepareModel(model);
  const p = levelNamed(compiled, floor, "options.floor");
  checkSteps(steps);
  checkBalancedOptions({ from, ties });
  readFloors(compiled, atLeast);
  const solver = new BalancedSolver(compiled, { from, ties }, analysis.limits);
  const solveAt = (share: number) => {
    analysis.begin("sweep");
    return solver.solve({ ...atLeast, ...record([floor], () => share) });
  };
  const first = solveAt(0);
  const { levels } = first;
  const common = { floor, ...(from && { from }), levels, ...warningsOf(compiled) };
  if (!first.feasible) {
    analysis.record(first.status);
    const diagnosis = diagnose(compiled, first, analysis);
    return {
      status: analysis.status,
      ...common,
      points: [],
      findings: [],
      diagnosis,
      iterations: analysis.limits.iterations,
    };
  }

  const points: SweepPoint[] = [];
  let result = first;
  for (let k = 0; k < steps; k++) {
    const share = k / (steps - 1);
    // An answer that meets the next floor is the answer there too, and floors that fail do not work once raised.
    const isSame =
      result.status === "optimal" ? result.shares[p] >= share - SAME_SHARE : result.status === "infeasible";
    if (k > 0 && !isSame) result = solveAt(share);
    const { status } = result;
    if (!analysis.record(status) && status !== "numerical-failure") break;
    const { objectives, values } = result.stage === undefined ? result : { objectives: [], values: {} };
    const amount = levels[p].worst + share * (levels[p].ideal - levels[p].worst);
    points.push({ share, amount, status, objectives, satisfactions: satisfactions(levels, objectives), values });
  }
  const message = `No level's value changes over the sweep: ${floor} gets its ideal without a floor.`;
  const findings: Finding[] =
    analysis.status === "complete" && result === first ? [{ kind: "no-effect", message }] : [];
  return { status: analysis.status, ...common, points, findings, iterations: analysis.limits.iterations };
}
