/*
 * What the changes that a search tree makes to its LP cost. Adding rows is measured against a peer solver that holds
 * the same rows from the start, with free limits, and only gets their limits. So both make the same re-solve.
 */
import { type LpProblem, type LpRow, LpSolver, type Snapshot, solveLp } from "@echelon-lp/kernel";
import { fromColumns, stack, transpose } from "@echelon-lp/kernel/internal";
import { Command } from "commander";
import { agrees, median, timed } from "../shared/measure.js";
import { Random } from "../shared/random.js";
import { figure, printTable } from "../shared/table.js";

const ROWS = 500;
const COLUMNS = 1000;
const ROW_LENGTH = 8;
const CUTS = 10;
/** Each measurement takes rounds for this long, and at least this many. */
const BUDGET_MILLISECONDS = 2000;
const LEAST_ROUNDS = 10;
const TARGET_RATIO = 3;

/** Each cut has `length` entries, and takes the share `depth` off its activity at the optimum. */
const CUT_KINDS = [
  { name: "slack rows", length: 8, depth: () => -0.5 },
  { name: "one shallow cut, nine slack", length: 8, depth: (r: number) => (r === 0 ? 0.001 : -0.5) },
  { name: "shallow cuts", length: 8, depth: () => 0.001 },
  { name: "deep cuts", length: 8, depth: () => 0.3 },
  { name: "long, deep cuts", length: 100, depth: () => 0.3 },
];

interface Root {
  problem: LpProblem;
  x: Float64Array;
  objective: number;
  snapshot: Snapshot;
}

interface Sample {
  microseconds: number;
  pivots: number;
}

export function nodeCommand(): Command {
  return new Command("node")
    .description("adding rows, deleting them and restoring a snapshot, against a plain re-solve")
    .action(run);
}

/** A row with positive entries in different columns, drawn from `columns`. */
function randomRow(
  columns: readonly number[],
  length: number,
  random: Random,
): { indices: number[]; values: number[] } {
  const chosen = new Set<number>();
  while (chosen.size < length) chosen.add(columns[random.integer(0, columns.length - 1)]);
  return { indices: [...chosen], values: Array.from(chosen, () => random.real(1, 9)) };
}

function withRows(problem: LpProblem, rows: readonly LpRow[]): LpProblem {
  return {
    ...problem,
    matrix: stack(problem.matrix, transpose(fromColumns(COLUMNS, rows))),
    rowMin: Float64Array.of(...problem.rowMin, ...rows.map(({ min }) => min)),
    rowMax: Float64Array.of(...problem.rowMax, ...rows.map(({ max }) => max)),
  };
}

/** A packing problem, solved. */
function solvedRoot(random: Random): Root {
  const columns = Array.from({ length: COLUMNS }, (_, j) => j);
  const rows = Array.from({ length: ROWS }, () => randomRow(columns, ROW_LENGTH, random));
  const problem: LpProblem = {
    sense: "max",
    cost: Float64Array.from(columns, () => random.real(1, 10)),
    matrix: transpose(fromColumns(COLUMNS, rows)),
    rowMin: new Float64Array(ROWS).fill(-Infinity),
    rowMax: Float64Array.from(rows, () => random.real(50, 100)),
    columnMin: new Float64Array(COLUMNS),
    columnMax: new Float64Array(COLUMNS).fill(20),
  };
  const solver = new LpSolver(problem);
  const { x, objective } = solver.solve();
  return { problem, x, objective, snapshot: solver.snapshot() };
}

/** Times a change with the solve after it, and checks the optimum. */
function sample(solver: LpSolver, expected: number, change: () => void): Sample {
  const before = solver.iterations;
  const { milliseconds, value: status } = timed(() => {
    change();
    return solver.reoptimize();
  });
  if (status !== "optimal" || !agrees(solver.objective, expected)) {
    throw new Error(`a solve ended as ${status} at ${solver.objective}, but the optimum is ${expected}`);
  }
  return { microseconds: 1000 * milliseconds, pivots: solver.iterations - before };
}

/** Brings a solver to the root's optimum, with a new factorisation, which deleting no rows forces. */
function rewind(solver: LpSolver, root: Root): void {
  sample(solver, root.objective, () => {
    solver.deleteRows([]);
    solver.restore(root.snapshot);
  });
}

