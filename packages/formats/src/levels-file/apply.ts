/** Lays the hierarchy of a levels file over a model that has been read. */

import type { Constraint, Terms, Variable } from "@echelon-lp/kernel";
import type { Level, MultilevelModel } from "@echelon-lp/model";
import { count } from "@echelon-lp/model/internal";
import { LIMITS } from "../common/limits.js";
import type { Draft } from "../model/draft.js";
import { toModel } from "../model/draft-to-model.js";
import { closeRecord, openRecord } from "../model/records.js";
import { validate } from "../model/validate.js";
import { addAsWritten, multiplyAsWritten } from "../text/numbers.js";
import type { Source } from "../text/source.js";
import { quoteSome } from "../text/wording.js";
import { BaseModel, type LinearSum } from "./base-model.js";
import { UNCLAIMED } from "./claims.js";
import type { LevelsCursor } from "./levels-cursor.js";
import { LevelsReader } from "./parse.js";

/** Gives a function that replaces each row in a sum by its left side. */
function expander({ leftSides, draft }: LevelsCursor): (written: Terms) => { terms: Terms; constant: number } {
  let nonZeros = 0;
  return (written) => {
    const terms = openRecord<number>();
    let constant = 0;
    for (const [name, factor] of Object.entries(written)) {
      const sum: LinearSum = leftSides.get(name) ?? { terms: { [name]: 1 } };
      for (const [variable, value] of Object.entries(sum.terms)) {
        draft.checkNonZeros(++nonZeros);
        terms[variable] = addAsWritten(terms[variable] ?? 0, multiplyAsWritten(factor, value));
      }
      constant = addAsWritten(constant, multiplyAsWritten(factor, sum.constant ?? 0));
    }
    return { terms: closeRecord(terms), constant };
  };
}

/** The bounds and integer marks of the model, with those of the variables that the levels file names. */
function mergedVariables(base: MultilevelModel, own: MultilevelModel, draft: Draft): MultilevelModel["variables"] {
  const variables = Object.assign(openRecord<Variable>(), base.variables);
  for (const name of draft.columnNames) delete variables[name];
  return closeRecord(Object.assign(variables, own.variables));
}

/** Warns if the model's own levels are replaced, and returns what else of its file the result does not hold. */
function noteDropped({ levels }: MultilevelModel, draft: Draft | undefined, reader: LevelsReader): string[] {
  const { source, leftSides } = reader.cursor;
  if (levels.length > 1 || levels[0].concessions)
    source.warn("levels", undefined, "these levels replace the model's own, with their concessions");
  // An `N` row that the levels file uses is no longer dropped.
  if (draft) draft.freeRows = draft.freeRows.filter(({ name }) => !leftSides.has(name));
  const isUsed = reader.takenObjectives.size > 0 || leftSides.has(draft?.objectiveName ?? "");
  return isUsed || levels.length > 1 ? [] : ["no level has the model's own objective, which is dropped"];
}

/** @param draft The model as it was read, which knows the rows that a model does not keep. */
export function applyLevels(
  model: MultilevelModel,
  draft: Draft | undefined,
  source: Source,
): { model: MultilevelModel; dropped: string[] } {
  const base = new BaseModel(model, draft);
  const reader = new LevelsReader(source, base);
  const locate = reader.read();
  const own = toModel(reader.cursor.draft);
  const { owners } = reader.claims;
  const names = base.names.variable.list;
  if (own.levels.length * names.length > LIMITS.costs)
    source.failAtLimit(undefined, LIMITS.costs, "levels times variables");
  const unowned = names.filter((_, j) => owners.variable[j] === UNCLAIMED);
  if (unowned.length > 0) {
    const which = `${count(unowned.length, "variable")} of the model (${quoteSome(unowned)})`;
    source.fail(undefined, `no level controls ${which}; "Controls *" gives a level all that are left`);
  }

  const byLevel = <Item>(items: readonly Item[], ownerOf: Int32Array): Item[][] => {
    const groups = own.levels.map((): Item[] => []);
    for (const [k, item] of items.entries()) if (ownerOf[k] >= 0) groups[ownerOf[k]].push(item);
    return groups;
  };
  const [controls, claimed] = [byLevel(names, owners.variable), byLevel(base.rows, owners.row)];
  const expand = expander(reader.cursor);
  const addedRow = ({ min, max, ...row }: Constraint): Constraint => {
    const { terms, constant } = expand(row.terms);
    const moved = (limit: number): number => addAsWritten(limit, -constant);
    return { ...row, terms, ...(min != null && { min: moved(min) }), ...(max != null && { max: moved(max) }) };
  };
  const levels = own.levels.map(({ constant: given = 0, constraints: added = [], ...level }, p): Level => {
    const taken = model.levels.at(reader.takenObjectives.get(p) ?? model.levels.length);
    const { terms, constant = 0 } = taken
      ? { terms: taken.objective, constant: taken.constant }
      : expand(level.objective);
    const sum = addAsWritten(given, constant);
    const constraints = [...claimed[p], ...added.map(addedRow)];
    return {
      ...level,
      sense: taken?.sense ?? level.sense,
      controls: controls[p],
      objective: terms,
      ...(sum !== 0 && { constant: sum }),
      ...(constraints.length > 0 && { constraints }),
    };
  });
  const name = own.name ?? model.name;
  const variables = mergedVariables(model, own, reader.cursor.draft);
  const constraints = [...base.rows.filter((_, i) => owners.row[i] < 0), ...(own.constraints ?? []).map(addedRow)];
  return {
    model: validate(source, { ...(name && { name }), variables, levels, constraints }, locate),
    dropped: noteDropped(model, draft, reader),
  };
}
