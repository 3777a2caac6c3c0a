import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { hardModel } from "../testing/models.js";
import { folderWith, MAIN, preloading, TIME_LIMIT } from "../testing/run.js";

/** Makes standard error a terminal, and has the thread that waits for Ctrl-C say there when it begins to. */
const TERMINAL = `
  if (require("node:worker_threads").isMainThread) {
    process.stderr.isTTY = true;
    process.stderr.hasColors = () => false;
  } else {
    const { wait } = Atomics;
    Atomics.wait = (...args) => {
      Atomics.wait = wait;
      require("node:fs").writeSync(2, "listening");
      return wait(...args);
    };
  }`;

test.each([
  ["once", 1, TERMINAL],
  ["twice", 2, TERMINAL],
  ["without process.getBuiltinModule, as in Node 22.2", 1, `${TERMINAL} delete process.getBuiltinModule;`],
])("progress is shown, and Ctrl-C prints the best so far: %s", async (_, signals, preload) => {
  const cwd = folderWith({ "hard.json": JSON.stringify(hardModel()) });
  const args = ["solve", "hard.json", "--method=stackelberg", "--json", "--time-limit=100"];
  const env = { ...process.env, TERM: "xterm" };
  const child = spawn(process.execPath, [...preloading(preload), MAIN, ...args], { cwd, env, ...TIME_LIMIT });
  onTestFinished(() => void child.kill("SIGKILL"));
  const ending = Promise.all([text(child.stdout), once(child, "close")]);

  let progress = "";
  await new Promise((resolve) =>
    child.stderr.on("data", (chunk) => {
      progress += chunk;
      if (/listening.*nodes {2}best -?\d.* {2}bound /s.test(progress)) resolve(undefined);
    }),
  );
  for (let k = 0; k < signals; k++) await setTimeout(1, child.kill("SIGINT"));

  const [stdout, [status]] = await ending;
  const result = JSON.parse(stdout);
  expect([status, result.status, result.feasible]).toEqual([3, "cancelled", true]);
  expect(result.bound).toBeLessThan(result.objective);
  expect(progress.endsWith("\r\u001b[K")).toBe(true);
});
