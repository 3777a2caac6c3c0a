import { ModelError } from "@echelon-lp/kernel";
import { compileModel, type MultilevelModel } from "@echelon-lp/model";
import { type Path, parsePath } from "../text/path.js";
import type { Place, Source } from "../text/source.js";

/** Checks a model by the rules of `compileModel`, and gives a fault the place where the file has it. */
export function validate(
  source: Source,
  model: MultilevelModel,
  locate: (path: Path) => Place | undefined,
): MultilevelModel {
  try {
    compileModel(model);
    return model;
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    return source.fail(locate(parsePath(error.path)), error.reason);
  }
}
