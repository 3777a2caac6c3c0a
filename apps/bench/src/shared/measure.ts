import { readFileSync } from "node:fs";

export interface Timed<T> {
  milliseconds: number;
  value: T;
}

export function timed<T>(run: () => T): Timed<T> {
  const start = performance.now();
  const value = run();
  return { milliseconds: performance.now() - start, value };
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(sum(values.map(Math.log)) / values.length);
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;
}

/** Whether two objective values agree to a relative 1e-6. */
export function agrees(value: number, reference: number): boolean {
  return Math.abs(value - reference) <= 1e-6 * Math.max(1, Math.abs(reference));
}

/**
 * Runs once, and again until `budget` milliseconds have passed. Returns the first run with the shortest time, since a
 * shared machine's noise only ever adds.
 */
export function repeated<T extends { milliseconds: number }>(run: () => T, budget: number): T {
  const start = performance.now();
  const first = run();
  let { milliseconds } = first;
  while (performance.now() - start < budget) milliseconds = Math.min(milliseconds, run().milliseconds);
  return { ...first, milliseconds };
}

/** This process's peak memory in MB. On Linux a child's `maxRSS` starts from its parent's, so its status is read. */
export function peakSoFar(): number {
  const status = process.platform === "linux" ? readFileSync("/proc/self/status", "utf8") : "";
  return Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS) / 1024;
}
