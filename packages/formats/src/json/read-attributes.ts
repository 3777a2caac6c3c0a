/**
 * The JSON of javascript-lp-solver and YALPS. Both give each variable a table of attributes; `constraints` limits the
 * total of an attribute, and the objective names one. All variables are non-negative unless listed as unrestricted.
 */
import type { Sense } from "@echelon-lp/kernel";
import { Draft } from "../model/draft.js";
import type { Path } from "../text/path.js";
import { senseOf } from "../text/sense.js";
import type { Source } from "../text/source.js";
import { quote, quoteSome, suggestion } from "../text/wording.js";
import { Fields } from "./fields.js";
import { isObject, type JsonObject, show } from "./values.js";

const DIALECTS = {
  "javascript-lp-solver": { objective: "optimize", sense: "opType", defaultSense: "min" },
  yalps: { objective: "objective", sense: "direction", defaultSense: "max" },
} as const;
type Dialect = keyof typeof DIALECTS;

/** Each library's lists of variables are read in the other's files too: dropping one would change the answer. */
const DECLARATIONS = ["ints", "integers", "binaries", "unrestricted"];
const SOLVER_SETTINGS = ["options", "tolerance", "timeout", "external"];
const LIMIT_KEYS = ["min", "max", "equal"];

class AttributeReader {
  private readonly fields: Fields;
  private readonly draft: Draft;
  private readonly rowOf = new Map<string, number>();
  private readonly attributes = new Set<string>();

  constructor(
    source: Source,
    private readonly root: JsonObject,
    private readonly dialect: Dialect,
  ) {
    this.fields = new Fields(source);
    this.draft = new Draft(source, () => undefined);
  }

  read(): Draft {
    const { fields, draft, root } = this;
    const keys = DIALECTS[this.dialect];
    const known = [keys.objective, keys.sense, "variables", "constraints", ...DECLARATIONS, ...SOLVER_SETTINGS];
    for (const key of ["variables", "constraints"]) {
      const typo = root[key] === undefined && Object.keys(root).find((given) => suggestion(given, [key]));
      if (typo) fields.fail([typo], `unknown key ${quote(typo)}${suggestion(typo, [key])}`);
    }
    fields.warnOfUnknownKeys(root, [...known, "name", "$schema"], []);
    if (typeof root.name === "string") draft.name = root.name;
    const objective = this.readObjective();
    for (const [name, limits, steps] of fields.entries(
      root.constraints ?? {},
      ["constraints"],
      "limits by attribute",
    )) {
      this.readConstraint(name, limits, ["constraints", ...steps]);
    }
    for (const [name, table, steps] of fields.entries(root.variables, ["variables"], "attributes by variable")) {
      this.readVariable(name, table, ["variables", ...steps], objective);
    }
    for (const key of DECLARATIONS) this.readDeclaration(key);
    this.finish(objective);
    this.noteDropped(objective);
    return draft;
  }

  /** Sets the sense, and returns the objective's attribute. */
  private readObjective(): string | undefined {
    const { fields, root } = this;
    const keys = DIALECTS[this.dialect];
    const level = this.draft.addLevel();
    const objective = root[keys.objective];
    level.sense = root[keys.sense] == null ? keys.defaultSense : this.sense(root[keys.sense], [keys.sense]);
    if (!isObject(objective)) return objective == null ? undefined : fields.name(objective, [keys.objective]);
    const names = Object.keys(objective);
    if (names.length > 1) fields.fail([keys.objective], "several objectives at once are not supported", "unsupported");
    if (names.length === 1) level.sense = this.sense(objective[names[0]], [keys.objective, names[0]]);
    return names[0];
  }

  private sense(value: unknown, path: Path): Sense {
    const [max, min] = this.dialect === "yalps" ? ["maximize", "minimize"] : ["max", "min"];
    const sense = senseOf(value) ?? this.fields.fail(path, `expected "${max}" or "${min}", found ${show(value)}`);
    if (value !== max && value !== min && sense !== DIALECTS[this.dialect].defaultSense) {
      this.fields.warn("sense", path, `${show(value)} is read as meant, but ${this.dialect} would do the opposite`);
    }
    return sense;
  }

