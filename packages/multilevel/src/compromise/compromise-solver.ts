import type { Limits } from "@echelon-lp/kernel/internal";
import type { PreparedModel } from "@echelon-lp/model/internal";
import { ConcessionTable } from "./concessions.js";
import { findIdeals, type Ideals } from "./ideals.js";
import type { Solution } from "./optimum.js";
import { checkCompromiseOptions, epsilonOf } from "./options.js";
import { buildResult } from "./result.js";
import { Run } from "./run.js";
import { type Steps, takeSteps } from "./steps.js";
import type { CompromiseOptions, CompromiseResult } from "./types.js";
import { takenInOrder, unusedConcessions } from "./warnings.js";

/**
 * Compromises of one model under several rules or concessions. The first `solve` finds the ideals and the ranges. Later
 * ones take only the steps, each from the support that it last ended with. All share the one time limit.
 */
export class CompromiseSolver {
  private readonly run: Run;
  private ideals: Ideals | undefined;
  private starts: Solution[] | undefined;

  constructor(
    private readonly model: PreparedModel,
    private readonly options: CompromiseOptions = {},
    parent: Limits | undefined = undefined,
  ) {
    checkCompromiseOptions(options, model.levels.length);
    this.run = new Run(model, options, parent);
  }

  /** @param changes Each one that is given replaces the option of that name. */
  solve(changes: Pick<CompromiseOptions, "rule" | "concessions"> = {}): CompromiseResult {
    const { model, options, run } = this;
    const isLp = model.levels.length === 1;
    const rule = changes.rule ?? options.rule ?? "paper";
    const ties = options.ties ?? (isLp ? "ignore" : "resolve");
    const epsilons = model.levels.map((_, p) => epsilonOf(options, p));
    const concessions = new ConcessionTable(model, changes.concessions ?? options.concessions);
    const { gap } = options;
    const { iterations, nodes } = run.limits;
    const { tieIterations } = run;
    this.ideals ??= findIdeals(run, { ties, ...(isLp && { epsilon: epsilons[0], gap }) });
    const { ideals } = this;
    let steps: Steps = { taken: [] };
    if (ideals.ranges) {
      this.starts ??= ideals.optima.map(({ solution }) => solution);
      const settings = { model, rule, ties, epsilons, gap, concessions, units: run.units, starts: this.starts };
      steps = takeSteps(settings, ideals.optima, ideals.ranges, run);
    }
    const warnings = [...model.warnings, ...takenInOrder(model), ...unusedConcessions(model, concessions, steps.taken)];
    const inForce = concessions.inForce(ideals.ranges);
    const account = {
      iterations: run.limits.iterations - iterations,
      ...(model.integer && {
        integer: true as const,
        nodes: run.limits.nodes - nodes,
        tieIterations: run.tieIterations - tieIterations,
      }),
      rule,
      ties,
      concessions: inForce,
      warnings,
    };
    return buildResult(run, ideals, steps, account, options.supports ?? false);
  }
}
