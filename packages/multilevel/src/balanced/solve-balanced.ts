import type { MultilevelModel } from "@echelon-lp/model";
import { checkChoice, checkCommonOptions, prepareModel } from "@echelon-lp/model/internal";
import { BalancedSolver } from "./balanced-solver.js";
import type { BalancedOptions, BalancedResult } from "./types.js";

/**
 * The balanced compromise. A level's share runs from 0 at its worst to 1 at its ideal. The least share is raised as far
 * as possible, then the next least, and so on, so no other point is better for one level and worse for none.
 * It takes any number of levels, side by side or not, with or without integer variables.
 *
 * With integer variables the searches are harder than a level's own MILP, most of all where many levels are alike.
 *
 * By default there are no floors, ties are resolved and every search is exact.
 *
 * @throws ModelError for a fault in the model or the options, and with `from` for a model that `solveStackelberg` refuses.
 * @example
 * const model = {
 *   levels: [
 *     { name: "seller", sense: "max", controls: ["x"], objective: { x: 2, y: 1 } },
 *     { name: "buyer", sense: "max", controls: ["y"], objective: { x: 1, y: 2 } },
 *   ],
 *   constraints: [{ terms: { x: 1, y: 1 }, max: 4 }],
 * };
 * solveBalanced(model).values; // { x: 2, y: 2 }
 * solveBalanced(model, { atLeast: { seller: 0.75 } }).shares; // [0.75, 0.25]
 */
export function solveBalanced(model: MultilevelModel, options: BalancedOptions = {}): BalancedResult {
  checkCommonOptions(options, ["atLeast", "from", "ties", "gap", "nodeLimit"]);
  checkBalancedOptions(options);
  return new BalancedSolver(prepareModel(model), options).solve(options.atLeast);
}

/** Checks the options that a sweep of a floor takes too. */
export function checkBalancedOptions({ from, ties }: Pick<BalancedOptions, "from" | "ties">): void {
  if (from !== undefined) checkChoice(from, ["stackelberg"], "options.from");
  if (ties !== undefined) checkChoice(ties, ["resolve", "ignore"], "options.ties");
}
