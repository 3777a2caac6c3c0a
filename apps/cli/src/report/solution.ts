// The report of `echelon solve`: the answer first, then what to know about it, then the detail.
import type { Proof } from "@echelon-lp/exact";
import type { Status } from "@echelon-lp/kernel";
import {
  count,
  figure,
  figuresBeside,
  holdsAnswer,
  type NumberFormat,
  percentage,
  RELATIONS,
  STATUS_WORDS,
  wholePercentage,
} from "@echelon-lp/model/internal";
import type { BindingRow, Explanation, LevelStanding, StackelbergResult } from "@echelon-lp/multilevel";
import { isBalanced, isCompromise } from "@echelon-lp/multilevel/internal";
import { exitCodeOf, NO_SOLUTION, SOLVED } from "../exit-code.js";
import { Page } from "../terminal/page.js";
import type { TextColumn } from "../terminal/table.js";
import type { Answer } from "./answer.js";
import { addShares, balancedTitle, shareKey } from "./balanced.js";
import { addDiagnosis } from "./diagnosis.js";
import { addBetterPoint, addVariables, levelTable } from "./points.js";
import { addRanges } from "./ranges.js";
import { findingText, fractionText, integerCount, modelSize, SATISFACTION_KEY } from "./wording.js";

/** The objective of a plain LP is compared with other solvers', which print about this many digits. */
const OBJECTIVE_DIGITS = 10;

const SEARCH_WORDS: Partial<Record<Status, string>> = {
  "epsilon-optimal": "within the gap",
  "iteration-limit": "stopped at the node limit",
};

export function printSolution(answer: Answer, verbose: boolean): void {
  const { model, result, explanation, proof } = answer;
  const page = new Page(verbose);
  const code = exitCodeOf(result.status);
  page.headline(headline(answer), code === SOLVED ? "good" : code === NO_SOLUTION ? "bad" : "caution");

  const numbers = [...Object.values(result.values), ...result.objectives];
  const format = figuresBeside(numbers.concat(explanation.levels.flatMap((level) => [level.ideal, level.worst])));
  const hasPoint = holdsAnswer(result);
  if (explanation.diagnosis) addDiagnosis(page, model, explanation.diagnosis);
  if (hasPoint && isBalanced(result)) addShares(page, result, proof, format);
  else if (hasPoint)
    addLevels(page, answer, result.method === "lp" ? figuresBeside(numbers, OBJECTIVE_DIGITS) : format);
  addNotes(page, answer);
  if (hasPoint) addVariables(page, model, result.values, proof?.values, format);
  for (const finding of explanation.findings) {
    if (finding.kind === "dominated") addBetterPoint(page, model, result, finding.point);
  }
  if (isCompromise(result)) addRanges(page, model, result, proof, format);
  if (hasPoint) addBindingRows(page, answer);
  if (proof) addProof(page, proof);
  if (verbose && result.method === "stackelberg") addStructure(page, result);
  page.section();
  if (hasPoint && result.method !== "lp" && !hasManyFollowers(explanation))
    page.footnote(isBalanced(result) ? shareKey(result) : SATISFACTION_KEY);
  if (answer.levelsNote) page.footnote(answer.levelsNote);
  page.footnote(footnote(answer));
  page.print();
}

function headline({ model, result }: Answer): string {
  const isSearch =
    integerCount(model) > 0 ||
    (result.method === "stackelberg" && result.status === "iteration-limit") ||
    "stackelberg" in result;
  const status = (isSearch && SEARCH_WORDS[result.status]) || STATUS_WORDS[result.status];
  if (result.method === "lp") return `${integerCount(model) > 0 ? "Integer" : "Linear"} program: ${status}`;
  if (isBalanced(result)) return `${balancedTitle(result)}: ${status}`;
  if (isCompromise(result)) return `Compromise (rule ${result.rule}): ${status}`;
  return `Stackelberg solution${result.pessimistic ? " (pessimistic)" : ""}: ${status}`;
}

