/** The two rules that narrow a range, with every comparison exact. */

import type { Concession } from "@echelon-lp/model";
import type { Rule } from "@echelon-lp/multilevel";
import type { Fraction } from "../arithmetic/fraction.js";
import { readNumber } from "../arithmetic/read-number.js";
import type { Bound, Bounds } from "../lp/program.js";

/** What a rule needs to know of one variable. */
interface RuleInput {
  min: Bound;
  max: Bound;
  /** The value at the owner's ideal under the rule `paper`, and at the owner's step under `hold`. */
  anchor: Fraction;
  concession: Concession;
  /** The signs of the variable's coefficients, in maximising form, for its owner and for the level below. */
  ownerSign: number;
  nextSign: number;
}

/** Returns the new range, or `undefined` if the concession does not fit the old one. */
export function narrow(rule: Rule, input: RuleInput): Bounds | undefined {
  const { min, max, anchor, concession, ownerSign, nextSign } = input;
  const width = min && max?.sub(min);
  if (width?.n === 0n) return [min, max];
  const amount = concessionAmount(concession, width ?? null);
  if (rule === "hold") {
    if (!amount) return undefined;
    const [low, high] = [anchor.sub(amount), anchor.add(amount)];
    return [min?.gt(low) ? min : low, max?.lt(high) ? max : high];
  }
  if (ownerSign === 0 || nextSign === 0) return [min, max];
  const atMax = max?.equals(anchor);
  if (!atMax && !min?.equals(anchor)) return ownerSign < 0 ? [min, anchor] : [anchor, max];
  if (!amount || width?.lte(amount)) return undefined;
  return atMax ? [min, anchor.sub(amount)] : [anchor.add(amount), max];
}

/** Returns `undefined` for a non-zero percentage of an infinite range. */
function concessionAmount(concession: Concession, width: Bound): Fraction | undefined {
  if (typeof concession === "number") return readNumber(concession);
  const share = readNumber(Number.parseFloat(concession)).div(100);
  return share.n === 0n ? share : width?.mul(share);
}
