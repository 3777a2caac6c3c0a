import type { MultilevelModel } from "../model.js";
import type { Reaction, ReactOptions } from "./types.js";

export function react(
  _model: MultilevelModel,
  _choices: Record<string, number>,
  _options: ReactOptions = {},
): Reaction {
  throw new Error("react is not written yet");
}
