import { checkPoint } from "@echelon-lp/multilevel";
import { isShifted } from "../changes/shift.js";
import { changedPoint, toModel } from "../draft.js";
import { CLOCK, searchShape } from "./limits.js";
import { infeasiblePoint, poorPoint, validPoint } from "./points.js";

/** The tolerance is relative, so beside a shift of 1e6 it must be this small for a plain difference to show. */
const FINE = { ...CLOCK, tolerance: 1e-10 };

/** A gain of this much, in plain units, is beyond either tolerance. */
const CLEAR_GAIN = 0.25;

/** Whether no verdict rests on a gain so small that the tolerance could decide it. */
function isClear({ objectives, dominatedBy, acceptances }) {
  const clear = (other, p) => Math.abs(other.objectives[p] - objectives[p]) >= CLEAR_GAIN;
  if (dominatedBy && !objectives.some((_, p) => clear(dominatedBy, p))) return false;
  const lowest = acceptances.findLastIndex(({ accepts }) => accepts === false);
  const reaction = acceptances[lowest]?.reaction;
  return !reaction || clear(reaction, lowest + 1);
}

/** @param known The verdicts that hold by the making of the point. */
const check = (findPoint, known, suits = (_) => true) => ({
  shape: (random) => searchShape(random.integer(2, 3)),
  prepare(plain, random) {
    const point = findPoint(plain, random);
    if (!point) return undefined;
    const result = checkPoint(toModel(plain), point, FINE);
    return result.status !== "complete" || (isClear(result) && suits(result)) ? { point } : undefined;
  },
  known,
  input: (draft, { point }) => ({
    call: "checkPoint",
    model: toModel(draft),
    point: changedPoint(draft, point),
    options: isShifted(draft) ? FINE : CLOCK,
  }),
  ask({ model, point, options }) {
    const { status, feasible, accepted, dominated } = checkPoint(model, point, options);
    const open = status === "complete" && feasible && (accepted === null || dominated === null);
    return { status: open ? "no-verdict" : status, verdicts: { feasible, accepted, dominated } };
  },
});

export const checkValid = check(validPoint, { feasible: true, accepted: true });
export const checkLeft = check(poorPoint, { feasible: true }, ({ accepted }) => accepted !== true);
export const checkInfeasible = check(infeasiblePoint, { feasible: false });
