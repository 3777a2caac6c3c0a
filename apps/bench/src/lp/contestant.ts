import { type ChildProcess, fork } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { TimedSolve } from "./solvers.js";
import type { SolveRequest, SolverMessage } from "./worker.js";

/** A solver in a process of its own, which is replaced when it overruns or crashes. */
export class Contestant {
  /** Of the whole process, over the solves that finished. */
  peakMegabytes = 0;
  private child: ChildProcess | undefined;
  /** Whether the process has had a request, and so is ready for the next. */
  private used = false;

  constructor(
    readonly name: string,
    private readonly warm: boolean,
  ) {}

  async solve(request: SolveRequest, seconds: number): Promise<TimedSolve | "time limit" | "crashed"> {
    if (this.child === undefined) {
      const worker = fileURLToPath(new URL("./lp-worker.js", import.meta.url));
      this.child = fork(worker, [this.name, this.warm ? "warm" : "cold"], {
        serialization: "advanced",
        stdio: "ignore",
      });
    }
    const { child } = this;
    const outcome = await new Promise<TimedSolve | "time limit" | "crashed">((resolve) => {
      let timer: NodeJS.Timeout | undefined;
      const finish = (result: TimedSolve | "time limit" | "crashed"): void => {
        clearTimeout(timer);
        child.removeAllListeners("message").removeAllListeners("exit");
        resolve(result);
      };
      child.on("exit", () => finish("crashed"));
      child.on("message", (reply: SolverMessage) => {
        if (reply === "ready") child.send(request);
        else if (reply === "started") timer = setTimeout(() => finish("time limit"), 1000 * seconds + request.budget);
        else {
          this.peakMegabytes = Math.max(this.peakMegabytes, reply.peakMegabytes);
          finish(reply);
        }
      });
      if (this.used) child.send(request);
      this.used = true;
    });
    if (typeof outcome === "string") this.stop();
    return outcome;
  }

  stop(): void {
    this.child?.kill("SIGKILL");
    this.child = undefined;
    this.used = false;
  }
}