  private readConstraint(name: string, limits: unknown, path: Path): void {
    const fields: Fields = this.fields;
    const { draft } = this;
    if (!isObject(limits)) fields.fail(path, `expected limits such as { "max": 10 }, found ${show(limits)}`);
    const soft = ["weight", "priority"].find((key) => limits[key] != null);
    if (soft) fields.fail([...path, soft], "soft constraints (weight and priority) are not supported", "unsupported");
    fields.warnOfUnknownKeys(limits, LIMIT_KEYS, path);
    const limit = (key: string, none: number): number => {
      const value = limits[key] == null ? none : Fields.number(limits[key]);
      if (Number.isFinite(value) || (value === none && key !== "equal")) return value;
      return fields.fail([...path, key], `expected a number, or null for no limit, found ${show(limits[key])}`);
    };
    const isEquality = limits.equal != null;
    if (isEquality && (limits.min != null || limits.max != null)) {
      fields.warn("equal", path, '"equal" is given, so "min" and "max" are ignored');
    }
    const row = this.rowOf.get(name) ?? draft.addRow(fields.name(name, path), -Infinity, Infinity);
    this.rowOf.set(name, row);
    draft.rowMin[row] = Math.max(draft.rowMin[row], limit(isEquality ? "equal" : "min", -Infinity));
    draft.rowMax[row] = Math.min(draft.rowMax[row], limit(isEquality ? "equal" : "max", Infinity));
  }

  private readVariable(name: string, table: unknown, path: Path, objective: string | undefined): void {
    const { fields, draft } = this;
    if (draft.columnIndex.has(name)) fields.fail(path, `the variable ${quote(name)} is given twice`);
    const column = draft.column(fields.name(name, path));
    const entries = fields.entries(table, path, "coefficients by attribute");
    if (Array.isArray(table) && new Set(entries.map(([attribute]) => attribute)).size < entries.length) {
      fields.fail(path, `an attribute of ${quote(name)} is given twice`);
    }
    for (const [attribute, written, steps] of entries) {
      const row = this.rowOf.get(attribute);
      draft.checkName(attribute);
      this.attributes.add(attribute);
      // An attribute that nothing limits may hold anything, such as a description.
      if (row === undefined && attribute !== objective) continue;
      const value = written === null ? 0 : Fields.number(written);
      if (!Number.isFinite(value)) fields.fail([...path, ...steps], `expected a finite number, found ${show(written)}`);
      if (row !== undefined) draft.addEntry(row, column, value);
      if (attribute === objective) this.addCost(column, value);
    }
  }

  private addCost(column: number, cost: number): void {
    this.draft.levels[0].columns.push(column);
    this.draft.levels[0].costs.push(cost);
  }

  /** `true` for all variables, a list of names, or an object in which the chosen names are truthy. */
  private readDeclaration(key: string): void {
    const { fields, draft } = this;
    const given = this.root[key] ?? false;
    let names: string[];
    if (typeof given === "boolean") names = given ? draft.columnNames : [];
    else if (Array.isArray(given)) names = given.map((name, k) => fields.name(name, [key, k]));
    else names = fields.entries(given, [key], "the names of variables").flatMap(([name, on]) => (on ? [name] : []));
    for (const name of names) {
      const column = draft.columnIndex.get(name);
      if (column === undefined) fields.warn("variable", [key], `there is no variable ${quote(name)}`);
      else if (key === "unrestricted") draft.columnMin[column] = -Infinity;
      else draft.markInteger(column, { path: key });
      if (column !== undefined && key === "binaries") draft.columnMax[column] = 1;
    }
  }

  private noteDropped(objective: string | undefined): void {
    const { draft, root } = this;
    if (objective !== undefined) draft.dropObjectiveName(objective);
    const unused = [...this.attributes].filter((name) => name !== objective && !this.rowOf.has(name));
    if (unused.length > 0) draft.dropped.add(`attributes with no limit are dropped: ${quoteSome(unused)}`);
    const settings = SOLVER_SETTINGS.filter((key) => root[key] != null);
    if (settings.length > 0) draft.dropped.add(`the solver's settings are dropped: ${quoteSome(settings)}`);
  }

  private finish(objective: string | undefined): void {
    const { fields, draft, attributes } = this;
    const transposed = "; each variable lists its attributes, not the other way round";
    if (objective !== undefined && !attributes.has(objective) && this.dialect === "javascript-lp-solver") {
      const column = draft.columnIndex.get(objective);
      if (column !== undefined) this.addCost(column, 1);
    }
    if (draft.levels[0].costs.every((cost) => cost === 0)) {
      const why =
        objective === undefined
          ? "none is named"
          : `no variable has a cost in ${quote(objective)}${suggestion(objective, attributes, transposed)}`;
      fields.warn("objective", [DIALECTS[this.dialect].objective], `the objective is 0: ${why}`);
    }
    for (const name of this.rowOf.keys()) {
      if (attributes.has(name)) continue;
      const advice = (): string =>
        draft.columnIndex.has(name)
          ? `; to bound that variable, give it the attribute ${quote(name)}: 1`
          : suggestion(name, attributes, transposed);
      draft.source.warn(
        "empty row",
        { path: "constraints" },
        () => `the row ${quote(name)} is empty: no variable has that attribute${advice()}`,
      );
    }
  }
}

export function readAttributes(source: Source, root: JsonObject, dialect: Dialect): Draft {
  return new AttributeReader(source, root, dialect).read();
}
