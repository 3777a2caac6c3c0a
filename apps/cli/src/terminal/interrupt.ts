/**
 * Ctrl-C during a synchronous solve.
 *
 * `process.on("SIGINT")` needs the event loop, which a solve never returns to. But `node:vm` can break off a script
 * on SIGINT with no event loop, in any thread. So a second thread sleeps in such a script and, when it is broken off,
 * raises a flag in shared memory for the solver's progress callback to read. The solve stays on the main thread, and
 * a quick one never starts the second.
 */

const INTERRUPTED = 0;
const RELEASED = 1;

/**
 * One key press can arrive twice, from the terminal and again from a launcher such as npx. A repeat within this many
 * milliseconds is ignored. After that the thread ends, and another Ctrl-C stops the process at once.
 */
const ECHO_TIME = 500;

/** The outer script keeps the signal caught between the inner one's two sleeps. */
const LISTENER = `
  const { workerData: flags } = require("node:worker_threads");
  const { runInNewContext } = require("node:vm");
  const untilSignal = (run) => {
    try {
      runInNewContext("run()", { run }, { breakOnSigint: true });
    } catch {
      Atomics.store(flags, ${INTERRUPTED}, 1);
    }
  };
  untilSignal(() => {
    untilSignal(() => Atomics.wait(flags, ${RELEASED}, 0));
    Atomics.wait(flags, ${RELEASED}, 0, ${ECHO_TIME});
  });
`;

/** Catches Ctrl-C from soon after it is made until it is released. */
export class InterruptListener {
  private readonly flags: Int32Array = new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));

  constructor() {
    const { Worker } = process.getBuiltinModule("node:worker_threads");
    const thread = new Worker(LISTENER, { eval: true, workerData: this.flags });
    thread.on("error", () => {
      // Without the thread, Ctrl-C just ends the process. The solve is none the worse.
    });
    thread.unref();
  }

  get interrupted(): boolean {
    return Atomics.load(this.flags, INTERRUPTED) === 1;
  }

  /** After a Ctrl-C the thread is left to wait for the echo, so that the echo cannot end the report. */
  release(): void {
    if (this.interrupted) return;
    Atomics.store(this.flags, RELEASED, 1);
    Atomics.notify(this.flags, RELEASED);
  }
}