/** The median of each of a round's samples, over the second half of the rounds. The first half warms up. */
function medians(round: () => Sample[]): Sample[] {
  const all: Sample[][] = [];
  const end = performance.now() + BUDGET_MILLISECONDS;
  while (all.length < LEAST_ROUNDS || performance.now() < end) all.push(round());
  const rounds = all.slice(all.length >> 1);
  return rounds[0].map((_, k) => ({
    microseconds: median(rounds.map((samples) => samples[k].microseconds)),
    pivots: median(rounds.map((samples) => samples[k].pivots)),
  }));
}

/** Adding the cuts, giving them their limits, deleting them, and freeing them: each with the solve that follows. */
function measureCuts(root: Root, cuts: readonly LpRow[]): Sample[] {
  const full = withRows(root.problem, cuts);
  const { objective } = solveLp(full);
  const [own, peer] = [new LpSolver(root.problem), new LpSolver(full)];
  const added = cuts.map((_, r) => ROWS + r);
  const free = (): void => {
    for (const row of added) peer.setRowBounds(row, -Infinity, Infinity);
  };
  const limit = (): void => {
    for (const [r, { min, max }] of cuts.entries()) peer.setRowBounds(ROWS + r, min, max);
  };
  free();
  return medians(() => {
    rewind(own, root);
    rewind(peer, root);
    return [
      sample(own, objective, () => own.addRows(cuts)),
      sample(peer, objective, limit),
      sample(own, root.objective, () => own.deleteRows(added)),
      sample(peer, root.objective, free),
    ];
  });
}

/** The way back from a branch on `columns`: as `restore` chooses, and with a new factorisation. */
function measureRestore(root: Root, columns: readonly number[]): { distance: number; samples: Sample[] } {
  const solver = new LpSolver(root.problem);
  const branch = (): void => {
    rewind(solver, root);
    for (const j of columns) solver.setColumnBounds(j, 0, root.x[j] / 2);
    solver.reoptimize();
    for (const j of columns) solver.setColumnBounds(j, 0, root.problem.columnMax[j]);
  };
  branch();
  const distance = root.snapshot.support.filter((k) => !solver.inSupport(k)).length;
  const restore = (renew: boolean): Sample => {
    branch();
    // This marks the factorisation as lost, so the timed solve makes a new one.
    if (renew) solver.deleteRows([]);
    return sample(solver, root.objective, () => solver.restore(root.snapshot));
  };
  return { distance, samples: medians(() => [restore(false), restore(true)]) };
}

function compared(own: Sample, peer: Sample): string[] {
  const cells = [own, peer].flatMap(({ microseconds, pivots }) => [figure(microseconds), `${pivots}`]);
  return [...cells, figure(own.microseconds / peer.microseconds)];
}

function printCuts(root: Root, random: Random): void {
  const used = [...root.x.keys()].filter((j) => root.x[j] > 0);
  const results = CUT_KINDS.map(({ name, length, depth }) => {
    const cuts = Array.from({ length: CUTS }, (_, r) => {
      const row = randomRow(used, length, random);
      const activity = row.indices.reduce((total, j, k) => total + row.values[k] * root.x[j], 0);
      return { ...row, min: -Infinity, max: (1 - depth(r)) * activity };
    });
    return { name, samples: measureCuts(root, cuts) };
  });
  printTable([
    [`adding ${CUTS} rows`, "added µs", "pivots", "limited µs", "pivots", "ratio"],
    ...results.map(({ name, samples }) => [name, ...compared(samples[0], samples[1])]),
  ]);
  console.log(`The target is a ratio of at most ${TARGET_RATIO}.\n`);
  printTable([
    ["deleting them", "deleted µs", "pivots", "freed µs", "pivots", "ratio"],
    ...results.map(({ name, samples }) => [name, ...compared(samples[2], samples[3])]),
  ]);
}

function printRestores(root: Root): void {
  const inSupport = [...root.snapshot.support].filter((k) => k < COLUMNS);
  printTable([
    ["restoring a snapshot", "restored µs", "pivots", "factorised µs", "pivots", "ratio"],
    ...[1, 2, 4, 16].map((count) => {
      const { distance, samples } = measureRestore(root, inSupport.slice(0, count));
      return [`${distance} exchanges away`, ...compared(samples[0], samples[1])];
    }),
  ]);
}

function run(): void {
  const random = new Random(1);
  const root = solvedRoot(random);
  console.log(`${ROWS} rows, ${COLUMNS} columns, ${root.problem.matrix.values.length} non-zeros.`);
  console.log("Each time is a median, and covers a change with the solve after it.\n");
  printCuts(root, random);
  console.log();
  printRestores(root);
}
