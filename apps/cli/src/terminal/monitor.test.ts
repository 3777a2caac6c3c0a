import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { hardModel } from "../testing/models.js";
import { folderWith, MAIN, preloading, TIME_LIMIT } from "../testing/run.js";

const TERMINAL = "process.stderr.isTTY = true; process.stderr.hasColors = () => false;";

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

  // Twenty lines take two seconds, by when the listening thread has started even on a busy machine.
  let progress = "";
  await new Promise((resolve) =>
    child.stderr.on("data", (chunk) => {
      progress += chunk;
      if (progress.match(/nodes {2}best -?\d.* {2}bound /g)?.length >= 20) resolve(undefined);
    }),
  );
  for (let k = 0; k < signals; k++) await setTimeout(1, child.kill("SIGINT"));

  const [stdout, [status]] = await ending;
  const result = JSON.parse(stdout);
  expect([status, result.status, result.feasible]).toEqual([3, "cancelled", true]);
  expect(result.bound).toBeLessThan(result.objective);
  expect(progress.endsWith("\r\u001b[K")).toBe(true);
});
