import { holdsAnswer } from "@echelon-lp/model/internal";
import type { CompromiseOptions, Concession } from "@echelon-lp/multilevel";
import { MAX_LEVELS } from "@echelon-lp/multilevel/internal";
import { computed, effect, type ReadonlySignal, signal, untracked } from "@preact/signals";
import type { JobState } from "../solver/job.js";
import { Lane } from "../solver/lane.js";
import type { ModelText, Outline, Solved } from "../solver/tasks/index.js";
import { changeSettings, settings, workspace } from "./store.js";
import type { Settings } from "./workspace.js";

/** Reading waits for a pause in the typing, so that half a word is not marked as an error. */
const TYPING_PAUSE_MS = 250;

/** Each method and the proof can take long, so each has a worker of its own and never holds up another. */
export const mainLane = new Lane();
const balancedLane = new Lane();
const searchLane = new Lane();
const proofLane = new Lane();
export const lanes = [mainLane, balancedLane, searchLane, proofLane];

const source = signal<ModelText | undefined>(undefined);

export const readJob = mainLane.add("read", "Reading the model", () => source.value);

/** The last text that could be read. A slip while typing leaves its results on the page. */
export const model = computed(() => readJob.state.value.output);
export const outline = computed(() => model.value?.outline);

/** The variables that can have a concession: those of every level but the last. */
export const upperVariables = computed(() => {
  const { variables = [], levels = [] } = outline.value ?? {};
  return variables.filter(({ level }) => level < levels.length - 1);
});

/** The concessions that the sliders set in place of the model's. */
export const overrides = computed((): [string, Concession][] => {
  const { allConcessions, concessions } = settings.value;
  const own = new Map(concessions);
  return upperVariables.value.flatMap(({ name }) => {
    const given = own.get(name) ?? allConcessions;
    return given === undefined ? [] : [[name, given]];
  });
});

export const compromiseOptions = computed(() => {
  const { rule, ties } = settings.value;
  const concessions = Object.fromEntries(overrides.value);
  return (outline.value?.levels.length === 1 ? {} : { rule, ties, concessions }) satisfies CompromiseOptions;
});

export const compromiseJob = mainLane.add("compromise", "Solving", () => {
  const { epsilon, timeLimit } = settings.value;
  const options = { ...compromiseOptions.value, ...(outline.value?.hasIntegers ? { timeLimit } : { epsilon }) };
  return model.value && { source: model.value.source, options };
});

/** How many turns follow the leader's. Levels side by side share one. */
export const lastDepth = computed(() => outline.value?.levels.at(-1)?.depth ?? 0);
export const hasLevels = computed(() => (outline.value?.levels.length ?? 0) > 1);
export const hasStackelberg = computed(() => hasLevels.value && lastDepth.value < MAX_LEVELS);

export type Method = Settings["method"];

/** The method whose result is shown as the answer. */
export const method = computed((): Method => {
  const { method: chosen } = settings.value;
  return (chosen === "stackelberg" ? hasStackelberg : hasLevels).value ? chosen : "compromise";
});

/** The methods that were not chosen run only once the part of the page that compares them has come into sight. */
export const comparing = signal(false);

/** The floors above 0 of the levels that the model has, in percent. */
export const floors = computed(() => {
  const names = new Set(outline.value?.levels.map(({ name }) => name));
  return new Map(settings.value.floors.filter(([name, percent]) => names.has(name) && percent > 0));
});

export const fromStackelberg = computed(() => settings.value.fromStackelberg && hasStackelberg.value);

export const balancedJob = balancedLane.add("balanced", "Balancing the shares", () => {
  if (!model.value || !hasLevels.value || !(comparing.value || method.value === "balanced")) return undefined;
  const { ties, timeLimit } = settings.value;
  const options = {
    atLeast: Object.fromEntries([...floors.value].map(([name, percent]) => [name, percent / 100])),
    ties,
    from: fromStackelberg.value ? ("stackelberg" as const) : undefined,
    timeLimit: fromStackelberg.value || model.value.outline.hasIntegers ? timeLimit : undefined,
  };
  return { source: model.value.source, options };
});

export const pessimistic = computed(() => settings.value.pessimistic && lastDepth.value === 1);

export const stackelbergJob = searchLane.add("stackelberg", "Stackelberg search", () =>
  model.value && hasStackelberg.value && (comparing.value || method.value === "stackelberg")
    ? { source: model.value.source, timeLimit: settings.value.timeLimit, pessimistic: pessimistic.value }
    : undefined,
);

export const methodJobs = { compromise: compromiseJob, balanced: balancedJob, stackelberg: stackelbergJob };
export const answerJob = computed(() => methodJobs[method.value]);
export const answer = computed(() => shown<Solved>(answerJob.value));

export function hasAnswer({ result }: Solved): boolean {
  return holdsAnswer(result);
}

/** Whether the point of a result was found for one level alone, before its method was finished. */
export function isOnTheWay({ result }: Solved): boolean {
  if (result.kind === "stackelberg" || !result.feasible) return false;
  return result.kind === "balanced" ? result.stage === "ideal" : result.method !== "lp" && result.stage !== undefined;
}

export const exactJob = proofLane.add("exact", "Proving in exact fractions", () => {
  const { status, output } = answerJob.value.state.value;
  if (!settings.value.exact || !model.value || status !== "done" || !output?.explanation) return undefined;
  return { source: model.value.source, result: output.result };
});

/** The fractions of the answer that is shown, once they are proved. */
export const proof = computed(() => {
  const { current, output } = exactJob.state.value;
  return current && output?.status === "proved" ? output : undefined;
});

/** A job's output if it may be shown: it is current, or its successor is only a moment away. */
export function shown<Value>({ state }: { state: ReadonlySignal<JobState<Value>> }): Value | undefined {
  const { current, status, slow, output } = state.value;
  return current || (status === "pending" && !slow) ? output : undefined;
}

/** Solves the workspace now and after each change. */
export function startSolving(): void {
  const id = computed(() => workspace.value.id);
  const text = computed(() => workspace.value.text);
  const relax = computed(() => settings.value.relax);
  let solvedId: string | undefined;
  effect(() => {
    const next = { text: text.value, relax: relax.value };
    if (id.value === solvedId) {
      const timer = setTimeout(() => {
        source.value = next;
      }, TYPING_PAUSE_MS);
      return () => clearTimeout(timer);
    }
    // Another model: nothing of the one before may stay on the page.
    solvedId = id.value;
    untracked(() => mainLane.start(readJob, undefined));
    source.value = next;
    return undefined;
  });

  let before: Outline | undefined;
  effect(() => {
    const after = outline.value;
    untracked(() => before && after && releaseRetyped(before, after));
    before = after;
  });
}

/** A concession that was just changed in the text takes over from its slider. */
function releaseRetyped(before: Outline, after: Outline): void {
  const old = new Map(before.variables.map(({ name, concession }) => [name, concession]));
  const retyped = new Set(
    after.variables.filter(({ name, concession }) => old.get(name) !== concession).map(({ name }) => name),
  );
  if (!overrides.value.some(([name]) => retyped.has(name))) return;
  changeSettings({ allConcessions: undefined, concessions: overrides.value.filter(([name]) => !retyped.has(name)) });
}
