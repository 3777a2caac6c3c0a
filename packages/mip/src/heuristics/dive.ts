/* Diving: round one fractional column, solve the LP again, and so on to a point or a dead end (Berthold 2006). */
import { literalValue, type Subproblem } from "../problem/index.js";
import { TOKEN_COST } from "../tolerances.js";
import { roundWithinLocks } from "./rounding.js";

/** For a literal that is `distance` below its next whole value: the least score is rounded up first. */
type DivingRule = (literal: number, distance: number) => number;

function rulesFor({ problem, domain, incumbent, relaxation }: Subproblem): DivingRule[] {
  const { cost, matrix } = problem;
  const byLocks: DivingRule = (literal, distance) => domain.locks(literal) - domain.locks(literal ^ 1) * 0.5 + distance;
  const byLength: DivingRule = (literal, distance) => {
    const j = literal >> 1;
    const loss = literal & 1 ? -cost[j] : cost[j];
    if (loss < 0 || (loss === 0 && literal & 1)) return Infinity;
    return ((loss + TOKEN_COST) * distance) / (matrix.starts[j + 1] - matrix.starts[j] + 1);
  };
  const byValue: DivingRule = (literal, distance) => (literal & 1 ? 1 + distance : distance);
  const byDistance: DivingRule = (_, distance) => distance;
  const guided: DivingRule = (literal, distance) =>
    incumbent && literalValue(incumbent, literal) < literalValue(relaxation.x, literal) ? Infinity : distance;
  return [byValue, guided, byLength, guided, byLocks, byDistance];
}

/**
 * Call with the LP solved. It leaves the domain as it found it, but not the LP.
 * @param turn Dives take the rules in turn.
 */
export function dive(subproblem: Subproblem, turn: number, iterationLimit: number): void {
  const { domain, relaxation, limits } = subproblem;
  const { x, fractional } = relaxation;
  const rules = rulesFor(subproblem);
  const rule = rules[turn % rules.length];
  const start = domain.trail.length;
  const lastIteration = limits.iterations + iterationLimit;
  const descends = (literal: number, bound: number): boolean => {
    domain.raise(literal, bound);
    return subproblem.solve() === "optimal";
  };
  for (let depth = 0; depth < iterationLimit && limits.iterations < lastIteration && fractional.length > 0; depth++) {
    let chosen = 2 * fractional[0];
    let least = Infinity;
    for (const j of fractional) {
      for (let literal = 2 * j; literal <= 2 * j + 1; literal++) {
        const score = rule(literal, Math.ceil(literalValue(x, literal)) - literalValue(x, literal));
        if (score >= least) continue;
        least = score;
        chosen = literal;
      }
    }
    const mark = domain.trail.length;
    const bound = Math.ceil(literalValue(x, chosen));
    if (!descends(chosen, bound)) {
      domain.undo(mark);
      if (!descends(chosen ^ 1, 1 - bound)) break;
    }
    roundWithinLocks(subproblem);
  }
  domain.undo(start);
}
