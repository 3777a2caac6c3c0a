/* Each solver behind one interface, with its own defaults. Putting a problem into a solver's form is not timed. */
import type { LpProblem } from "@echelon-lp/kernel";
import { highsData } from "../shared/highs.js";
import { timed } from "../shared/measure.js";
import { attributeModel, columnName, pointOf, rowTerms } from "./named.js";

export interface TimedSolve {
  milliseconds: number;
  status: string;
  x: Float64Array;
  pivots?: number;
}

/** Prepares a problem, and returns what solves it from scratch each time. */
export type Solver = (problem: LpProblem) => () => TimedSolve;

async function echelon(): Promise<Solver> {
  const { solveLp } = await import("@echelon-lp/kernel");
  return (problem) => () => {
    const { milliseconds, value } = timed(() => solveLp(problem));
    return { milliseconds, status: value.status, x: value.x, pivots: value.iterations };
  };
}

async function highs(): Promise<Solver> {
  const library = await (await import("highs")).default();
  const statuses = Object.entries(library.constants.modelStatus);
  return (problem) => () =>
    library.withModel(highsData(library, problem), (model) => {
      model.options.set({ output_flag: false });
      const { milliseconds } = timed(() => model.run());
      const status = statuses.find(([, code]) => code === model.getModelStatus())?.[0] ?? "unknown";
      const pivots = Number(model.info.get("simplex_iteration_count"));
      return { milliseconds, status, x: model.getSolution().colValue, pivots };
    });
}

async function glpk(): Promise<Solver> {
  const library = await (await import("glpk.js/node")).default();
  const limits = (lb: number, ub: number): { type: number; lb: number; ub: number } => {
    if (!Number.isFinite(lb))
      return Number.isFinite(ub) ? { type: library.GLP_UP, lb: 0, ub } : { type: library.GLP_FR, lb: 0, ub: 0 };
    if (!Number.isFinite(ub)) return { type: library.GLP_LO, lb, ub: 0 };
    return { type: lb === ub ? library.GLP_FX : library.GLP_DB, lb, ub };
  };
  return (problem) => {
    const model = {
      name: "benchmark",
      objective: {
        name: "cost",
        direction: problem.sense === "max" ? library.GLP_MAX : library.GLP_MIN,
        vars: Array.from(problem.cost, (coef, j) => ({ name: columnName(j), coef })),
      },
      subjectTo: rowTerms(problem).map((terms, i) => ({
        name: `r${i}`,
        vars: terms.map(([name, coef]) => ({ name, coef })),
        bnds: limits(problem.rowMin[i], problem.rowMax[i]),
      })),
      bounds: Array.from(problem.columnMin, (min, j) => ({
        name: columnName(j),
        ...limits(min, problem.columnMax[j]),
      })),
    };
    return () => {
      // Its one call both loads and solves. With its presolver on, it tells only that there is no optimum.
      const { milliseconds, value } = timed(() => library.solve(model, { msglev: library.GLP_MSG_OFF }));
      const status = value.result.status === library.GLP_OPT ? "optimal" : "no optimum";
      return { milliseconds, status, x: pointOf(problem, value.result.vars) };
    };
  };
}

async function yalps(): Promise<Solver> {
  const { solve } = await import("yalps");
  return (problem) => {
    const direction = problem.sense === "max" ? "maximize" : "minimize";
    const model = { direction, objective: "cost", ...attributeModel(problem) } as const;
    return () => {
      const { milliseconds, value } = timed(() => solve(model));
      return { milliseconds, status: value.status, x: pointOf(problem, Object.fromEntries(value.variables)) };
    };
  };
}

async function javascriptLpSolver(): Promise<Solver> {
  const { default: library } = await import("javascript-lp-solver");
  return (problem) => {
    const model = { optimize: "cost", opType: problem.sense, ...attributeModel(problem) };
    return () => {
      const { milliseconds, value } = timed(() => library.Solve(model) as Record<string, unknown>);
      const status = value.bounded === false ? "unbounded" : value.feasible ? "optimal" : "infeasible";
      return { milliseconds, status, x: pointOf(problem, value) };
    };
  };
}

export const SOLVERS: Record<string, () => Promise<Solver>> = {
  echelon,
  highs,
  "glpk.js": glpk,
  yalps,
  "javascript-lp-solver": javascriptLpSolver,
};
