import type { Progress, Status } from "./types.js";

export type Stop = "time-limit" | "iteration-limit" | "cancelled";

export function isStop(outcome: string): outcome is Stop {
  return outcome === "time-limit" || outcome === "iteration-limit" || outcome === "cancelled";
}

/** Unwinds nested work that cannot go on, with the status to report. No public function lets it escape. */
export class Halt extends Error {
  constructor(readonly status: Status) {
    super(status);
  }
}

/** The result of `work`, or of `onHalt` if a `Halt` ends it. */
export function unlessHalted<T, U>(work: () => T, onHalt: (status: Status) => U): T | U {
  try {
    return work();
  } catch (error) {
    if (error instanceof Halt) return onHalt(error.status);
    throw error;
  }
}

/** Often enough for a smooth display and a prompt cancellation, and seldom enough to cost nothing. */
const POLL_MILLISECONDS = 20;

/** Either callback cancels all the work by returning `false`. */
export interface LimitSettings {
  /** In seconds from now. */
  timeLimit?: number | undefined;
  iterationLimit?: number | undefined;
  nodeLimit?: number | undefined;
  /** Called after each iteration of an LP. A child without one uses its parent's. */
  onIteration?: ((progress: Progress) => unknown) | undefined;
  /** Called about every 20 ms while work goes on, in a child too. */
  onPoll?: (() => unknown) | undefined;
}

/**
 * The deadline, the cancellation, the counters and the progress reports of some work. A part of that work may get a
 * child with tighter limits: it stops when its parent does, and what it counts is added to its parent's counts.
 */
export class Limits {
  iterations = 0;
  nodes = 0;
  readonly onIteration: LimitSettings["onIteration"];
  private readonly onPoll: LimitSettings["onPoll"];
  private readonly root: Limits;
  private readonly began = Date.now();
  private readonly deadline: number;
  private readonly iterationLimit: number;
  private readonly nodeLimit: number;
  /** Whether a deadline or a poll makes `stop` read the clock. */
  private readonly timed: boolean;
  private polled = -Infinity;
  private cancelled = false;

  constructor(
    settings: LimitSettings = {},
    private readonly parent: Limits | undefined = undefined,
  ) {
    this.onIteration = settings.onIteration ?? parent?.onIteration;
    this.onPoll = settings.onPoll;
    this.root = parent?.root ?? this;
    this.deadline = Math.min(this.began + 1000 * (settings.timeLimit ?? Infinity), parent?.deadline ?? Infinity);
    this.iterationLimit = settings.iterationLimit ?? Infinity;
    this.nodeLimit = settings.nodeLimit ?? Infinity;
    this.timed = this.deadline < Infinity || this.onPoll !== undefined || parent?.timed === true;
  }

  child(settings: LimitSettings): Limits {
    return new Limits(settings, this);
  }

  get seconds(): number {
    return (Date.now() - this.began) / 1000;
  }

  get listening(): boolean {
    return this.onIteration !== undefined;
  }

  countIteration(): void {
    this.iterations++;
    this.parent?.countIteration();
  }

  /** @throws Halt at the node limit. */
  countNode(): void {
    if (this.nodes >= this.nodeLimit) throw new Halt("iteration-limit");
    this.parent?.countNode();
    this.nodes++;
  }

  report(phase: Progress["phase"], objective: number, beta: number, step: number): void {
    if (this.onIteration?.({ iteration: this.iterations, phase, objective, beta, step }) === false) {
      this.root.cancelled = true;
    }
  }

  /** Makes the next `stop` or `check` call `onPoll`, however recent its last call is. */
  pollSoon(): void {
    this.polled = -Infinity;
  }

  /** Why the work must end now, if it must. */
  stop(): Stop | undefined {
    const now = this.timed ? Date.now() : 0;
    if (this.timed && !this.root.cancelled) this.poll(now);
    if (this.root.cancelled) return "cancelled";
    for (let limits: Limits | undefined = this; limits !== undefined; limits = limits.parent) {
      if (limits.iterations >= limits.iterationLimit) return "iteration-limit";
    }
    return now >= this.deadline ? "time-limit" : undefined;
  }

  /** @throws Halt if the work must end now. */
  check(): void {
    const stop = this.stop();
    if (stop !== undefined) throw new Halt(stop);
  }

  private poll(now: number): void {
    this.parent?.poll(now);
    if (this.onPoll === undefined || now - this.polled < POLL_MILLISECONDS) return;
    this.polled = now;
    if (this.onPoll() === false) this.root.cancelled = true;
  }
}
