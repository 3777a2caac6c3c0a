import { nameRows } from "@echelon-lp/kernel/internal";
import { count } from "@echelon-lp/model/internal";
import { type Draft, type DraftLevel, emptyLevel } from "../model/draft.js";
import type { Source } from "../text/source.js";
import { quote, suggestion } from "../text/wording.js";
import { addInterdiction } from "./interdiction.js";
import { type AuxList, parseAux, type Word } from "./parse.js";

export const AUX_LEVEL_NAMES = ["leader", "follower"];

const isIndex = (word: Word): boolean => /^\d+$/.test(word.text);

/**
 * The numbers of the listed columns or rows. Where names are numbers too, a list of numbers after `LC` or `LR` holds
 * indices if they all fit, and any other list holds names.
 */
function resolve(
  source: Source,
  { items, count: announced }: AuxList,
  names: string[],
  what: string,
  inSections: boolean,
): number[] {
  const byName = new Map(names.map((name, k) => [name, k]));
  const byIndex = !inSections && items.every((word) => isIndex(word) && Number(word.text) < names.length);
  if (
    byIndex &&
    items.every(({ text }) => byName.has(text)) &&
    items.some(({ text }) => byName.get(text) !== Number(text))
  ) {
    source.warn("indices", items[0], `these numbers are read as indices from 0, although ${what}s have them as names`);
  }
  // Names and indices may be mixed, unless a number could be either.
  const onlyNames = !byIndex && items.some(({ text }) => byName.has(text)) && names.some((name) => /^\d+$/.test(name));
  const seen = new Set<number>();
  for (const word of items) {
    let number = byIndex ? undefined : byName.get(word.text);
    if (number === undefined && (!isIndex(word) || onlyNames)) {
      source.fail(word, `the model has no ${what} ${quote(word.text)}${suggestion(word.text, names)}`);
    }
    number ??= Number(word.text);
    if (number >= names.length) {
      const has = `the model has ${count(names.length, what)}, numbered from 0${what === "row" ? " without the objective" : ""}`;
      source.fail(word, `${what} index ${word.text.slice(0, 20)} is out of range: ${has}`);
    }
    if (seen.has(number)) source.fail(word, `the ${what} ${quote(names[number])} is listed twice`);
    seen.add(number);
  }
  if (announced !== undefined && Number(announced.text) !== items.length) {
    source.fail(
      announced,
      `this announces ${count(Number(announced.text), what)} for the follower, but the file lists ${items.length}`,
    );
  }
  return [...seen];
}

/** Splits a one-level draft in two. What the aux file lists is the follower's, and the rest the leader's. */
export function applyAux(draft: Draft, source: Source): void {
  const aux = parseAux(source);
  // Default names go by position, and the split changes the rows' order.
  for (const [row, name] of nameRows(draft.rowNames).entries()) draft.rowNames[row] = name;
  const numbering = aux.interdiction
    ? addInterdiction(draft, source, aux.interdiction)
    : { columns: [...draft.columnNames.keys()], rows: [...draft.rowNames.keys()] };
  const listed = (list: AuxList, order: number[], names: string[], what: string): number[] => {
    const inOrder = order.map((k) => names[k]);
    return resolve(source, list, inOrder, what, aux.inSections).map((place) => order[place]);
  };
  const columns = listed(aux.columns, numbering.columns, draft.columnNames, "column");
  const rows = listed(aux.rows, numbering.rows, nameRows(draft.rowNames), "row");
  if (aux.costs.length !== columns.length) {
    const reason = `the follower has ${count(columns.length, "column")} but ${count(aux.costs.length, "cost")}`;
    source.fail(aux.columns.count ?? aux.columns.items[0], `${reason}; each LC needs one LO`);
  }
  if (columns.length === 0 && aux.columns.count === undefined)
    source.fail(undefined, "the aux file lists no column for the follower");

  const [leader] = draft.levels;
  const followed = new Set(columns);
  const follower: DraftLevel = { ...emptyLevel(), sense: aux.sense, controls: columns, columns, costs: aux.costs };
  leader.controls = Array.from(draft.columnNames.keys()).filter((column) => !followed.has(column));
  [leader.name, follower.name] = AUX_LEVEL_NAMES;
  draft.levels.push(follower);
  for (const row of rows) draft.rowLevel[row] = 1;
  draft.name ||= aux.name;
}