function addLevels(page: Page, { model, result, explanation, proof }: Answer, format: NumberFormat): void {
  const { levels } = explanation;
  const exact = (level: LevelStanding): string => fractionText(proof?.objectives[levels.indexOf(level)], page.verbose);
  const value: TextColumn<LevelStanding>[] = [
    { heading: "Goal", cell: (level) => level.sense },
    { heading: result.method === "lp" ? "Objective" : "Value", align: "number", cell: (level) => format(level.value) },
    { heading: "Exact", align: "number", cell: exact },
  ];
  const standing: TextColumn<LevelStanding>[] = [
    { heading: "Level", cell: (level) => level.name },
    ...value,
    { heading: "Ideal", align: "number", cell: (level) => format(level.ideal) },
    { heading: "Worst", align: "number", cell: (level) => (hasManyFollowers(explanation) ? "" : format(level.worst)) },
    { heading: "Satisfaction", align: "right", cell: (level) => wholePercentage(level.satisfaction) },
  ];
  const search: TextColumn<LevelStanding>[] = [
    { heading: "Bound", align: "number", cell: () => format(result.bound ?? NaN) },
    { heading: "Gap", align: "right", cell: () => percentage(("gap" in result ? result.gap : undefined) ?? NaN) },
  ];
  page.section();
  const columns = result.method === "lp" ? [...value, ...(integerCount(model) > 0 ? search : [])] : standing;
  levelTable(page, model, columns, levels);
}

/** With very many followers, the explanation leaves out each level's worst value and satisfaction. */
function hasManyFollowers({ findings }: Explanation): boolean {
  return findings.some(({ kind }) => kind === "many-followers");
}

function addNotes(page: Page, { result, explanation }: Answer): void {
  const canAgree = result.method === "stackelberg" && result.status === "optimal" && !result.pessimistic;
  const notes = explanation.findings.map((finding) =>
    canAgree && finding.kind === "dominated" ? `${finding.message} Try --from stackelberg.` : findingText(finding),
  );
  if (explanation.status !== "complete") {
    const fate = explanation.status === "numerical-failure" ? "met a numerical failure" : "was cut short";
    notes.push(`The explanation ${fate}, so this report may leave something out.`);
  }
  if (notes.length > 0) page.section();
  for (const note of notes) page.bullet(note);
}

function addBindingRows(page: Page, { model, result, explanation }: Answer): void {
  const { levels, findings } = explanation;
  // That an equation binds is no news, unless it has a price.
  const showsEquations = !findings.some(({ kind }) => kind === "no-prices");
  const bindingRows = explanation.bindingRows.filter(({ side }) => showsEquations || side !== "equal");
  if (bindingRows.length === 0) return;
  const format = figuresBeside(bindingRows.map((row) => row.shadowPrice));
  const hasPrices = bindingRows.some((row) => !Number.isNaN(row.shadowPrice));
  const hasSeveralFollowers = result.method === "stackelberg" && model.levels.at(-1)?.alongside;
  const subject = isBalanced(result)
    ? "the least share"
    : hasSeveralFollowers
      ? "its follower"
      : levels[levels.length - 1].name;
  const forWhom = result.method === "lp" ? "" : ` for ${subject}`;
  const columns: TextColumn<BindingRow>[] = [
    { heading: "Row", cell: (row) => row.name },
    { heading: "", align: "right", cell: (row) => RELATIONS[row.side] },
    { heading: "Limit", align: "number", cell: (row) => figure(row.limit) },
    { heading: `Shadow price${forWhom}`, align: "number", cell: (row) => (hasPrices ? format(row.shadowPrice) : "") },
  ];
  page.section("Binding rows");
  page.shortTable(columns, bindingRows, "row", (row) => Math.abs(row.shadowPrice) || 0);
}

function addStructure(page: Page, { structure = [] }: StackelbergResult): void {
  page.section("Structure");
  if (structure.length === 0) page.paragraph("The search used none.");
  for (const { message } of structure) page.bullet(message);
}

function addProof(page: Page, proof: Proof): void {
  page.section("Exact arithmetic");
  page.paragraph(proof.message);
  for (const sentence of [...proof.claims, ...proof.caveats]) page.bullet(sentence);
}

function footnote({ model, result, auxPath }: Answer): string {
  const levels = auxPath === undefined ? "" : `; the levels come from ${auxPath}`;
  const isSearch = result.method === "stackelberg" || integerCount(model) > 0 || "stackelberg" in result;
  const nodes = isSearch ? result.nodes : undefined;
  const search = nodes === undefined ? "" : `; ${nodes === 0 ? "no branching" : `${count(nodes, "node")} searched`}`;
  return `${modelSize(model)}${levels}${search}.`;
}
