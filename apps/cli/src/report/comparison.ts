// The report of `echelon compare`.

import { figure, figuresBeside, percentage, STATUS_WORDS } from "@echelon-lp/model/internal";
import type { Comparison, ComparisonRow, MultilevelModel } from "@echelon-lp/multilevel";
import { Page } from "../terminal/page.js";
import type { TextColumn } from "../terminal/table.js";
import { byOwner, OWNER_COLUMNS, type OwnedVariable } from "./points.js";
import { STANDINGS_KEY, standingColumns } from "./standings.js";
import { findingText } from "./wording.js";

export function printComparison(model: MultilevelModel, comparison: Comparison, verbose: boolean): void {
  const { status, levels, rows, findings } = comparison;
  const page = new Page(verbose);
  if (status === "complete") page.headline("What each level gets", "strong");
  else page.headline(`What each level gets: ${STATUS_WORDS[status]}`, "caution");
  page.section();
  page.table<ComparisonRow>(
    [
      { heading: "", cell: (row) => row.label },
      ...standingColumns(levels, rows),
      { heading: "Status", cell: statusText },
    ],
    rows,
  );

  const notes = [...failures(rows), ...openBounds(comparison), ...findings.map(findingText)];
  if (notes.length > 0) page.section();
  for (const note of notes) page.bullet(note);

  const answers = rows.filter((row) => row.method !== "ideal" && row.objectives.length > 0);
  if (answers.length > 0) addValues(page, model, answers);
  if (answers.length > 0 && levels.length > 1) {
    page.section();
    page.footnote(STANDINGS_KEY);
  }
  page.print();
}

function statusText({ status, gap, objectives }: ComparisonRow): string {
  const word = status.replace(/^(time|iteration|not|numerical)-/, "$1 ");
  return gap === undefined || objectives.length === 0
    ? word
    : `${word}, gap ${percentage(status === "optimal" ? 0 : gap)}`;
}

function openBounds({ levels, rows }: Comparison): string[] {
  return rows.flatMap(({ status, bound = NaN }) =>
    status !== "optimal" && Number.isFinite(bound)
      ? `The Stackelberg search proved only that ${levels[0].name} can do no better than ${figure(bound)}.`
      : [],
  );
}

/** Each reason for a missing point, once however many rows share it. */
function failures(rows: readonly ComparisonRow[]): string[] {
  const messages = new Set(rows.flatMap((row) => row.message ?? []));
  return [...messages].map((message) => {
    const sharing = rows.filter((row) => row.message === message);
    return sharing.length === 1 ? `${sharing[0].label}: ${message}` : message;
  });
}

/** The variables under each method; for a large model, those on which the methods differ most. */
function addValues(page: Page, model: MultilevelModel, answers: readonly ComparisonRow[]): void {
  const format = figuresBeside(answers.flatMap((row) => Object.values(row.values)));
  const columns = answers.map(
    (row): TextColumn<OwnedVariable> => ({
      heading: row.method,
      align: "number",
      cell: ({ name }) => format(row.values[name]),
    }),
  );
  const spread = ({ name }: OwnedVariable): number => {
    const values = answers.map((row) => row.values[name]);
    return Math.max(...values) - Math.min(...values);
  };
  const variables = byOwner(model);
  const isCut = page.isTooLong(variables);
  page.section(isCut && answers.length > 1 ? "Variables that differ most" : "Variables");
  page.shortTable([...OWNER_COLUMNS.slice(isCut ? 1 : 0), ...columns], variables, "variable", spread);
}
