// How each variable's range narrowed on the way to a compromise, and why.
import type { ExactRange, Proof } from "@echelon-lp/exact";
import { levelNames, type NumberFormat } from "@echelon-lp/model/internal";
import type { CompromiseResult, MultilevelModel, Reduction } from "@echelon-lp/multilevel";
import type { Page } from "../terminal/page.js";
import type { TextColumn } from "../terminal/table.js";
import { fractionText } from "./wording.js";

interface RangeRow {
  name: string;
  before: string;
  /** Empty for a variable that no rule was applied to. */
  after: string;
  why: string;
}

const COLUMNS: readonly TextColumn<RangeRow>[] = [
  { heading: "Variable", cell: (row) => row.name },
  { heading: "Ideals span", cell: (row) => row.before },
  { heading: "Narrowed to", cell: (row) => row.after },
  { heading: "Why", cell: (row) => row.why },
];

export function addRanges(
  page: Page,
  model: MultilevelModel,
  { variables, ranges, steps }: CompromiseResult,
  proof: Proof | undefined,
  format: NumberFormat,
): void {
  if (!ranges) return;
  const names = levelNames(model);
  const lastOwned = new Set(model.levels.at(-1)?.controls);
  const reductions = new Map(
    steps.flatMap((step, p) => step.reductions.map((reduction) => [reduction.variable, { reduction, p }] as const)),
  );
  const show = (min: number, max: number, exact: ExactRange | undefined): string => {
    const end = (value: number, fraction?: string | null): string =>
      fraction ? fractionText(fraction, page.verbose) : format(value);
    return `[${end(min, exact?.min)}, ${end(max, exact?.max)}]`;
  };

  const rows = variables.map((name, j): RangeRow => {
    const before = show(ranges.min[j], ranges.max[j], proof?.ranges?.[name]);
    const entry = reductions.get(name);
    if (ranges.min[j] === ranges.max[j]) return { name, before, after: "", why: "it is the same at every ideal" };
    if (!entry) return { name, before, after: "", why: lastOwned.has(name) ? "the last level narrows nothing" : "" };
    const { reduction, p } = entry;
    const after = show(reduction.to.min, reduction.to.max, proof?.steps?.[p]?.ranges[name]);
    const { objective } = model.levels[p];
    const isIgnoredByOwner = !Object.hasOwn(objective, name) || objective[name] === 0;
    const why = reason(reduction, names[reduction.case === "indifferent" && !isIgnoredByOwner ? p + 1 : p], format);
    return { name, before, after: after === before ? "unchanged" : after, why };
  });
  page.section("Ranges");
  page.shortTable(COLUMNS, rows, "range", (row) => (row.after.startsWith("[") ? 2 : row.after === "" ? 0 : 1));
}

/** @param level The variable's owner; for `indifferent`, the level that is. */
function reason({ case: kind, anchor, concession, given }: Reduction, level: string, format: NumberFormat): string {
  const amount = typeof given === "string" ? `${format(concession)} (${given})` : format(concession);
  switch (kind) {
    case "fixed":
      return "it has one value";
    case "indifferent":
      return `${level} is indifferent to it`;
    case "L-alpha":
    case "U-alpha":
      return `${level} concedes ${concession === 0 ? "nothing" : `${amount} from its ideal`}`;
    case "L":
      return `${level} wants it no higher than at its ideal`;
    case "U":
      return `${level} wants it no lower than at its ideal`;
    case "hold":
      return `${level} holds it ${concession === 0 ? "at" : `within ${amount} of`} ${format(anchor)}`;
  }
}
