import { ModelError } from "@echelon-lp/kernel";
import { checkKeys, show } from "@echelon-lp/kernel/internal";
import { checkChoice, checkList, checkName, checkRecord, checkType, member } from "../checks.js";
import type { CompiledLevel, CompiledModel } from "../compiled-model.js";
import { levelDepths } from "../hierarchy.js";
import type { Concession, Level, MultilevelModel } from "../model.js";
import { levelNames } from "../wording.js";
import { Columns, noOwner, termError } from "./columns.js";
import { checkConcession } from "./concession.js";
import { compileRows } from "./rows.js";

const MODEL_KEYS = ["$schema", "name", "variables", "levels", "constraints"];
const LEVEL_KEYS = ["name", "alongside", "sense", "controls", "objective", "constant", "constraints", "concessions"];

/**
 * Checks a model and turns it into arrays. Limits that cross are not an error: such a model is infeasible. Every
 * number is kept as given, a rounding residue too.
 *
 * @throws ModelError with the path of the fault, and a reason that names the level, row or variable.
 * @example
 * const { columnNames, matrix } = compileModel({ levels: [{ sense: "max", controls: ["x"], objective: { x: 1 } }] });
 */
export function compileModel(model: MultilevelModel): CompiledModel {
  checkRecord(model, "model", "a model with levels");
  checkKeys(model, MODEL_KEYS, "");
  if (model.name !== undefined && typeof model.name !== "string") checkName(model.name, "name");
  const names = nameLevels(model.levels);
  const columns = new Columns(model, names);
  const depths = levelDepths(model);
  const n = columns.names.length;
  // The pages of one large array get memory only once they are written, and many small levels write few of them.
  const costs = new Float64Array(names.length * n);
  return {
    levels: model.levels.map((level, p) => ({
      name: names[p],
      depth: depths[p],
      ...compileObjective(level, p, names, columns, costs.subarray(p * n, (p + 1) * n)),
      concessions: compileConcessions(level, p, names, columns),
    })),
    columnNames: columns.names,
    columnLevel: columns.level,
    columnMin: columns.min,
    columnMax: columns.max,
    ...(columns.integer.includes(1) && { integer: columns.integer }),
    ...compileRows(model, columns),
  };
}

function nameLevels(levels: Level[]): string[] {
  checkList(levels, "levels", "levels, the leader first");
  if (levels.length === 0) throw new ModelError("levels", "a model needs at least one level");
  const taken = new Set<string>();
  for (const [p, level] of levels.entries()) {
    checkRecord(level, `levels[${p}]`, "a level with a sense, controls and an objective");
    checkKeys(level, LEVEL_KEYS, `levels[${p}]`);
    if (level.alongside !== undefined) checkType(level.alongside, "boolean", `levels[${p}].alongside`);
    if (level.name === undefined) continue;
    checkName(level.name, `levels[${p}].name`);
    if (taken.has(level.name)) throw new ModelError(`levels[${p}].name`, `two levels are called ${show(level.name)}`);
    taken.add(level.name);
  }
  if (levels[0].alongside)
    throw new ModelError("levels[0].alongside", "the first level has no level before it to be alongside");
  return levelNames({ levels });
}

function compileObjective(
  level: Level,
  p: number,
  names: readonly string[],
  columns: Columns,
  cost: Float64Array,
): Pick<CompiledLevel, "sense" | "cost" | "terms" | "constant"> {
  const { sense, objective, constant = 0 } = level;
  const path = `levels[${p}]`;
  const place = `the objective of level ${show(names[p])}`;
  checkChoice(sense, ["min", "max"], `${path}.sense`);
  checkRecord(objective, `${path}.objective`, `${place} as coefficients by variable`);
  if (!Number.isFinite(constant)) {
    throw new ModelError(
      `${path}.constant`,
      `the constant in ${place} must be a finite number, but is ${show(constant)}`,
    );
  }
  for (const name of Object.keys(objective)) {
    const column = columns.index.get(name);
    const value = objective[name];
    if (column === undefined || !Number.isFinite(value))
      throw termError(columns, `${path}.objective`, name, value, place);
    cost[column] = value;
  }
  if (!level.alongside) return { sense, cost, constant };
  const indices = Object.keys(objective)
    .map((name) => Number(columns.index.get(name)))
    .filter((j) => cost[j] !== 0)
    .sort((a, b) => a - b);
  return { sense, cost, terms: { of: cost, indices, values: indices.map((j) => cost[j]) }, constant };
}

function compileConcessions(
  level: Level,
  p: number,
  names: readonly string[],
  columns: Columns,
): Map<number, Concession> {
  const { concessions = {} } = level;
  const path = `levels[${p}].concessions`;
  checkRecord(concessions, path, "concessions by variable");
  const compiled = new Map<number, Concession>();
  for (const name of Object.keys(concessions)) {
    const column = columns.index.get(name);
    if (column === undefined) throw noOwner(path, name);
    if (columns.level[column] !== p) {
      const owner = show(names[columns.level[column]]);
      const reason = `level ${show(names[p])} cannot concede on ${show(name)}, which level ${owner} controls`;
      throw new ModelError(member(path, name), reason);
    }
    compiled.set(column, checkConcession(concessions[name], member(path, name), `the concession on ${show(name)}`));
  }
  return compiled;
}
