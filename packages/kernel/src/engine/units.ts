/*
 * Scaling the matrix leaves one factor open in each of its independent blocks: multiply the block's columns by it,
 * divide its rows, and the entries stay the same. That factor is chosen here, so that the block's limits, or failing
 * those its costs, have a size that suits absolute tolerances.
 */
import type { LpProblem } from "../types.js";
import { typicalSize } from "./scaling.js";

/** Typical sizes within this span are left alone. */
const SMALL = 2 ** -3;
const LARGE = 2 ** 10;
/** From these sizes on, a column's bound and a row's limit probably stand in for infinity. */
const STAND_IN_BOUND = 1e7;
const STAND_IN_LIMIT = 1e20;
/** Blocks are worth telling apart only where limits or costs differ by more than this factor. */
const WIDE_SPREAD = 1e7;

/**
 * Adjusts `units`, one for each column and then each row.
 * @param sizes Workspace of the same length.
 */
export function normalizeUnits(problem: LpProblem, units: Float64Array, sizes: Float64Array): void {
  const { cost, columnMin, columnMax, rowMin, rowMax } = problem;
  const columnCount = cost.length;
  for (let j = 0; j < columnCount; j++) sizes[j] = cost[j] * units[j];
  const wideCosts = spreadOf(sizes, columnCount) > WIDE_SPREAD;
  for (let j = 0; j < columnCount; j++) sizes[j] = sizeOf(columnMin[j], columnMax[j], STAND_IN_BOUND) / units[j];
  for (let i = 0, k = columnCount; k < units.length; i++, k++) {
    sizes[k] = sizeOf(rowMin[i], rowMax[i], STAND_IN_LIMIT) / Math.abs(units[k]);
  }
  if (wideCosts || spreadOf(sizes, sizes.length) > WIDE_SPREAD) normalizeBlocks(problem, units, sizes);
  else {
    const factor = factorFor(sizes);
    if (factor !== 1) for (let k = 0; k < units.length; k++) units[k] *= factor;
  }
}

function sizeOf(min: number, max: number, standIn: number): number {
  const low = Math.abs(min) < standIn ? Math.abs(min) : 0;
  return Math.abs(max) < standIn && Math.abs(max) > low ? Math.abs(max) : low;
}

/** The largest magnitude over the smallest that is not zero. */
function spreadOf(values: Float64Array, count: number): number {
  let least = Infinity;
  let most = 0;
  for (let k = 0; k < count; k++) {
    const size = Math.abs(values[k]);
    if (size > most) most = size;
    if (size < least && size > 0) least = size;
  }
  return most / least;
}

/** The power of two to divide these sizes by. Small ones grow only as long as the largest stays moderate. */
function factorFor(sizes: Float64Array): number {
  const typical = typicalSize(sizes, sizes.length);
  if (typical >= SMALL) return Math.max(1, typical / LARGE);
  const largest = sizes.reduce((a, b) => Math.max(a, b), 0);
  let factor = 1;
  while (typical < factor * SMALL && largest < factor * LARGE) factor /= 2;
  return factor;
}

function normalizeBlocks(problem: LpProblem, units: Float64Array, sizes: Float64Array): void {
  const costOf = (k: number): number => (k < problem.cost.length ? problem.cost[k] * units[k] : 0);
  const typicalCost = (block: number[]): number => typicalSize(Float64Array.from(block, costOf), block.length);
  const blocks = findBlocks(problem);
  const limited = (block: number[]): boolean => block.some((k) => sizes[k] > 0);
  for (const block of blocks.filter(limited)) {
    const factor = factorFor(Float64Array.from(block, (k) => sizes[k]));
    for (const k of block) units[k] *= factor;
  }
  const target = typicalCost(blocks.filter(limited).flat());
  for (const block of blocks.filter((block) => !limited(block))) {
    const factor = target / typicalCost(block);
    for (const k of block) units[k] *= factor;
  }
}

/** The variables that chains of entries connect. */
function findBlocks({ matrix }: LpProblem): number[][] {
  const { rowCount, columnCount, starts, indices } = matrix;
  const parents = new Int32Array(columnCount + rowCount).map((_, k) => k);
  const rootOf = (variable: number): number => {
    let k = variable;
    while (parents[k] !== k) k = parents[k] = parents[parents[k]];
    return k;
  };
  for (let j = 0; j < columnCount; j++) {
    for (let k = starts[j]; k < starts[j + 1]; k++) parents[rootOf(j)] = rootOf(columnCount + indices[k]);
  }
  const blocks = new Map<number, number[]>();
  for (let k = 0; k < parents.length; k++) {
    const block = blocks.get(rootOf(k));
    if (block === undefined) blocks.set(rootOf(k), [k]);
    else block.push(k);
  }
  return [...blocks.values()];
}
