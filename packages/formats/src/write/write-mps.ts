/** Free MPS, laid out in the fixed columns as far as names and numbers allow. */

import type { CompiledModel } from "@echelon-lp/model";
import { count } from "@echelon-lp/model/internal";
import { INFINITE_MAGNITUDE } from "../common/limits.js";
import type { Loss } from "../common/types.js";
import { NamePool } from "../model/name-pool.js";
import { MPS_SECTIONS, REFUSED_SECTIONS } from "../mps/sections.js";
import { addDecimals } from "../text/numbers.js";
import { quoteSome } from "../text/wording.js";
import { LONGEST_NAME, type NameRule, portableNames } from "./names.js";
import type { PortableFile } from "./write-aux.js";

/** Other readers take a heading for one even where it is indented, and `$`, `*`, `@` or a quote for no name. */
const MPS_NAMES: NameRule = {
  accepts: (name) =>
    name.length <= LONGEST_NAME &&
    /^(?![$*@'"])[!-~]+$/.test(name) &&
    !MPS_SECTIONS.includes(name.toUpperCase()) &&
    !Object.hasOwn(REFUSED_SECTIONS, name.toUpperCase()),
  forbidden: /[^!#%&(-)+-?A-~]/g,
};

function card(type: string, first: string, second: string, value?: number | string): string {
  return ` ${type.padEnd(2)} ${first.padEnd(8)}  ${value === undefined ? second : `${second.padEnd(8)}  ${value}`}`;
}

/** The range from which the reader's decimal arithmetic gets `far` back from `rhs`, in as few digits as do that. */
function rangeText(rhs: number, far: number): string {
  const sign = far < rhs ? "-" : "";
  const exact = addDecimals(String(far), String(-rhs)).replace(/^-/, "");
  const restores = (text: string): boolean => Number(addDecimals(String(rhs), sign + text)) === far;
  const [digits, exponent] = exact.split("e");
  const cut = digits.length > 40 ? `${digits.slice(0, 40)}e${Number(exponent) + digits.length - 40}` : exact;
  return [String(Number(exact)), cut].find(restores) ?? exact;
}

/** An integer column always gets its upper bound, since without one some readers take it to be 1. */
function boundCards(set: string, name: string, min: number, max: number, isInteger: boolean): string[] {
  if (min === max) return [card("FX", set, name, min)];
  if (min === -Infinity && max === Infinity) return [card("FR", set, name)];
  const cards = min === -Infinity ? [card("MI", set, name)] : [];
  if (min > -Infinity && (min !== 0 || max < 0)) cards.push(card("LO", set, name, min));
  if (max < Infinity) cards.push(card("UP", set, name, max));
  else if (isInteger) cards.push(card("PL", set, name));
  return cards;
}

export function writeMps(model: CompiledModel, name: string, losses: Loss[]): PortableFile {
  const { title, columns, rows, rowPool, comments } = portableNames(model, name, MPS_NAMES, losses);
  const { sense, cost, constant } = model.levels[0];
  // A set that shares its name with a row or a column would look like a line without a set.
  const [objective, rhsSet, rangeSet] = ["OBJ", "RHS1", "RNG1"].map((wanted) => rowPool.fresh(wanted));
  const columnPool = new NamePool(columns);
  const boundSet = columnPool.fresh("BND1");
  const [rowCards, columnCards, rhsCards, rangeCards]: string[][] = [[` N  ${objective}`], [], [], []];
  /** By row of the model: the rows that stand for it in the file. */
  const written = rows.map((row) => [row]);
  const split: string[] = [];

  const addRow = (type: string, row: string, rhs: number): void => {
    rowCards.push(` ${type}  ${row}`);
    if (rhs !== 0) rhsCards.push(card("", rhsSet, row, rhs));
  };
  if (constant !== 0) rhsCards.push(card("", rhsSet, objective, -constant));
  for (const [i, row] of rows.entries()) {
    const [min, max] = [model.rowMin[i], model.rowMax[i]];
    if (min === max) addRow("E", row, min);
    else if (min === -Infinity && max === Infinity) written[i] = [];
    else if (min === -Infinity) addRow("L", row, max);
    else if (max === Infinity) addRow("G", row, min);
    else if (min > max || max - min >= INFINITE_MAGNITUDE) {
      split.push(model.rowNames[i]);
      written[i] = [rowPool.fresh(`${row}_min`), rowPool.fresh(`${row}_max`)];
      addRow("G", written[i][0], min);
      addRow("L", written[i][1], max);
    } else {
      // Other readers add in floating point, and lose least when they start from the limit nearer to 0.
      const [type, rhs, far] = Math.abs(min) <= Math.abs(max) ? (["G", min, max] as const) : (["L", max, min] as const);
      addRow(type, row, rhs);
      rangeCards.push(card("", rangeSet, row, rangeText(rhs, far)));
    }
  }
  if (split.length > 0) {
    const which = `${count(split.length, "row")} whose limits cross or lie too far apart (${quoteSome(split)})`;
    losses.push({ kind: "rows", message: `${which} became a "_min" and a "_max" row each` });
  }

  const { starts, indices, values } = model.matrix;
  const isInteger = (j: number): boolean => model.integer?.[j] === 1;
  const markerName = columnPool.fresh("MARKER");
  const marker = (kind: string): string => card("", markerName, "'MARKER'", `${" ".repeat(15)}'${kind}'`);
  for (const [j, column] of columns.entries()) {
    if (isInteger(j) && !isInteger(j - 1)) columnCards.push(marker("INTORG"));
    const before = columnCards.length;
    if (cost[j] !== 0) columnCards.push(card("", column, objective, cost[j]));
    for (let k = starts[j]; k < starts[j + 1]; k++) {
      for (const row of written[indices[k]]) columnCards.push(card("", column, row, values[k]));
    }
    if (columnCards.length === before) columnCards.push(card("", column, objective, 0));
    if (isInteger(j) && !isInteger(j + 1)) columnCards.push(marker("INTEND"));
  }
  const bounds = columns.flatMap((column, j) =>
    boundCards(boundSet, column, model.columnMin[j], model.columnMax[j], isInteger(j)),
  );
  const section = (heading: string, cards: string[]): string[] => (cards.length > 0 ? [heading, ...cards] : []);
  const lines = [
    ...comments.map((comment) => `* ${comment}`),
    `NAME          ${title}`.trimEnd(),
    ...section("OBJSENSE", sense === "max" ? ["    MAX"] : []),
    ...["ROWS", ...rowCards, "COLUMNS", ...columnCards, "RHS", ...rhsCards],
    ...section("RANGES", rangeCards),
    ...section("BOUNDS", bounds),
    "ENDATA\n",
  ];
  return {
    text: lines.join("\n"),
    title,
    columns,
    followerRows: written.filter((_, i) => model.rowLevel[i] === 1).flat(),
  };
}
