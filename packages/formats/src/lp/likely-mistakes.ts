/** LP text is so permissive that some slips of the pen are valid. These checks find them once the file is read. */

import type { Place } from "../text/source.js";
import { quote, quoteSome, suggestion } from "../text/wording.js";
import { warnOfMarkedName } from "./comment-marks.js";
import type { Cursor } from "./cursor.js";
import { typeNamed } from "./keywords.js";
import { FUNCTION_CALL } from "./spelling.js";
import type { Token } from "./token.js";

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

/** Dots alone, in a list or in a range such as `x1..x3`. Other names may hold dots. */
const ELLIPSIS = /[…⋯]|(?:^|,)\.{2,}(?:,|$)|^\.{3}[a-z]|[a-z]\d*\.{3}$|^([a-zA-Z_]+)\d+\.{2,}\1(?:\d+|[a-z])$/;

/** Warns of a variable that is likely no more than a slip: a unit, a comment, or a misspelt name in a bound. */
function checkStrayVariable(cursor: Cursor, column: number, place: Place, isOnlyOnRight: boolean): void {
  const { source, draft, mentions, listings } = cursor;
  const name = draft.columnNames[column];
  if (isOnlyOnRight && draft.columnMin[column] === 0 && draft.columnMax[column] === Infinity) {
    if (listings[column] === 0 && typeNamed(cursor.after({ end: place.start }))) {
      const readings = `${quote(name)} may be a variable of the right-hand side or declare the variables before it`;
      source.fail(place, `${readings}; to declare, write ${quote(`x ${name}`)} on a line of its own`);
    }
    source.warn("unit", place, `${quote(name)} is read as a variable, although it stands only on right-hand sides`);
  } else if (listings[column] === mentions[column] && cursor.writer === undefined) {
    // Programs list the unused variables of a model, so only typed text is suspected.
    const used = (): string[] => draft.columnNames.filter((_, j) => listings[j] < mentions[j]);
    source.warn(
      "unused",
      place,
      () => `${quote(name)} is a new variable, in no row or objective${suggestion(name, used())}`,
    );
  } else if (mentions[column] === 1 || draft.columnIndex.has(name.slice(1)))
    warnOfMarkedName(cursor, name, place.start);
}

/**
 * Warns of each variable that is likely a mistake, and refuses one that almost surely is.
 * @param onlyOnRight The columns that stand on right-hand sides only.
 * @param exponents Constants such as `3e1`, by the variable that they would hold if they were products.
 */
export function checkForMistakes(cursor: Cursor, onlyOnRight: Set<number>, exponents: Map<string, Token>): void {
  const { source, draft, firstMention, mentions } = cursor;
  const names = draft.columnNames;
  const inRows = new Uint8Array(names.length);
  for (let k = 0; k < draft.entries.count; k++) inRows[draft.entries.columns[k]] = 1;
  let byLowerCase: Map<string, string> | undefined;

  for (const [column, name] of names.entries()) {
    const start = firstMention[column];
    const place = { start, end: start + name.length };
    if (cursor.naming !== cursor.writer || mentions[column] === 1) checkName(cursor, name, start);
    const [min, max] = [draft.columnMin[column], draft.columnMax[column]];
    if (min === 0 && max < 0) {
      const reason = `${quote(name)} has the upper bound ${max}, but its lower bound is 0 unless it is given one`;
      source.warn("crossed", place, reason);
    }
    if (!inRows[column])
      byLowerCase ??= new Map(names.filter((_, j) => inRows[j]).map((used) => [used.toLowerCase(), used]));
    const twin = inRows[column] ? undefined : byLowerCase?.get(name.toLowerCase());
    if (twin !== undefined) {
      source.warn("case", place, `${quote(name)} is in no row, and is not the same variable as ${quote(twin)}`);
    } else if (ELLIPSIS.test(name) && source.text[start] !== '"') {
      const reason = `${quote(name)} is read as one variable; write out the variables that the dots stand for`;
      source.warn("ellipsis", place, reason);
    } else if (draft.levels[0].controls === undefined) {
      // With `Controls`, a stray variable has no owner and is refused for that.
      checkStrayVariable(cursor, column, place, onlyOnRight.has(column));
    }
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

/** JuMP's `print` shows bounds as rows, and shows none for a free variable. */
export function warnOfPrintedFreeVariables({ source, draft, listings }: Cursor): void {
  if (!/^M(?:ax|in) .*\r?\nSubject to\r?\n/.test(source.text)) return;
  const { starts, indices } = draft.entries.groupBy("row", draft.rowNames.length);
  const bounded = new Set<number>();
  for (const [row, min] of draft.rowMin.entries()) {
    if (starts[row + 1] === starts[row] + 1 && min > -Infinity) bounded.add(indices[starts[row]]);
  }
  const isDeclared = (j: number): boolean =>
    listings[j] > 0 && !(draft.integers.has(j) && draft.columnMax[j] === Infinity);
  const names = draft.columnNames.filter((_, j) => !bounded.has(j) && !isDeclared(j));
  if (names.length === 0) return;
  const advice = `if JuMP printed this, they are free there, so add ${quote(`${names[0]} free`)}`;
  source.warn(
    "free",
    undefined,
    `variables with no lower bound are read as non-negative (${quoteSome(names)}); ${advice}`,
  );
}

/**
 * These solvers name a column once in each sum and each section, but may give two columns one name. Gurobi and CPLEX
 * allow it in a model, and GLPK drops the spaces of fixed MPS and replaces brackets and hyphens.
 */
export function warnOfSharedNames({ source, draft, firstMention, listedTwice, writer }: Cursor): void {
  if (writer !== "GLPK" && writer !== "Gurobi" && writer !== "CPLEX") return;
  const { count, rows, columns } = draft.entries;
  const shared = new Set(listedTwice);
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
    const evidence = `${quote(name)} stands twice in one sum or section, so ${writer} may have given two columns one name`;
    source.warn("shared name", place, `${evidence}; they are read as one variable, which changes the answer if so`);
  }
}
