import type { CompiledModel, MultilevelModel } from "@echelon-lp/model";
import {
  checkAmount,
  checkChoice,
  checkList,
  lastDepth,
  outcomeAt,
  prepareModel,
  stopPhrase,
  warningsOf,
} from "@echelon-lp/model/internal";
import { readFloors } from "../balanced/index.js";
import {
  type CompromiseOptions,
  type CompromiseResult,
  CompromiseSolver,
  type Ideal,
  type LevelScale,
  levelScales,
} from "../compromise/index.js";
import type { Result } from "../result-kind.js";
import { MAX_LEVELS, type StackelbergOptions, solveCompiled } from "../stackelberg/index.js";
import { Analysis } from "./analysis.js";
import { solverBeside } from "./balanced-alternative.js";
import { comparisonFindings } from "./comparison-findings.js";
import { diagnose, hasAnswer } from "./diagnosis.js";
import { solveIdeals } from "./ideals.js";
import { unlessRefused } from "./refusal.js";
import { satisfactions } from "./satisfaction.js";
import type { AnalysisOptions, Comparison, ComparisonRow } from "./types.js";

const METHODS = ["ideal", "paper", "hold", "balanced", "stackelberg"] as const;

/**
 * The rows that `compare` can give. `paper` and `hold` are the compromise under each rule.
 *
 * @useDeclaredType
 */
export type ComparedMethod = (typeof METHODS)[number];

export interface CompareOptions extends AnalysisOptions, Pick<CompromiseOptions, "ties" | "concessions"> {
  /** The rows to give, which keep their own order. Default: all but `balanced`. */
  methods?: readonly ComparedMethod[] | undefined;
  /** The floors of the balanced compromise, as for `solveBalanced`. */
  atLeast?: Record<string, number> | undefined;
  /**
   * In seconds, for the Stackelberg search. Its row then holds the best valid point and the gap, and the comparison
   * still counts as complete. Default: what is left of `timeLimit`, or 10 without one. With integer variables the
   * two compromises together get as long, and leave the comparison incomplete if that is too short. The balanced
   * compromise then gets as long too, and its row holds its best point.
   */
  stackelbergTimeLimit?: number | undefined;
  /** The relative gap at which the Stackelberg search may stop. Default 0. */
  gap?: number | undefined;
}

type Heading = Pick<ComparisonRow, "method" | "label" | "level">;

/**
 * Each level's ideal, the compromise under both rules and the Stackelberg solution, side by side; on request also the
 * balanced compromise. The ideals and the ranges are found once.
 *
 * @throws ModelError for a fault in the model or the options, and for a concession that does not fit its range.
 * @example
 * for (const { label, objectives } of compare(model, { concessions: "20%" }).rows) console.log(label, objectives);
 */
export function compare(model: MultilevelModel, options: CompareOptions = {}): Comparison {
  const analysis = new Analysis(options, ["methods", "atLeast", "ties", "concessions", "stackelbergTimeLimit", "gap"]);
  const { ties, concessions, gap, stackelbergTimeLimit = analysis.searchSeconds } = options;
  const { methods = METHODS.filter((method) => method !== "balanced"), atLeast } = options;
  checkList(methods, "options.methods", "methods");
  for (const [k, method] of methods.entries()) checkChoice(method, METHODS, `options.methods[${k}]`);
  checkAmount(stackelbergTimeLimit, "options.stackelbergTimeLimit");
  const compiled = prepareModel(model);
  if (atLeast !== undefined) readFloors(compiled, atLeast);
  const timeLimit = compiled.integer && stackelbergTimeLimit;
  const solver = new CompromiseSolver(compiled, { ties, concessions, timeLimit }, analysis.limits);
  analysis.begin("compromise");
  const paper = solver.solve({ rule: "paper" });
  analysis.record(paper.status);
  if (compiled.levels.length === 1) {
    const table = new Table(compiled, levelScales(compiled, paper.ideals), analysis);
    const rows = [table.solution({ method: "lp", label: "optimum" }, paper)];
    return { status: analysis.status, levels: table.levels, rows, findings: [], ...warningsOf(compiled) };
  }

  const hold: CompromiseResult = paper.ranges && methods.includes("hold") ? solver.solve({ rule: "hold" }) : paper;
  analysis.record(hold.status);
  const ideals = paper.status === "unbounded" ? solveIdeals(compiled, paper.ties, analysis) : paper.ideals;
  const table = new Table(compiled, levelScales(compiled, ideals), analysis);
  // A level without an ideal was not reached. It shares the cause, unless that is another level's unboundedness.
  const stopped = analysis.status === "complete" ? paper.status : analysis.status;
  const unsolved = (p: number): Ideal => ({
    status: p + 1 === paper.level ? paper.status : stopped,
    objectives: [],
    point: [],
  });
  const rows = compiled.levels.map((_, p) => table.ideal(p, ideals[p] ?? unsolved(p)));
  if (methods.includes("paper")) rows.push(table.solution({ method: "paper", label: "compromise (paper)" }, paper));
  if (methods.includes("hold")) rows.push(table.solution({ method: "hold", label: "compromise (hold)" }, hold));
  if (methods.includes("balanced")) {
    analysis.begin("balanced");
    const balanced =
      paper.stage === "ideal" ? paper : solverBeside(compiled, paper, { ties, timeLimit }, analysis).solve(atLeast);
    rows.push(table.search({ method: "balanced", label: "balanced" }, balanced));
  }
  if (methods.includes("stackelberg")) {
    rows.push(stackelbergRow(compiled, table, paper, { gap, timeLimit: stackelbergTimeLimit }, analysis));
  }
  const findings = comparisonFindings(compiled, rows, Object.keys(hold.concessions).length > 0, analysis);
  const shown = rows.filter(({ method }) => method !== "ideal" || methods.includes(method));
  return { status: analysis.status, levels: table.levels, rows: shown, findings, ...warningsOf(compiled) };
}

