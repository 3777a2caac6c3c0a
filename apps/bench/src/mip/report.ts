import type { TimedSolve } from "../contest/solvers.js";
import { geometricMean } from "../shared/measure.js";
import { figure, gapText, printTable } from "../shared/table.js";

/** One solver on one model. */
export interface Entry {
  verdict: "proved" | "time limit" | "wrong" | "crashed";
  /** Absent where the process was killed or crashed. */
  run?: TimedSolve;
}

export interface Standing {
  name: string;
  /** By model. */
  entries: Entry[];
  peakMegabytes: number;
}

export const HEADINGS = ["solver", "verdict", "seconds", "nodes", "gap"];

export function cells(name: string, { verdict, run }: Entry): string[] {
  const gap = verdict === "time limit" ? gapText(run?.gap) : "-";
  return [name, verdict, figure((run?.milliseconds ?? NaN) / 1000), `${run?.nodes ?? "-"}`, gap];
}

const isProved = ({ verdict }: Entry): boolean => verdict === "proved";

/**
 * The geometric mean of Echelon's time over a peer's, where a model that is not proved counts as `timeLimit` seconds.
 * For highs it is over all models, and for any other peer over those that it proves.
 */
export function timeRatio(own: readonly Entry[], peer: Pick<Standing, "name" | "entries">, timeLimit: number): number {
  const charged = (entry: Entry): number => (isProved(entry) && entry.run ? entry.run.milliseconds : 1000 * timeLimit);
  return geometricMean(
    peer.entries.flatMap((entry, m) =>
      peer.name === "highs" || isProved(entry) ? charged(own[m]) / charged(entry) : [],
    ),
  );
}

export function printSummary(standings: readonly Standing[], timeLimit: number): void {
  const own = standings.find(({ name }) => name === "echelon");
  printTable([
    ["solver", "proved", "wrong", "Echelon's time over it", "peak MB"],
    ...standings.map((standing) => [
      standing.name,
      `${standing.entries.filter(isProved).length}/${standing.entries.length}`,
      `${standing.entries.filter(({ verdict }) => verdict === "wrong").length}`,
      figure(own && own !== standing ? timeRatio(own.entries, standing, timeLimit) : NaN),
      figure(standing.peakMegabytes),
    ]),
  ]);
  console.log(`
Each ratio is a geometric mean: over all models for highs, and for any other peer over those that it proves.
A model that is not proved counts as ${timeLimit} s. The peak leaves out the solves that were killed.`);
}
