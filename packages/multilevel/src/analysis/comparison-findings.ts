/** What a reader should know about the differences between the methods. */

import type { CompiledModel } from "@echelon-lp/model";
import { figure, preference, toPoint } from "@echelon-lp/model/internal";
import type { Rule } from "../compromise/index.js";
import type { Analysis } from "./analysis.js";
import { gains, noConcessions } from "./findings.js";
import { solveLastLevel } from "./last-level.js";
import type { ComparisonRow, Finding } from "./types.js";

const RULES: readonly Rule[] = ["paper", "hold"];

/** @param concedes Whether any concession is in force. */
export function comparisonFindings(
  model: CompiledModel,
  rows: readonly ComparisonRow[],
  concedes: boolean,
  analysis: Analysis,
): Finding[] {
  const solved = (method: ComparisonRow["method"]): ComparisonRow | undefined =>
    rows.find((row) => row.method === method && row.status === "optimal");
  const preferences = (row: ComparisonRow, other: ComparisonRow): number[] =>
    model.levels.map((_, p) => preference(model, p, row.objectives[p], other.objectives[p]));
  const stackelberg = solved("stackelberg");
  const agrees = (row: ComparisonRow | undefined): boolean =>
    row !== undefined && stackelberg !== undefined && preferences(row, stackelberg).every((sign) => sign === 0);
  if (RULES.every((rule) => agrees(solved(rule)))) {
    return [
      {
        kind: "methods-agree",
        message: "Both compromise rules and the Stackelberg solution give each level the same value.",
      },
    ];
  }

  const findings: Finding[] = [];
  for (const rule of RULES) {
    const row = solved(rule);
    if (!row) continue;
    const signs = stackelberg ? preferences(row, stackelberg) : [];
    const gainers = [...signs.keys()].filter((p) => signs[p] > 0);
    if (stackelberg && gainers.length > 0 && !signs.includes(-1)) {
      const better = gains(model, gainers, row.objectives, stackelberg.objectives);
      const message = `Cooperation pays: the compromise under the rule ${rule} is better than the Stackelberg solution for ${better}, and worse for none.`;
      findings.push({ kind: "cooperation-pays", message, rule, levels: gainers.map((p) => model.levels[p].name) });
    }
    findings.push(...lastLevelFindings(model, rule, row, rows, analysis));
  }
  if (!concedes && solved("hold")) findings.push(noConcessions(model));
  return findings;
}

/** Whether the last level has its ideal at a compromise, or else would leave it. */
function lastLevelFindings(
  model: CompiledModel,
  rule: Rule,
  row: ComparisonRow,
  rows: readonly ComparisonRow[],
  analysis: Analysis,
): Finding[] {
  const last = model.levels.length - 1;
  const level = model.levels[last];
  const value = row.objectives[last];
  const findings: Finding[] = [];
  if (preference(model, last, rows[last].objectives[last], value) <= 0) {
    const message = `The compromise under the rule ${rule} gives the last level, ${level.name}, its ideal.`;
    findings.push({ kind: "last-level-ideal", message, level: level.name });
  }
  const reaction = solveLastLevel(model, toPoint(model, row.values), analysis);
  if (reaction?.feasible && preference(model, last, reaction.objective, value) > 0) {
    const gain =
      reaction.status === "unbounded"
        ? "improve without end"
        : `get ${figure(reaction.objective)} instead of ${figure(value)}`;
    const message = `The compromise under the rule ${rule} needs an agreement: left to itself, ${level.name} would move and ${gain}.`;
    findings.push({ kind: "not-self-enforcing", message, rule, level: level.name });
  }
  return findings;
}
