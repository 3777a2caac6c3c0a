import { ModelError } from "@echelon-lp/kernel";
import { show } from "@echelon-lp/kernel/internal";
import type { Concession } from "../model.js";

const PERCENTAGE = /^(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?%$/i;

/** Checks the form of a concession. Whether it fits its range is known only once the range is. */
export function checkConcession(value: unknown, path: string, subject: string): Concession {
  if (typeof value === "number" && value >= 0 && value < Infinity) return value;
  if (typeof value === "string" && PERCENTAGE.test(value)) {
    if (Number.parseFloat(value) <= 100) return value as Concession;
    throw new ModelError(path, `${subject} is ${value}, which is more than the whole range`);
  }
  throw new ModelError(path, `${subject} must be a number from 0 or a percentage such as "10%", but is ${show(value)}`);
}
