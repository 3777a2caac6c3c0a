/**
 * The simplex method in exact arithmetic. It starts from a support (basis) that is usually optimal within tolerances.
 *
 * Dual pivots first bring each basic variable within its bounds, and change the reduced costs as little as possible.
 * Primal pivots then remove the reduced costs of the wrong sign. A few pivots are usually enough.
 */
import { abs, difference, type Fraction, sign, type Vector } from "../arithmetic/fraction.js";
import { isAtBound, reducedCosts, sideOutside } from "./certificate.js";
import type { Program } from "./program.js";
import type { ExactSupport } from "./support.js";

/** After this many pivots of one kind, each choice takes the least index, which cannot cycle (Bland's rule). */
const BLAND_AFTER = 200;

/** A status and the vectors that prove it. They have not been checked yet. */
export type Certificate =
  | { status: "optimal"; z: Vector; y: Vector; support: ExactSupport }
  | { status: "infeasible"; y: Vector }
  | { status: "unbounded"; z: Vector; ray: bigint[] };

/** A variable and the length `distance / rate` of the step after which it blocks. */
interface Blocker {
  variable: number;
  distance: bigint;
  rate: bigint;
}

/** The ratio test: returns the candidate with the shortest step, or the first of several that tie. */
function ratioTest(candidates: readonly Blocker[]): Blocker | undefined {
  let best: Blocker | undefined;
  for (const next of candidates) if (!best || next.distance * best.rate < best.distance * next.rate) best = next;
  return best;
}

/** Pivots on `support` until it shows `program` to be optimal, infeasible or unbounded. */
export function simplex(program: Program, support: ExactSupport): Certificate {
  let z = support.point();
  for (let pivots = 0; ; pivots++) {
    const leaving = z.numerators.findIndex((_, k) => sideOutside(program, z, k) !== 0);
    if (leaving < 0) break;
    const y = dualPivot(program, support, z, leaving, pivots >= BLAND_AFTER);
    if (y) return { status: "infeasible", y };
    z = support.point();
  }
  for (let pivots = 0; ; pivots++) {
    const y = support.duals(program.cost);
    const d = reducedCosts(program.matrix, program.cost, y);
    const improving = [...d.keys()].filter((k) => d[k] !== 0n && !isAtBound(program, z, k, sign(d[k])));
    if (improving.length === 0) return { status: "optimal", z, y, support };
    const entering = pivots >= BLAND_AFTER ? improving[0] : improving.reduce((a, b) => (abs(d[b]) > abs(d[a]) ? b : a));
    const ray = primalPivot(program, support, z, entering, sign(d[entering]));
    if (ray) return { status: "unbounded", z, ray };
    z = support.point();
  }
}

/** Brings `leaving` to the bound that it breaks. If no variable can move it there, returns a Farkas certificate. */
function dualPivot(
  program: Program,
  support: ExactSupport,
  z: Vector,
  leaving: number,
  byBland: boolean,
): Vector | undefined {
  const { matrix, min, max, cost } = program;
  const side = sideOutside(program, z, leaving);
  const weights = support.rowOf(leaving, -side);
  const rates = reducedCosts(matrix, undefined, weights);
  const eligible = [...rates.keys()].filter(
    (k) => k !== leaving && rates[k] !== 0n && !isAtBound(program, z, k, sign(rates[k])),
  );
  if (eligible.length === 0) return weights;
  let entering = eligible[0];
  if (!byBland) {
    const d = reducedCosts(matrix, cost, support.duals(cost));
    const candidates = eligible.map((variable) => ({
      variable,
      distance: sign(d[variable]) === sign(rates[variable]) ? 0n : abs(d[variable]),
      rate: abs(rates[variable]),
    }));
    // Among equal steps the largest rate is preferred, since it moves the point least.
    candidates.sort((a, b) => sign(b.rate - a.rate));
    entering = (ratioTest(candidates) as Blocker).variable;
  }
  support.exchange(leaving, (side < 0 ? min[leaving] : max[leaving]) as Fraction, entering);
  return undefined;
}

/** Moves `entering` in `direction` until a bound blocks. If none does, returns the ray. */
function primalPivot(
  { min, max }: Program,
  support: ExactSupport,
  z: Vector,
  entering: number,
  direction: number,
): bigint[] | undefined {
  const edge = support.edge(entering, direction);
  const bounds = edge.map((rate, k) => (rate > 0n ? max[k] : rate < 0n ? min[k] : null));
  const blocking = ratioTest(
    bounds.flatMap((bound, variable) =>
      bound ? { variable, distance: abs(difference(z, variable, bound)), rate: abs(edge[variable]) * bound.d } : [],
    ),
  );
  if (!blocking) return edge;
  support.exchange(blocking.variable, bounds[blocking.variable] as Fraction, entering);
  return undefined;
}
