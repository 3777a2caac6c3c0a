import type { StackelbergResult } from "@echelon-lp/multilevel";
import { geometricMean, peakSoFar, type Timed } from "../shared/measure.js";
import { figure, printTable } from "../shared/table.js";
import type { MilpAnswer } from "./big-m.js";

export interface Measurement {
  name: string;
  shape: string;
  ours: Timed<StackelbergResult>;
  /** Until the first valid point. */
  firstMilliseconds: number;
  milp: Timed<MilpAnswer> | undefined;
}

/** A row for each model, and then one for each shape. */
export function printMeasurements(all: readonly Measurement[]): void {
  const speedUp = ({ ours, milp }: Measurement): number => (milp?.milliseconds ?? NaN) / ours.milliseconds;
  const value = (objective: number): string => (Number.isNaN(objective) ? "-" : objective.toFixed(3));
  printTable([
    [
      "model",
      "status",
      "objective",
      "gap %",
      "nodes",
      "pivots",
      "first point ms",
      "ms",
      "MILP objective",
      "MILP ms",
      "times as fast",
    ],
    ...all.map((one) => {
      const { status, objective, gap, nodes, iterations } = one.ours.value;
      const atLeast = one.milp?.value.finished === false ? ">" : "";
      return [
        ...[one.name, status, value(objective), gap === 0 ? "0" : figure(100 * gap), `${nodes}`, `${iterations}`],
        figure(one.firstMilliseconds),
        figure(one.ours.milliseconds),
        value(one.milp?.value.objective ?? NaN),
        atLeast + figure(one.milp?.milliseconds ?? NaN),
        atLeast + figure(speedUp(one)),
      ];
    }),
  ]);
  console.log();
  printTable([
    ["shape", "proved", "geometric mean ms", "slowest ms", "largest gap %", "times as fast as the MILP"],
    ...[...new Set(all.map(({ shape }) => shape))].map((shape) => {
      const group = all.filter((one) => one.shape === shape);
      const times = group.map(({ ours }) => ours.milliseconds);
      const open = group.filter(({ ours }) => ours.value.status === "time-limit");
      return [
        shape,
        `${group.length - open.length} of ${group.length}`,
        figure(geometricMean(times)),
        figure(Math.max(...times)),
        open.length === 0 ? "0" : figure(100 * Math.max(...open.map(({ ours }) => ours.value.gap))),
        figure(geometricMean(group.map(speedUp))),
      ];
    }),
  ]);
  console.log(`\nPeak memory: ${figure(peakSoFar())} MB`);
}
