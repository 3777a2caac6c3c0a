import { type Proof, prove } from "@echelon-lp/exact";
import type { Reporter } from "../protocol.js";
import { elapsed } from "./limits.js";
import type { AnyResult } from "./solved.js";
import { load, type ModelText } from "./source.js";

export function exact({ source, result }: { source: ModelText; result: AnyResult }, reporter: Reporter<Proof>): Proof {
  return prove(load(source).model, result, { onProgress: elapsed(reporter) });
}
