import { type StackelbergProgress, type StackelbergResult, solveStackelberg } from "@echelon-lp/multilevel";
import type { Reporter } from "../protocol.js";
import { explained, type Solved, valueStanding, watchSearch } from "./solved.js";
import { load, type ModelText } from "./source.js";

export function stackelberg(
  { source, timeLimit, pessimistic }: { source: ModelText; timeLimit: number; pessimistic: boolean },
  reporter: Reporter<Solved<StackelbergResult>>,
): Solved<StackelbergResult> {
  const { outline, model, compiled } = load(source);
  const subject = `the value of ${outline.levels[0].name}`;
  const report = watchSearch(outline, reporter);
  const onProgress = (progress: StackelbergProgress): void => {
    const { best, incumbent, bound, gap, nodes } = progress;
    const result: StackelbergResult | undefined = best && {
      kind: "stackelberg",
      status: "cancelled",
      method: "stackelberg",
      ...(pessimistic && { pessimistic }),
      feasible: true,
      objective: incumbent,
      ...best,
      activities: {},
      bound,
      gap,
      nodes,
      iterations: NaN,
      warnings: compiled.warnings,
    };
    report({ nodes, standing: valueStanding(subject, progress), result });
  };
  const result = solveStackelberg(model, { timeLimit, pessimistic, onProgress });
  return explained(source, result, valueStanding(subject, { ...result, incumbent: result.objective }), reporter);
}
