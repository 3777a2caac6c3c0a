// Why there is no answer.
import type { Conflict, Limit, Terms } from "@echelon-lp/kernel";
import { nameRows } from "@echelon-lp/kernel/internal";
import { figure, RELATIONS } from "@echelon-lp/model/internal";
import type { Diagnosis, MultilevelModel } from "@echelon-lp/multilevel";
import type { Page } from "../terminal/page.js";
import type { TextColumn } from "../terminal/table.js";

/** A row is cut short once its terms take this many characters. */
const LONGEST_SUM = 36;

export function addDiagnosis(page: Page, model: MultilevelModel, diagnosis: Diagnosis): void {
  page.section();
  page.paragraph(diagnosis.message);
  if (diagnosis.kind === "conflict") addConflict(page, model, diagnosis.conflict, "bound");
  if (diagnosis.kind === "narrowing") addConflict(page, model, diagnosis.conflict, "range");
  if (diagnosis.kind === "unbounded") addDirection(page, diagnosis.direction);
}

/** The limits written out, so that the reader can see them clash without opening the model. */
function addConflict(page: Page, model: MultilevelModel, { rows, bounds }: Conflict, boundKind: string): void {
  const constraints = [...model.levels, model].flatMap((owner) => owner.constraints ?? []);
  const termsOf = new Map(nameRows(constraints.map((row) => row.name)).map((name, i) => [name, constraints[i].terms]));
  const longest = page.verbose ? Infinity : LONGEST_SUM;
  const limits = [
    ...rows.map((limit) => ({ ...limit, kind: "row", sum: sumText(termsOf.get(limit.name) ?? {}, longest) })),
    ...bounds.map((limit) => ({ ...limit, kind: boundKind, sum: limit.name })),
  ];
  if (limits.length === 0) return;
  const columns: TextColumn<Limit & { kind: string; sum: string }>[] = [
    { heading: "Kind", cell: (limit) => limit.kind },
    { heading: "Name", cell: (limit) => limit.name },
    { heading: "Limit", cell: (limit) => `${limit.sum} ${RELATIONS[limit.side]} ${figure(limit.value)}` },
  ];
  page.section("In conflict");
  page.shortTable(columns, limits, "limit");
}

/** `3 x - y`, ending in `+ ...` where it would be longer than `longest`. */
function sumText(terms: Terms, longest: number): string {
  let text = "";
  for (const [name, coefficient] of Object.entries(terms)) {
    if (coefficient === 0) continue;
    if (text.length >= longest) return `${text} + ...`;
    const sign = text === "" ? (coefficient < 0 ? "-" : "") : coefficient < 0 ? " - " : " + ";
    text += `${sign}${Math.abs(coefficient) === 1 ? "" : `${figure(Math.abs(coefficient))} `}${name}`;
  }
  return text || "0";
}

function addDirection(page: Page, direction: Record<string, number>): void {
  const rates = Object.entries(direction);
  if (rates.length < 2) return;
  const columns: TextColumn<[name: string, rate: number]>[] = [
    { heading: "Variable", cell: ([name]) => name },
    { heading: "Rate", align: "number", cell: ([, rate]) => figure(rate) },
  ];
  page.section("The direction");
  page.shortTable(columns, rates, "variable", ([, rate]) => Math.abs(rate));
}
