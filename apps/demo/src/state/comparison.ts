import { MAX_LEVELS } from "@echelon-lp/multilevel/internal";
import { computed } from "@preact/signals";
import { formatStatus } from "../format.js";
import type { Solved } from "../solver/tasks/index.js";
import { pair } from "./analyses.js";
import { hasAnswer, hasStackelberg, isOnTheWay, type Method, methodJobs, outline, pessimistic, shown } from "./jobs.js";
import { matching } from "./pictures.js";

/** One method's answer, as it is set beside the others. */
export interface Compared {
  method: Method;
  label: string;
  /** Every level's value. Empty without an answer. */
  objectives: number[];
  /** The values at a point that is better for some level and worse for none. */
  dominatedBy?: number[] | undefined;
  /** Whether it is dominated, or why there is no answer. */
  remark: string;
}

/** More levels than this would share colours, and bury the answers. */
const MOST_COMPARED = 6;

const METHODS = ["compromise", "balanced", "stackelberg"] as const;

function solvedBy(method: Method): Solved | undefined {
  const solved = shown<Solved>(methodJobs[method]);
  return matching(solved?.outline) && solved;
}

/** The levels that the comparison shows, from 0: all, or the chosen two if there are many. */
export const comparedLevels = computed(() => {
  const all = [...(outline.value?.levels.keys() ?? [])];
  return all.length <= MOST_COMPARED ? all : pair.value;
});

export const compared = computed(() => {
  const stackelberg = pessimistic.value ? "Stackelberg, pessimistic" : "Stackelberg";
  const labels = { compromise: "Compromise", balanced: "Balanced", stackelberg };
  return METHODS.map((method): Compared => ({ method, label: labels[method], ...outcomeOf(method) }));
});

/** Each level's ideal and worst. The balanced method may measure from another point, so its own are not used. */
export const scales = computed(() => {
  const known = [solvedBy("compromise"), solvedBy("stackelberg")].flatMap((solved) =>
    solved?.explanation ? [solved.explanation.levels] : [],
  );
  const unknown = (outline.value?.levels ?? []).map(({ name, sense }) => ({ name, sense, ideal: NaN, worst: NaN }));
  return known.find((levels) => levels.some(({ worst }) => Number.isFinite(worst))) ?? unknown;
});

function outcomeOf(method: Method): Omit<Compared, "method" | "label"> {
  const solved = solvedBy(method);
  const none = (remark: string) => ({ objectives: [], remark });
  if (method === "stackelberg" && !hasStackelberg.value) return none(`It takes up to ${MAX_LEVELS} levels.`);
  if (!solved) {
    const { status, fault } = methodJobs[method].state.value;
    return none(
      status === "failed" ? `No answer: ${fault?.message}` : status === "cancelled" ? "Cancelled." : "Working…",
    );
  }
  const { result, explanation } = solved;
  if (!hasAnswer(solved)) return none(explanation?.diagnosis?.message ?? `${formatStatus(result.status)}.`);
  if (isOnTheWay(solved)) return none("Not finished.");
  const dominatedBy = explanation?.findings.find((finding) => finding.kind === "dominated")?.point.objectives;
  // The balanced method proves that by its optimality. For the others, `explain` has looked for a better point.
  const isDecided = method === "balanced" ? result.status === "optimal" : explanation?.status === "complete";
  const verdict = dominatedBy ? ["dominated"] : isDecided ? ["not dominated"] : [];
  const remark = [...(result.status === "optimal" ? [] : ["not proved optimal"]), ...verdict].join(", ");
  return { objectives: result.objectives, dominatedBy, remark };
}
