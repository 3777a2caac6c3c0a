/** What a format cannot hold. A part that can be left out is a loss, and any other makes the writer refuse the model. */
import type { CompiledModel, MultilevelModel } from "@echelon-lp/model";
import { isAlongside } from "@echelon-lp/model/internal";
import { AUX_LEVEL_NAMES } from "../aux-file/apply.js";
import { INFINITE_MAGNITUDE } from "../common/limits.js";
import type { Loss } from "../common/types.js";
import { quote, quoteSome } from "../text/wording.js";
import { isPlainTitle } from "./names.js";

export type Refuse = (reason: string) => never;

/** LP and MPS readers take a huge limit for none. That relaxes a limit on its own side, and cannot mean one on the other. */
export function dropHugeLimits(model: CompiledModel, losses: Loss[], refuse: Refuse): void {
  const dropped = new Set<string>();
  const sides = [
    { names: model.rowNames, limits: model.rowMin, none: -Infinity },
    { names: model.rowNames, limits: model.rowMax, none: Infinity },
    { names: model.columnNames, limits: model.columnMin, none: -Infinity },
    { names: model.columnNames, limits: model.columnMax, none: Infinity },
  ];
  for (const { names, limits, none } of sides) {
    for (let k = 0; k < limits.length; k++) {
      if (Math.abs(limits[k]) < INFINITE_MAGNITUDE || limits[k] === none) continue;
      if (limits[k] * none < 0)
        refuse(`${quote(names[k])} has the limit ${limits[k]}, which only JSON can tell from infinity`);
      limits[k] = none;
      dropped.add(names[k]);
    }
  }
  if (dropped.size === 0) return;
  losses.push({
    kind: "numbers",
    message: `a limit of 1e20 or more means none in this format: ${quoteSome([...dropped])}`,
  });
}

/** LP and MPS hold a leader and one follower, with no concessions and no row that has no limit. */
export function checkPortable(model: CompiledModel, format: "lp" | "mps", losses: Loss[], refuse: Refuse): void {
  const { levels, columnNames, rowNames, rowMin, rowMax } = model;
  const formatName = format.toUpperCase();
  const beside = levels.find((_, p) => isAlongside(model, p));
  if (beside)
    refuse(
      `${formatName} cannot hold that level ${quote(beside.name)} is alongside another; write the model as .mlp or JSON`,
    );
  if (levels.length > 2)
    refuse(`${formatName} holds two levels at most, with an aux file; write these ${levels.length} as .mlp or JSON`);
  const conceded = levels.flatMap((level) => Array.from(level.concessions.keys(), (j) => columnNames[j]));
  if (conceded.length > 0) {
    const message = `the concessions on ${quoteSome(conceded)} are dropped; only .mlp, JSON and tables hold them`;
    losses.push({ kind: "concessions", message });
  }
  const freeRows = rowNames.filter((_, i) => rowMin[i] === -Infinity && rowMax[i] === Infinity);
  if (freeRows.length > 0)
    losses.push({ kind: "rows", message: `rows with no limit are left out: ${quoteSome(freeRows)}` });
}

/** What an LP or MPS file holds in a way that some other solvers pass over. */
export function missedByOthers({ name, levels, variables = {} }: MultilevelModel, format: "lp" | "mps"): string[] {
  const warnings: string[] = [];
  if (format === "mps" && levels[0].sense === "max") {
    const readers = "COIN-OR's MPS reader, and so MibS and CBC, ignores OBJSENSE and will minimise";
    warnings.push(`the objective is maximised, but ${readers}; for them, minimise the negated objective`);
  }
  const uneven = Object.keys(variables).filter((variable) => {
    const { min, max, integer } = variables[variable];
    return integer && [min, max].some((bound) => Number.isFinite(bound) && !Number.isInteger(bound));
  });
  if (uneven.length > 0)
    warnings.push(`GLPK solves no model in which an integer variable has a fractional bound: ${quoteSome(uneven)}`);
  const restored = "Echelon restores it from a comment";
  if (name && !isPlainTitle(name))
    warnings.push(`other solvers will not see the model's name ${quote(name)}; ${restored}`);
  for (const [p, level] of levels.entries()) {
    if (level.name === undefined || level.name === `level${p + 1}`) continue;
    if (levels.length > 1 && level.name === AUX_LEVEL_NAMES[p]) continue;
    warnings.push(`other solvers will not see the level's name ${quote(level.name)}; ${restored}`);
  }
  return warnings;
}
