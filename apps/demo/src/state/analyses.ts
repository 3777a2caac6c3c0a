// The jobs of the pictures that are fetched when they come into sight. They run in the order in which they stand here.
import { computed } from "@preact/signals";
import { compromiseOptions, hasLevels, mainLane, method, model, outline } from "./jobs.js";
import { canSweepAll, choice, sweepable, trace } from "./pictures.js";
import { settings } from "./store.js";

/** Points of a sweep: fine enough to show each bend on a small model, and few enough to end soon on a large one. */
const SWEEP_POINTS = { small: 51, large: 11 };
const SMALL_MODEL_VARIABLES = 200;

export const chosenPair = choice<[number, number]>();
export const chosenSweep = choice<string>();
export const chosenLp = choice<string>();

/** The levels across and up in the picture of the frontier, from 0. */
export const pair = computed((): [number, number] => {
  const chosen = chosenPair.value;
  return chosen && Math.max(...chosen) < (outline.value?.levels.length ?? 0) ? chosen : [0, 1];
});

export const frontierJob = mainLane.add("frontier", "Tracing the frontier", () =>
  model.value && hasLevels.value ? { source: model.value.source, pair: pair.value } : undefined,
);

/** `undefined` is all together. */
export const sweptVariable = computed(
  () =>
    sweepable.value.find(({ name }) => name === chosenSweep.value) ??
    (canSweepAll.value && sweepable.value.length > 1 ? undefined : sweepable.value[0]),
);

export const sweepJob = mainLane.add("sweep", "Sweeping the concessions", () => {
  if (method.value !== "compromise" || !model.value || sweepable.value.length === 0) return undefined;
  const { rule, ties, concessions = {} } = compromiseOptions.value;
  const variable = sweptVariable.value?.name;
  // What is swept does not depend on its own slider, so moving that one starts no new sweep.
  const others = Object.entries(concessions).filter(([name]) => variable !== undefined && name !== variable);
  const steps = model.value.outline.variables.length <= SMALL_MODEL_VARIABLES ? SWEEP_POINTS.small : SWEEP_POINTS.large;
  return {
    source: model.value.source,
    options: { variable, rule, ties, concessions: Object.fromEntries(others), steps },
  };
});

/** The LPs of the compromise, in the order in which it solves them. */
export const lps = computed(() => {
  const { ideals = [], steps = [], integer } = trace.value?.result ?? {};
  // With integer variables these are searches, not LPs.
  if (integer) return [];
  const all = [
    ...ideals.map((ideal) => ({ ...ideal, label: `${ideal.name} alone`, ranges: undefined })),
    ...steps.map((step) => ({ ...step, label: `${step.name} within the ranges` })),
  ];
  return all
    .filter(({ point, status }) => point.length > 0 && status !== "unbounded")
    .map(({ level, label, ranges }) => ({ level: level - 1, label, ranges }));
});

export const tracedLp = computed(() => lps.value.find(({ label }) => label === chosenLp.value) ?? lps.value.at(0));

export const convergenceJob = mainLane.add("convergence", "Tracing the adaptive method", () => {
  if (method.value !== "compromise" || !model.value || !tracedLp.value) return undefined;
  const { level, ranges } = tracedLp.value;
  return { source: model.value.source, level, ranges, epsilon: settings.value.epsilon };
});
