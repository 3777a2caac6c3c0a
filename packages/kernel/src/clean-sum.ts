import { CANCELLATION } from "./tolerances.js";

/** a + b, and exactly 0 where that is only what rounding left. */
export function cleanSum(a: number, b: number): number {
  const sum = a + b;
  return Math.abs(sum) <= CANCELLATION * Math.abs(b) ? 0 : sum;
}