function stackelbergRow(
  model: CompiledModel,
  table: Table,
  paper: CompromiseResult,
  options: StackelbergOptions,
  analysis: Analysis,
): ComparisonRow {
  const heading: Heading = { method: "stackelberg", label: "Stackelberg" };
  if (lastDepth(model) >= MAX_LEVELS) {
    return emptyRow(heading, "not-applicable", "Stackelberg solutions are computed for at most three levels.");
  }
  if (paper.status === "infeasible" && paper.stage === "ideal") return table.solution(heading, paper);
  analysis.begin("stackelberg");
  const search = (): ComparisonRow => {
    const result = solveCompiled(model, options, analysis.limits);
    return { ...table.search(heading, result), bound: result.bound, gap: result.gap };
  };
  return unlessRefused(search, (reason) => emptyRow(heading, "not-applicable", `It is left out, since ${reason}.`));
}

function emptyRow(heading: Heading, status: ComparisonRow["status"], message: string): ComparisonRow {
  return { ...heading, status, objectives: [], satisfactions: [], values: {}, message };
}

/** Makes the rows of one comparison. */
class Table {
  /** Several rows may share one failed result, and its diagnosis may be costly. */
  private readonly reasons = new Map<Result, string>();

  constructor(
    private readonly model: CompiledModel,
    readonly levels: LevelScale[],
    private readonly analysis: Analysis,
  ) {}

  ideal(level: number, { status, point, objectives }: Ideal): ComparisonRow {
    const { name } = this.levels[level];
    const heading: Heading = { method: "ideal", label: `ideal of ${name}`, level: name };
    if (status === "unbounded") return emptyRow(heading, status, `The objective of ${name} improves without end.`);
    if (status === "infeasible")
      return emptyRow(
        heading,
        status,
        `No point meets all the rows and bounds${this.model.integer ? " with whole values" : ""}.`,
      );
    if (status !== "optimal") return emptyRow(heading, status, `The solve ${stopPhrase(status)}.`);
    const { values } = outcomeAt(this.model, point);
    return { ...heading, status, objectives, satisfactions: satisfactions(this.levels, objectives), values };
  }

  /** For a search with a time limit of its own. That leaves the comparison complete, but the whole call's does not. */
  search(heading: Heading, result: Result): ComparisonRow {
    if (result.status === "time-limit") this.analysis.begin(heading.method);
    else this.analysis.record(result.status);
    return this.solution(heading, result);
  }

  solution(heading: Heading, result: Result): ComparisonRow {
    const { status, objectives, values } = result;
    if (!hasAnswer(result)) {
      const reason = this.reasons.get(result) ?? diagnose(this.model, result, this.analysis).message;
      this.reasons.set(result, reason);
      return emptyRow(heading, status, reason);
    }
    // The point at which a compromise was stopped is only a stage on the way.
    if (result.method === "compromise" && status !== "optimal") {
      return emptyRow(heading, status, `The solve ${stopPhrase(status)}.`);
    }
    return { ...heading, status, objectives, satisfactions: satisfactions(this.levels, objectives), values };
  }
}
