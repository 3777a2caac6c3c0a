/**
 * Simplex pivots in exact arithmetic, for a support that is optimal only within the kernel's tolerances.
 *
 * Dual pivots first bring each variable on the support within its limits, disturbing the reduced costs as little as
 * they can. Primal pivots then remove the reduced costs of the wrong sign. A handful usually do. After `PATIENCE`
 * pivots of a kind, each choice goes to the least index, which cannot cycle (Bland's rule).
 */
import { abs, difference, type Fraction, sign, type Vector } from "../arithmetic/fraction.js";
import { isAtLimit, reducedCosts, sideOutside } from "./certificate.js";
import type { Program } from "./program.js";
import type { Support } from "./support.js";

const PATIENCE = 200;

/** An outcome with its evidence, which is yet to be checked. */
export type Certificate =
  | { status: "optimal"; z: Vector; y: Vector; support: Support }
  | { status: "infeasible"; y: Vector }
  | { status: "unbounded"; z: Vector; ray: bigint[] };

/** A variable and the length `distance / rate` of the step after which it blocks. */
interface Candidate {
  variable: number;
  distance: bigint;
  rate: bigint;
}

/** The shortest step. Among equals the first, which callers make the least index. */
function shortest(candidates: readonly Candidate[]): Candidate | undefined {
  let best: Candidate | undefined;
  for (const next of candidates) if (!best || next.distance * best.rate < best.distance * next.rate) best = next;
  return best;
}

/** Changes `support` until it settles `program`. */
export function repair(program: Program, support: Support): Certificate {
  let z = support.point();
  for (let pivots = 0; ; pivots++) {
    const leaving = z.numerators.findIndex((_, k) => sideOutside(program, z, k) !== 0);
    if (leaving < 0) break;
    const y = dualPivot(program, support, z, leaving, pivots >= PATIENCE);
    if (y) return { status: "infeasible", y };
    z = support.point();
  }
  for (let pivots = 0; ; pivots++) {
    const y = support.duals(program.cost);
    const d = reducedCosts(program.matrix, program.cost, y);
    const gaining = [...d.keys()].filter((k) => d[k] !== 0n && !isAtLimit(program, z, k, sign(d[k])));
    if (gaining.length === 0) return { status: "optimal", z, y, support };
    const entering = pivots >= PATIENCE ? gaining[0] : gaining.reduce((a, b) => (abs(d[b]) > abs(d[a]) ? b : a));
    const ray = primalPivot(program, support, z, entering, sign(d[entering]));
    if (ray) return { status: "unbounded", z, ray };
    z = support.point();
  }
}

/** Brings `leaving` to the limit that it breaks. If no variable can move it there, returns the weights that show it. */
function dualPivot(program: Program, support: Support, z: Vector, leaving: number, blind: boolean): Vector | undefined {
  const { matrix, min, max, cost } = program;
  const side = sideOutside(program, z, leaving);
  const weights = support.rowOf(leaving, -side);
  const rates = reducedCosts(matrix, undefined, weights);
  const able = [...rates.keys()].filter(
    (k) => k !== leaving && rates[k] !== 0n && !isAtLimit(program, z, k, sign(rates[k])),
  );
  if (able.length === 0) return weights;
  let entering = able[0];
  if (!blind) {
    const d = reducedCosts(matrix, cost, support.duals(cost));
    const candidates = able.map((variable) => ({
      variable,
      distance: sign(d[variable]) === sign(rates[variable]) ? 0n : abs(d[variable]),
      rate: abs(rates[variable]),
    }));
    // Of equal steps, the largest rate moves the point least.
    candidates.sort((a, b) => sign(b.rate - a.rate));
    entering = (shortest(candidates) as Candidate).variable;
  }
  support.exchange(leaving, (side < 0 ? min[leaving] : max[leaving]) as Fraction, entering);
  return undefined;
}

/** Moves `entering` in `direction` until a limit blocks. If none does, returns the ray. */
function primalPivot(
  { min, max }: Program,
  support: Support,
  z: Vector,
  entering: number,
  direction: number,
): bigint[] | undefined {
  const edge = support.edge(entering, direction);
  const limits = edge.map((rate, k) => (rate > 0n ? max[k] : rate < 0n ? min[k] : null));
  const blocking = shortest(
    limits.flatMap((limit, variable) =>
      limit ? { variable, distance: abs(difference(z, variable, limit)), rate: abs(edge[variable]) * limit.d } : [],
    ),
  );
  if (!blocking) return edge;
  support.exchange(blocking.variable, limits[blocking.variable] as Fraction, entering);
  return undefined;
}
