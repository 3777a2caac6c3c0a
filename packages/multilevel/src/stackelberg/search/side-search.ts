import { type Monitor, Unsettled } from "./monitor.js";

/** The share of all pivots that the search for good points may take from the proof. */
const SHARE = 0.1;

/** Schedules work that only finds points: at once, and then whenever it is back within its share. */
export class SideSearch {
  private dueAt = 0;

  constructor(private readonly monitor: Monitor) {}

  get isDue(): boolean {
    return this.monitor.iterations >= this.dueAt;
  }

  run(work: () => void): void {
    const before = this.monitor.iterations;
    try {
      work();
    } catch (error) {
      // The proof does not rest on this work.
      if (!(error instanceof Unsettled)) throw error;
    }
    this.dueAt = before + (this.monitor.iterations - before + 1) / SHARE;
  }
}
