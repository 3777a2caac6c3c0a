import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import manifest from "../package.json" with { type: "json" };
import { namedModel } from "./testing/models.js";
import { echelon, folderWith, MAIN, onModel, PAPER, TIME_LIMIT } from "./testing/run.js";

test("--version and --help succeed", () => {
  expect(echelon(["--version"])).toMatchObject({ status: 0, stdout: `${manifest.version}\n` });
  expect(echelon(["--help"])).toMatchObject({ status: 0, stdout: expect.stringContaining("Exit codes") });
  expect(echelon(["sweep", "--help"])).toMatchObject({ status: 0, stdout: expect.stringContaining("--vary") });
});

test.each([
  [[], /Usage: echelon/],
  [["slove", PAPER], /Did you mean solve/],
  [["solve"], /missing required argument 'file'/],
  [["solve", PAPER, "extra"], /too many arguments/],
  [["solve", PAPER, "--jsno"], /Did you mean --json/],
  [["solve", PAPER, "--rule", "best"], /paper, hold/],
  [["solve", PAPER, "--time-limit", "10s"], /number of seconds/],
  [["solve", PAPER, "--epsilon", ""], /--epsilon/],
  [["solve", PAPER, "--epsilon", "1,2"], /--epsilon: /],
  [["solve", PAPER, "--concession", "-1"], /from 0 up/],
  [["solve", PAPER, "--concession", "x9=1"], /--concession.*x9/],
  [["solve", PAPER, "--concession", "x1=5"], /x1/],
  [["solve", "missing.mlp"], /cannot read missing\.mlp: no such file/],
  [["solve", "."], /it is a folder/],
  [["solve", "-"], /<stdin>/],
  [["check", "-", "-"], /only one file/],
  [["sweep", PAPER, "--vary", "x9"], /--vary: .*x9/],
  [["sweep", PAPER, "--steps", "0"], /--steps: /],
  [["sweep", PAPER, "--csv", "--json"], /cannot be used with/],
])("wrong usage exits 2 with no stack trace: %j", (args, message) => {
  const { status, stdout, stderr } = echelon(args);
  expect([status, stdout, stderr]).toEqual([2, "", expect.stringMatching(message)]);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("control characters in names reach no output", () => {
  const name = (stem) => `${stem}\u001b[2J\u009b\u202e\r`;
  const model = namedModel({ leader: name("a"), follower: name("b"), x: name("x"), y: name("y"), row: name("r") });
  const cwd = folderWith({ "m.json": JSON.stringify(model), "p.json": JSON.stringify({ [name("x")]: 11 }) });
  for (const args of [
    ["solve", "m.json", "--exact"],
    ["solve", "m.json", "--json"],
    ["compare", "m.json"],
    ["sweep", "m.json", "--csv"],
    ["check", "m.json", "p.json"],
    ["solve", name("missing")],
    ["solve", "m.json", "--rule", name("rule")],
  ]) {
    const { stdout, stderr } = echelon(args, { cwd });
    expect(stdout + stderr).toContain("\\u001b[2J");
    expect(stdout + stderr).toMatch(/^[ -~\n]*$/);
  }
  expect(Object.keys(onModel("solve", model, "--json").json.values)).toEqual([name("x"), name("y")]);
});

describe.skipIf(!existsSync("/dev/full"))("output that is cut short", () => {
  const LONG = "x".repeat(2000);
  const error = (cause) => ({ status: 2, stderr: `error: cannot write to standard output: ${cause}\n` });

  /** Runs the command, which is `"$@"` in `script`, beside a model whose every output holds a long name. */
  function inShell(script, args) {
    const cwd = folderWith({
      "m.json": JSON.stringify(namedModel({ leader: LONG, x: LONG })),
      "p.json": JSON.stringify({ [LONG]: 1, y: 1 }),
    });
    const options = { cwd, encoding: "utf8", ...TIME_LIMIT };
    return { cwd, ...spawnSync("sh", ["-c", script, "sh", process.execPath, MAIN, ...args.split(" ")], options) };
  }

  test.each([
    "solve m.json",
    "solve m.json --json",
    "compare m.json",
    "compare m.json --json",
    "sweep m.json",
    "sweep m.json --json",
    "sweep m.json --csv",
    "check m.json p.json",
    "check m.json p.json --json",
    "convert m.json - --to json",
    "--help",
    "solve --help",
  ])("is an error: %s", (args) => {
    const limited = inShell('ulimit -f 1; exec "$@" > out', args);
    expect(limited).toMatchObject(error("the limit on the size of a file was reached"));
    expect(statSync(join(limited.cwd, "out")).size).toBeGreaterThan(0);
  });

  test.each(["solve m.json", "--help"])("is an error on a full device: %s", (args) => {
    expect(inShell('exec "$@" > /dev/full', args)).toMatchObject(error("no space left on device"));
  });

  test("is an error in a named file too, which is not left behind", () => {
    const { status, stderr, cwd } = inShell('ulimit -f 1; exec "$@"', "convert m.json out.json");
    expect([status, stderr]).toEqual([2, expect.stringContaining("cannot write out.json: the limit on the size")]);
    expect(readdirSync(cwd).sort()).toEqual(["m.json", "p.json"]);
  });

  test("does not concern a command that prints nothing", () => {
    expect(inShell('exec "$@" > /dev/full', "convert m.json out.json").status).toBe(0);
  });
});

test("a closed pipe ends the command quietly", async () => {
  const child = spawn(process.execPath, [MAIN, "solve", PAPER, "--json"], TIME_LIMIT);
  child.stdout.destroy();
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, "close")]);
  expect([status, stderr]).toEqual([0, ""]);
});

test("a slow reader gets all of a long result", async () => {
  const controls = Array.from({ length: 20_000 }, (_, j) => `x${j}`);
  const child = spawn(process.execPath, [MAIN, "solve", "-", "--json"], TIME_LIMIT);
  child.stdin.end(JSON.stringify({ levels: [{ sense: "min", controls, objective: {} }] }));
  await once(child.stdout, "readable");
  await setTimeout(300);
  expect(Object.keys(JSON.parse(await text(child.stdout)).values)).toEqual(controls);
});
