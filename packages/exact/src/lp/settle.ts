/** Settles a program: the kernel proposes a support, exact pivots finish it, and the certificate is checked. */
import { solveLp } from "@echelon-lp/kernel";
import { ONE, type Vector, ZERO } from "../arithmetic/fraction.js";
import { type Budget, Unproved } from "../budget.js";
import { hasCrossedLimits, provesInfeasible, provesOptimal, provesUnbounded } from "./certificate.js";
import { createMatrix, type Entry, type Program, type Region, roundProgram, unitCost } from "./program.js";
import { type Certificate, repair } from "./repair.js";
import { Support } from "./support.js";

export type Optimum = Extract<Certificate, { status: "optimal" }>;

/** A proved outcome. */
export type Settled = Optimum | { status: "infeasible" } | { status: "unbounded"; z: Vector };

/** A floating-point solution to begin from. Without a support, the kernel proposes one. */
export interface Guess {
  x: ArrayLike<number>;
  support?: ArrayLike<number> | undefined;
}

/** Solves `program` exactly. If `guess` is optimal but for rounding, the point found is the one that it stands for. */
export function settle(program: Program, budget: Budget, guess?: Guess): Settled {
  if (hasCrossedLimits(program)) return { status: "infeasible" };
  if (guess?.support) return finish(program, budget, guess.x, guess.support);
  const proposal = solveLp(roundProgram(program), budget.forKernel());
  if (guess) return finish(program, budget, guess.x, proposal.support);
  if (proposal.feasible) return finish(program, budget, proposal.x, proposal.support);
  const least = leastViolation(program, budget);
  if (least && provesInfeasible(program, least.y)) return { status: "infeasible" };
  return finish(program, budget, proposal.x, proposal.support);
}

/** Solves a program that has a point, from the optimum of a related one. */
export function settleFrom(program: Program, budget: Budget, start: Guess): Settled {
  const proposal = solveLp(roundProgram(program), { ...budget.forKernel(), start });
  const { x, support = [] } = proposal.feasible ? proposal : start;
  return finish(program, budget, x, support);
}

/** The point of `region` that `x` stands for, or one that few pivots reach from it. Nothing if the region is empty. */
export function pointNear(region: Region, budget: Budget, x: ArrayLike<number>): Vector | undefined {
  const outcome = settle({ ...region, cost: unitCost(region.matrix, 0, 0n) }, budget, { x, support: [] });
  return outcome.status === "optimal" ? outcome.z : undefined;
}

function finish(program: Program, budget: Budget, x: ArrayLike<number>, proposal: ArrayLike<number>): Certificate {
  const certificate = repair(program, Support.near(program, x, proposal, budget));
  if (holds(program, certificate)) return certificate;
  throw new Unproved("unproved", "Nothing is proved: an exact certificate failed its check. Please report this.");
}

function holds(program: Program, certificate: Certificate): boolean {
  switch (certificate.status) {
    case "optimal":
      return provesOptimal(program, certificate.z, certificate.y);
    case "infeasible":
      return provesInfeasible(program, certificate.y);
    case "unbounded":
      return provesUnbounded(program, certificate.z, certificate.ray);
  }
}

/** Minimises the sum by which the rows are broken. If that is positive, its duals prove the region empty. */
function leastViolation({ matrix, min, max }: Region, budget: Budget): Optimum | undefined {
  const n = matrix.columnCount;
  const elastic: Entry[][] = [];
  for (let row = 0; row < matrix.rowCount; row++) {
    if (min[n + row]) elastic.push([[row, ONE]]);
    if (max[n + row]) elastic.push([[row, ONE.neg()]]);
  }
  const program: Program = {
    matrix: createMatrix([...matrix.entries, ...elastic], matrix.rowCount),
    min: [...min.slice(0, n), ...elastic.map(() => ZERO), ...min.slice(n)],
    max: [...max.slice(0, n), ...elastic.map(() => null), ...max.slice(n)],
    cost: { numerators: [...matrix.entries.map(() => 0n), ...elastic.map(() => -1n)], denominator: 1n },
  };
  const { x, support } = solveLp(roundProgram(program), budget.forKernel());
  const outcome = finish(program, budget, x, support);
  return outcome.status === "optimal" ? outcome : undefined;
}
