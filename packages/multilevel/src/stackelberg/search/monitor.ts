import { Halt } from "../../halt.js";

/** Often enough for a smooth display and a prompt cancellation, and seldom enough to cost nothing. */
const REPORT_MILLISECONDS = 20;

/** The kernel could not settle an LP. The node that needed it stays open, and so keeps the bound honest. */
export class Unsettled extends Error {}

/** The clock and the counters that all the searches of one call share. */
export class Monitor {
  nodes = 0;
  iterations = 0;
  /** Tells the caller how far the search is. Returning `false` cancels it. */
  report: () => unknown = () => true;
  private readonly start = Date.now();
  private lastReport = -Infinity;

  constructor(
    private readonly timeLimit = Infinity,
    private readonly nodeLimit = Infinity,
  ) {}

  get seconds(): number {
    return (Date.now() - this.start) / 1000;
  }

  /** @throws Halt at the node limit. */
  countNode(): void {
    if (this.nodes >= this.nodeLimit) throw new Halt("iteration-limit");
    this.nodes++;
  }

  /** Makes the next `poll` report, whatever the time. */
  reportSoon(): void {
    this.lastReport = -Infinity;
  }

  /** Reports progress if that is due. @throws Halt at the time limit or on cancellation. */
  poll(): void {
    const elapsed = Date.now() - this.start;
    if (elapsed >= 1000 * this.timeLimit) throw new Halt("time-limit");
    if (elapsed - this.lastReport < REPORT_MILLISECONDS) return;
    this.lastReport = elapsed;
    if (this.report() === false) throw new Halt("cancelled");
  }
}
