import { type Signal, signal } from "@preact/signals";
import type { Fault, Progress, Standing, TaskMessage } from "./protocol.js";
import type { Input, Output, TaskName } from "./tasks/index.js";

/** Work that ends sooner shows no sign of waiting, so that typing and sliding do not make the page flicker. */
const SLOW_AFTER_MS = 350;

/** A longer history of a search is thinned, since its picture is only a few hundred pixels wide. */
const MOST_SAMPLES = 400;

/** A search's standing at a time in milliseconds. */
export type TimedStanding = Standing & { time: number };

export interface JobState<Value> {
  status: "idle" | "pending" | "done" | "failed" | "cancelled";
  /** The latest output. It stays while the next is worked out. */
  output?: Value | undefined;
  /** Whether `output` answers the present input, in full or in part. */
  current: boolean;
  /** Pending for long enough that the user should be told. */
  slow: boolean;
  /** Why the latest run failed. Like `output`, it stays until the next has ended. */
  fault?: Fault | undefined;
}

/** One task's input, and what has become of it. A `Lane` runs it. */
export class Job<Name extends TaskName = TaskName> {
  readonly state: Signal<JobState<Output<Name>>> = signal({ status: "idle", current: false, slow: false });
  /** Apart from `state`, so that progress redraws nothing but itself. */
  readonly progress = signal("");
  /** How the search that is running has gone. Empty if none is. */
  readonly history = signal<TimedStanding[]>([]);
  input: Input<Name> | undefined;
  #slowTimer: ReturnType<typeof setTimeout> | undefined;

  /** @param label What the page says while the job is slow. */
  constructor(
    readonly task: Name,
    readonly label: string,
  ) {}

  /** Starts over with this input. Without one, the job has nothing to do. */
  assign(input: Input<Name> | undefined): void {
    const { output, slow, fault } = this.state.peek();
    this.input = input;
    this.#track({ text: "" });
    clearTimeout(this.#slowTimer);
    if (input === undefined) {
      this.state.value = { status: "idle", current: false, slow: false };
      return;
    }
    this.state.value = { status: "pending", output, current: false, slow, fault };
    this.#slowTimer = setTimeout(() => this.#change({ slow: true }), SLOW_AFTER_MS);
  }

  receive(reply: TaskMessage): void {
    if (reply.kind === "progress") this.#track(reply.progress);
    else if (reply.kind === "partial") this.#change({ output: reply.output as Output<Name>, current: true });
    else if (reply.kind === "done") this.#end({ status: "done", output: reply.output as Output<Name>, current: true });
    else if (reply.kind === "failed") this.#end({ status: "failed", fault: reply.fault, current: false });
  }

  cancel(): void {
    if (this.state.peek().status === "pending") this.#end({ status: "cancelled" });
  }

  #track({ text, standing }: Progress): void {
    const all = this.history.peek().filter(({ subject }) => subject === standing?.subject);
    const earlier = all.length < MOST_SAMPLES ? all : all.filter((_, index) => index % 2 === 0);
    this.progress.value = text;
    this.history.value = standing ? [...earlier, { ...standing, time: performance.now() }] : [];
  }

  #end(change: Partial<JobState<Output<Name>>>): void {
    clearTimeout(this.#slowTimer);
    this.#change({ fault: undefined, ...change, slow: false });
  }

  #change(change: Partial<JobState<Output<Name>>>): void {
    this.state.value = { ...this.state.peek(), ...change };
  }
}
