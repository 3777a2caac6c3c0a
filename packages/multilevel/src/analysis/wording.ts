/** The pieces from which the analyses build their sentences. */
import type { Conflict, Limit, Status } from "@echelon-lp/kernel";
import { listWithNoun } from "../lists.js";
import { NOISE } from "./tolerances.js";

/** Seven significant digits, and every digit of a whole part that is longer. */
export function figure(value: number): string {
  const size = Math.abs(value);
  return String(size >= 1e7 && size < 1e15 ? Math.round(value) : Number(value.toPrecision(7)));
}

/** Four significant digits of a positive upper limit, rounded down so that the figure is itself within the limit. */
export function figureBelow(limit: number): string {
  const unit = 10 ** (Math.floor(Math.log10(limit)) - 3);
  return figure(Math.floor((limit / unit) * (1 + NOISE)) * unit);
}

function inequality({ name, side, value }: Limit): string {
  return `${name} ${side === "min" ? ">=" : "<="} ${figure(value)}`;
}

/** `rows a <= 1 and b >= 2, with bound x >= 0`. */
export function conflictParts({ rows, bounds }: Conflict, boundNoun: string): string {
  const parts = [rows, bounds].map(
    (limits, k) => limits.length > 0 && listWithNoun(k ? boundNoun : "row", limits.map(inequality)),
  );
  return parts.filter((part) => part).join(", with ");
}

/** What ended a solve, to follow "The solve". */
export function stopPhrase(status: Status): string {
  if (status === "time-limit") return "reached its time limit";
  if (status === "iteration-limit") return "reached its limit of iterations";
  return status === "cancelled" ? "was cancelled" : "ended in a numerical failure";
}
