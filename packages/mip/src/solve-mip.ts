import { ModelError } from "@echelon-lp/kernel";
import {
  byName,
  checkLength,
  checkObject,
  checkOptions,
  checkProblem,
  checkStart,
  compileNamed,
  indexStart,
  Limits,
  nameConflict,
  nonZeros,
  readResiduesAsZero,
  residueWarning,
  show,
} from "@echelon-lp/kernel/internal";
import { solveMipWithin } from "./solve-within.js";
import type { MipModel, MipOptions, MipProblem, MipResult, MipSolution } from "./types.js";

const AMOUNTS = ["gap", "timeLimit", "nodeLimit"];
const KEYS = [...AMOUNTS, "start", "onProgress"];

/** @inline */
type ArrayOptions = MipOptions<{ x?: ArrayLike<number> | undefined }>;

/**
 * Solves a linear program in which some variables must be whole, by branch and cut. The model is given by name, as for
 * the kernel's `solve`, or as arrays, as for its `solveLp`. The input is left unchanged.
 *
 * The problem is NP-hard. By default the search runs until it has proved its answer; after a `timeLimit`, `nodeLimit`,
 * `gap` or cancellation it returns the best point and a proven bound.
 *
 * @throws ModelError for bad input. An infeasible or unbounded model is a status, not an error.
 * @example
 * const { status, objective, values } = solveMip({
 *   sense: "max",
 *   objective: { vans: 5, trucks: 8 },
 *   constraints: [
 *     { name: "drivers", terms: { vans: 1, trucks: 1 }, max: 6 },
 *     { name: "budget", terms: { vans: 5, trucks: 9 }, max: 45 },
 *   ],
 *   variables: { vans: { integer: true }, trucks: { integer: true } },
 * }); // "optimal", 40, { vans: 0, trucks: 5 }
 */
export function solveMip(model: MipModel, options?: MipOptions): MipSolution;
/** The same for the arrays of `solveLp`, with an array `integer` that is 1 for each column that must be whole. */
export function solveMip(problem: MipProblem, options?: ArrayOptions): MipResult;
export function solveMip(input: MipModel | MipProblem, options: MipOptions<object> = {}): MipSolution | MipResult {
  checkObject(input, "model");
  checkOptions(options, KEYS, AMOUNTS);
  return "matrix" in input ? solveArrays(input, options) : solveNamed(input, options);
}

function solveArrays({ integer, ...given }: MipProblem, options: ArrayOptions): MipResult {
  const problem = checkProblem(given);
  if (options.start !== undefined) checkStart(problem.matrix, options.start);
  const flags = new Uint8Array(problem.cost.length);
  if (integer !== undefined) checkLength(integer, flags.length, "integer");
  for (let j = 0; integer !== undefined && j < flags.length; j++) {
    flags[j] = integer[j];
    if (flags[j] <= 1 && flags[j] === Number(integer[j])) continue;
    throw new ModelError(`integer[${j}]`, `expected 0 or 1, found ${show(integer[j])}`);
  }
  return solveValid({ ...problem, integer: flags }, options, options.start?.x);
}

function solveNamed(model: MipModel, options: MipOptions): MipSolution {
  const marked: number[] = [];
  const named = compileNamed(model, (name, column) => {
    const mark: unknown = model.variables?.[name].integer;
    if (mark !== true) throw new ModelError(`variables.${name}.integer`, `expected true or false, found ${show(mark)}`);
    marked.push(column);
  });
  const { problem, columnNames, rowNames } = named;
  const integer = new Uint8Array(columnNames.length);
  for (const column of marked) integer[column] = 1;
  const start = options.start === undefined ? undefined : indexStart(named, options.start).x;
  const { x, activities, conflict, ray, residues, ...outcome } = solveValid({ ...problem, integer }, options, start);
  return {
    ...outcome,
    values: outcome.feasible ? byName(columnNames, x) : {},
    activities: outcome.feasible ? byName(rowNames, activities) : {},
    ...(conflict && { conflict: nameConflict(named, conflict) }),
    ...(ray && { ray: nonZeros(columnNames, ray) }),
    ...(residues && { warnings: [residueWarning(residues, named)] }),
  };
}

function solveValid(given: MipProblem, options: MipOptions<object>, start: ArrayLike<number> | undefined): MipResult {
  const { gap, timeLimit, nodeLimit, onProgress } = options;
  const limits = new Limits({ timeLimit, nodeLimit });
  const { problem, residues } = readResiduesAsZero(given);
  const result = solveMipWithin(problem, limits, { gap, starts: start && [start], explain: true, onProgress });
  return residues === undefined ? result : { ...result, residues };
}
