import type { CompromiseResult } from "@echelon-lp/multilevel";
import { computed, effect, type Signal, signal } from "@preact/signals";
import type { OutlineVariable, Solved } from "../solver/tasks/index.js";
import { compromiseJob, mainLane, method, model, outline, upperVariables } from "./jobs.js";
import { workspace } from "./store.js";

const workspaceId = computed(() => workspace.value.id);

/** What the user has chosen to look at in this model. It is `undefined` until then, and a default is worked out. */
export function choice<Value>(): Signal<Value | undefined> {
  const chosen = signal<Value | undefined>(undefined);
  effect(() => {
    workspaceId.value;
    chosen.value = undefined;
  });
  return chosen;
}

export const chosenStage = choice<number>();
export const chosenX = choice<string>();
export const chosenY = choice<string>();

let traced: Solved<CompromiseResult> | undefined;

/** The compromise that the pictures are drawn from. The best point of a search that goes on holds nothing to draw. */
export const trace = computed(() => {
  const solved = compromiseJob.state.value.output;
  if (!solved || solved.result.ideals.length > 0) traced = solved;
  return traced?.outline.shape === outline.value?.shape ? traced : undefined;
});

/** An output, if it is of a model with the present variables and levels. */
export function matching<Value extends { shape: string }>(output: Value | undefined): Value | undefined {
  return output?.shape === outline.value?.shape ? output : undefined;
}

/** The variables of the projection. By default, the first whose ideals differ from each of two levels. */
export const axes = computed((): [OutlineVariable, OutlineVariable] | undefined => {
  if (!trace.value) return undefined;
  const { outline, result } = trace.value;
  const { ranges, values, reducedCosts } = result;
  // With one level there are no ranges; a variable off its bounds is then likely to have room to move.
  const telling = outline.variables.filter(({ column, name }) =>
    ranges ? ranges.min[column] < ranges.max[column] : values[name] !== 0 && reducedCosts[name] === 0,
  );
  const candidates = outline.variables.length === 2 ? outline.variables : [...telling, ...outline.variables];
  const named = (name: string | undefined) => outline.variables.find((variable) => variable.name === name);
  const first = candidates.at(0);
  const second = telling.find(({ level }) => level !== first?.level) ?? candidates.find((other) => other !== first);
  const x = named(chosenX.value) ?? first;
  const y = named(chosenY.value) ?? second;
  return x && y && [x, y];
});

export const projectionJob = mainLane.add("projection", "Projecting the feasible region", () => {
  const ideals = trace.value?.result.ideals.filter(({ point }) => point.length > 0);
  if (method.value === "balanced" || !model.value || !axes.value || !ideals?.length) return undefined;
  const [x, y] = axes.value;
  const points = ideals.map(({ point }): [number, number] => [point[x.column], point[y.column]]);
  return { source: model.value.source, x: x.name, y: y.name, points };
});

/** A percentage needs a finite range, so only these variables are swept. */
export const sweepable = computed(() => {
  const ranges = trace.value?.result.ranges;
  if (!ranges) return [];
  return upperVariables.value.filter(({ column }) => {
    const width = ranges.max[column] - ranges.min[column];
    return width > 0 && width < Infinity;
  });
});

/** All can run together only if no range is infinite. */
export const canSweepAll = computed(() => {
  const ranges = trace.value?.result.ranges;
  return upperVariables.value.every(({ column }) => ranges && ranges.max[column] - ranges.min[column] < Infinity);
});
