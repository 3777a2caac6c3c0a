/** LP text is so permissive that some slips of the pen are valid. These checks find them once the file is read. */
import { quote } from "../text/wording.js";
import type { Cursor } from "./cursor.js";
import type { Token } from "./token.js";

/** A name that reads as a function of what its bracket holds. The writers avoid such names. */
export const FUNCTION_CALL = /^(?:abs|sqrt|exp|log|ln|sin|cos|min|max)\(([^,)]*)/i;

/** CPLEX takes `x/2`, `x²` and `abs(x)` for names. Beside a variable `x`, they are almost surely arithmetic. */
function checkName(cursor: Cursor, name: string, start: number): void {
  const { source, draft } = cursor;
  if (source.text[start] === '"' || !/[/²³()|]|^nan$/i.test(name)) return;
  const place = { start, end: start + name.length };
  if (/^nan$/i.test(name))
    source.fail(place, `${quote(name)} is not a number; for a variable, put it in double quotes`);
  if (name.includes("(") !== name.includes(")")) {
    const isSlip = name.split(/[()]/).some((part) => draft.columnIndex.has(part));
    if (isSlip) source.fail(place, `${quote(name)} has an unmatched bracket; for a name, put it in double quotes`);
    source.warn("name", place, `${quote(name)} is read as one name, with its bracket`);
  }
  const quotient = /^([^/]+)\/[\d.]+$/.exec(name)?.[1];
  const operand =
    quotient ?? /^(.+)[²³]$/.exec(name)?.[1] ?? /^\|(.+)\|$/.exec(name)?.[1] ?? FUNCTION_CALL.exec(name)?.[1];
  if (!operand) return;
  if (!draft.columnIndex.has(operand)) {
    if (!name.includes("(")) source.warn("name", place, `${quote(name)} is read as one name, not as arithmetic`);
    return;
  }
  if (quotient === undefined)
    source.fail(place, `${quote(name)} is not linear; for a name, put it in double quotes`, "unsupported");
  source.fail(
    place,
    `to divide, write ${quote(name.replace("/", " / "))} with spaces; for a name, put it in double quotes`,
  );
}

export function raiseDoubts(cursor: Cursor, onlyOnRight: Set<number>, exponents: Map<string, Token>): void {
  const { source, draft, firstMention } = cursor;
  const names = draft.columnNames;
  const inRows = new Uint8Array(names.length);
  for (let k = 0; k < draft.entries.count; k++) inRows[draft.entries.columns[k]] = 1;
  let byLowerCase: Map<string, string> | undefined;

  for (const [column, name] of names.entries()) {
    const start = firstMention[column];
    const warn = (kind: string, reason: string): void => source.warn(kind, { start, end: start + name.length }, reason);
    checkName(cursor, name, start);
    const [min, max] = [draft.columnMin[column], draft.columnMax[column]];
    if (min === 0 && max < 0) {
      warn("crossed", `${quote(name)} has the upper bound ${max}, but its lower bound is 0 unless it is given one`);
    }
    if (onlyOnRight.has(column) && min === 0 && max === Infinity && !cursor.hasLevels) {
      warn("unit", `${quote(name)} is read as a variable, although it stands only on right-hand sides`);
    }
    if (inRows[column]) continue;
    byLowerCase ??= new Map(names.filter((_, j) => inRows[j]).map((used) => [used.toLowerCase(), used]));
    const twin = byLowerCase.get(name.toLowerCase());
    if (twin !== undefined) warn("case", `${quote(name)} is in no row, and is not the same variable as ${quote(twin)}`);
  }

  for (const [name, token] of exponents) {
    if (!draft.columnIndex.has(name)) continue;
    source.warn(
      "exponent",
      token,
      `this is read as the number ${token.value}; put a space before the variable ${quote(name)}`,
    );
  }
}

/**
 * For a file that GLPK wrote. It names a column once in each sum, but may give two columns one name, since it drops
 * the spaces of fixed MPS and replaces brackets and hyphens.
 */
export function warnOfSharedNames({ source, draft, firstMention }: Cursor): void {
  const { count, rows, columns } = draft.entries;
  const shared = new Set<number>();
  const latestSum = new Int32Array(draft.columnNames.length);
  const visit = (column: number, sum: number): void => {
    if (latestSum[column] === sum) shared.add(column);
    latestSum[column] = sum;
  };
  for (const column of draft.levels[0].columns) visit(column, -1);
  for (let k = 0; k < count; k++) visit(columns[k], rows[k] + 1);
  for (const column of shared) {
    const name = draft.columnNames[column];
    const place = { start: firstMention[column], end: firstMention[column] + name.length };
    const evidence = `${quote(name)} stands twice in one sum, so GLPK may have given two columns this name`;
    source.warn("shared name", place, `${evidence}; they are read as one variable, which changes the answer if so`);
  }
}
