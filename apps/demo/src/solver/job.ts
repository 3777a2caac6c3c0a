import { type Signal, signal } from "@preact/signals";
import type { Fault, TaskMessage } from "./protocol.js";
import type { Input, Output, TaskName } from "./tasks/index.js";

/** Work that ends sooner shows no sign of waiting, so that typing and sliding do not make the page flicker. */
const SLOW_AFTER_MS = 350;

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
    this.progress.value = "";
    clearTimeout(this.#slowTimer);
    if (input === undefined) {
      this.state.value = { status: "idle", current: false, slow: false };
      return;
    }
    this.state.value = { status: "pending", output, current: false, slow, fault };
    this.#slowTimer = setTimeout(() => this.#change({ slow: true }), SLOW_AFTER_MS);
  }

  receive(reply: TaskMessage): void {
    if (reply.kind === "progress") this.progress.value = reply.text;
    else if (reply.kind === "partial") this.#change({ output: reply.output as Output<Name>, current: true });
    else if (reply.kind === "done") this.#end({ status: "done", output: reply.output as Output<Name>, current: true });
    else if (reply.kind === "failed") this.#end({ status: "failed", fault: reply.fault, current: false });
  }

  cancel(): void {
    if (this.state.peek().status === "pending") this.#end({ status: "cancelled" });
  }

  #end(change: Partial<JobState<Output<Name>>>): void {
    clearTimeout(this.#slowTimer);
    this.#change({ fault: undefined, ...change, slow: false });
  }

  #change(change: Partial<JobState<Output<Name>>>): void {
    this.state.value = { ...this.state.peek(), ...change };
  }
}
