import { effect, untracked } from "@preact/signals";
import { Job } from "./job.js";
import type { TaskMessage } from "./protocol.js";
import { same } from "./same.js";
import type { Input, TaskName, TaskRequest } from "./tasks/index.js";

/** Unwanted work gets this long to end by itself, which is cheaper than a new worker that must read the model again. */
const GRACE_MS = 300;

interface Run {
  job: Job;
  input: unknown;
  /** It has had its grace. */
  overdue: boolean;
}

/**
 * One Web Worker, which runs jobs one at a time, those added first before the others.
 *
 * The solvers are synchronous, so a busy worker hears no message, and the shared memory that could carry a flag needs
 * headers that a static host does not send. Work is therefore stopped by ending the worker.
 */
export class Lane {
  readonly jobs: Job[] = [];
  #worker: Worker | undefined;
  #run: Run | undefined;

  /** Adds a job. With `input`, the job is run again whenever the signals that `input` reads give another value. */
  add<Name extends TaskName>(task: Name, label: string, input?: () => Input<Name> | undefined): Job<Name> {
    const job = new Job(task, label);
    this.jobs.push(job);
    if (input) {
      effect(() => {
        const next = input();
        if (!same(next, job.input)) untracked(() => this.start(job, next));
      });
    }
    return job;
  }

  start<Name extends TaskName>(job: Job<Name>, input: Input<Name> | undefined): void {
    job.assign(input);
    // Deferred, so that every job that depends on the same change has its input before one is chosen.
    queueMicrotask(() => this.#advance());
  }

  cancel(): void {
    if (this.#run) this.#endWorker();
    for (const job of this.jobs) job.cancel();
  }

  /** Starts the cancelled jobs again. */
  resume(): void {
    for (const job of this.jobs) if (job.state.peek().status === "cancelled") this.start(job, job.input);
  }

  #advance(): void {
    const next = this.jobs.find((job) => job.state.peek().status === "pending");
    const run = this.#run;
    if (run) {
      const wanted = run.job === next && run.input === next.input;
      if (wanted || !run.overdue) return;
      this.#endWorker();
    }
    if (!next) return;
    this.#run = { job: next, input: next.input, overdue: false };
    this.#worker ??= this.#newWorker();
    this.#worker.postMessage({ task: next.task, input: next.input } satisfies TaskRequest);
  }

  #newWorker(): Worker {
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<TaskMessage>) => {
      if (worker === this.#worker) this.#receive(data);
    };
    worker.onerror = () => {
      if (worker !== this.#worker) return;
      worker.terminate();
      this.#worker = undefined;
      this.#receive({ kind: "failed", fault: { message: "The solver could not run. Reload the page to try again." } });
    };
    return worker;
  }

  #receive(reply: TaskMessage): void {
    const run = this.#run;
    if (!run) return;
    if (reply.kind === "started") {
      setTimeout(() => {
        run.overdue = true;
        this.#advance();
      }, GRACE_MS);
    }
    if (reply.kind === "done" || reply.kind === "failed") this.#run = undefined;
    if (run.input === run.job.input) run.job.receive(reply);
    this.#advance();
  }

  #endWorker(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#run = undefined;
  }
}
