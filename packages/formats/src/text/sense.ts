import type { Sense } from "@echelon-lp/kernel";

/** The sense that a word stands for: `max`, `Maximize`, `MAXIMISE`, `maximum`, and the same for `min`. */
export function senseOf(word: unknown): Sense | undefined {
  if (typeof word !== "string" || !/^(?:max|min)(?:imi[sz]e|imum)?$/i.test(word)) return undefined;
  return /^max/i.test(word) ? "max" : "min";
}
