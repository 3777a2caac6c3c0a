import { toFault } from "./fault.js";
import { withCode } from "./lazy.js";
import type { Reporter, TaskMessage } from "./protocol.js";
import { fetchCodeFor, fetchTask, type ModelText, type TaskRequest } from "./tasks/index.js";

/** More often than this, nobody could read the progress, and the page would be kept busy drawing it. */
const PROGRESS_INTERVAL_MS = 120;

function reply(message: TaskMessage): void {
  postMessage(message);
}

function newReporter(): Reporter<unknown> {
  let due = performance.now() + PROGRESS_INTERVAL_MS;
  return {
    progress(describe, partial) {
      const now = performance.now();
      if (now < due) return;
      due = now + PROGRESS_INTERVAL_MS;
      reply({ kind: "progress", progress: describe() });
      const output = partial?.();
      if (output !== undefined) reply({ kind: "partial", output });
    },
  };
}

addEventListener("message", async ({ data: { task, input } }: MessageEvent<TaskRequest>) => {
  reply({ kind: "started" });
  try {
    // The sender's types tie each input to its task; a message cannot carry that tie.
    const run = (await fetchTask(task)) as (input: unknown, reporter: Reporter<unknown>) => unknown;
    const { source } = input as { source?: ModelText };
    if (source) await fetchCodeFor(source);
    reply({ kind: "done", output: await withCode(() => run(input, newReporter())) });
  } catch (error) {
    reply({ kind: "failed", fault: toFault(error) });
  }
});
