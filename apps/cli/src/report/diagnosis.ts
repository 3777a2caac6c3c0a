// Why there is no answer.
import type { Conflict, Limit } from "@echelon-lp/kernel";
import type { Diagnosis } from "@echelon-lp/multilevel";
import type { Page } from "../terminal/page.js";
import type { Column } from "../terminal/table.js";
import { figure } from "./numbers.js";
import { RELATIONS } from "./wording.js";

export function addDiagnosis(page: Page, diagnosis: Diagnosis): void {
  page.section();
  page.paragraph(diagnosis.message);
  if (diagnosis.kind === "conflict") addConflict(page, diagnosis.conflict, "bound");
  if (diagnosis.kind === "narrowing") addConflict(page, diagnosis.conflict, "range");
  if (diagnosis.kind === "unbounded") addDirection(page, diagnosis.direction);
}

function addConflict(page: Page, { rows, bounds }: Conflict, boundKind: string): void {
  const limits = [
    ...rows.map((limit) => ({ ...limit, kind: "row" })),
    ...bounds.map((limit) => ({ ...limit, kind: boundKind })),
  ];
  if (limits.length === 0) return;
  const columns: Column<Limit & { kind: string }>[] = [
    { heading: "Kind", cell: (limit) => limit.kind },
    { heading: "Name", cell: (limit) => limit.name },
    { heading: "", cell: (limit) => RELATIONS[limit.side] },
    { heading: "Limit", align: "number", cell: (limit) => figure(limit.value) },
  ];
  page.section("In conflict");
  page.shortTable(columns, limits, "limit");
}

function addDirection(page: Page, direction: Record<string, number>): void {
  const rates = Object.entries(direction);
  if (rates.length < 2) return;
  const columns: Column<[name: string, rate: number]>[] = [
    { heading: "Variable", cell: ([name]) => name },
    { heading: "Rate", align: "number", cell: ([, rate]) => figure(rate) },
  ];
  page.section("The direction");
  page.shortTable(columns, rates, "variable", ([, rate]) => Math.abs(rate));
}
