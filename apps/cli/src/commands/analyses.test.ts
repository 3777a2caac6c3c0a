import { describe, expect, test } from "vitest";
import { hardModel, namedModel } from "../testing/models.js";
import { echelon, onModel, PAPER } from "../testing/run.js";

const INFEASIBLE = { ...namedModel({}), variables: { x: { min: 11 } } };

describe("compare", () => {
  test("shows the ideals and the three methods in one table", () => {
    const { status, stdout } = echelon(["compare", PAPER]);
    const leaderValues = [...stdout.matchAll(/^ {2}(?:ideal|compromise|Stackelberg).*? {2,}(\S+)/gim)].map(
      (row) => row[1],
    );
    expect([status, leaderValues]).toEqual([0, ["6", "-10", "6", "4.75", "4", "5"]]);
  });

  test("shows the gap that its time limit leaves, and still succeeds", () => {
    const { status, words } = onModel("compare", hardModel(), "--time-limit", "0.2");
    expect([status, words]).toEqual([0, expect.stringMatching(/Stackelberg .* time limit/)]);
  });

  test("exits 1 where no method has an answer, and says why once", () => {
    const { status, words } = onModel("compare", INFEASIBLE);
    expect([status, words.match(/budget/g)?.length]).toEqual([1, 1]);
  });
});

describe("sweep", () => {
  const flags = ["--rule", "hold", "--steps", "3"];

  test("gives each level's value over the range", () => {
    const { status, stdout } = onModel("sweep", namedModel({}), "--vary", "x", ...flags, "--csv");
    expect(status).toBe(0);
    expect(stdout).toBe(
      "share,amount,status,leader,follower\n0,0,optimal,20,-10\n0.5,5,optimal,15,0\n1,10,optimal,10,10\n",
    );
    expect(onModel("sweep", namedModel({}), "--vary", "all", ...flags).words).toContain(" 50% ");
  });

  test.each([
    ["=1+1", "'=1+1"],
    ["+a", "'+a"],
    ["-a", "'-a"],
    ['@a,"b"', `"'@a,""b"""`],
    ["a;=b", '"a;=b"'],
  ])("a level called %s stays text in a spreadsheet", (leader, cell) => {
    const { stdout } = onModel("sweep", namedModel({ leader }), ...flags, "--csv");
    expect(stdout.split("\n")[0]).toBe(`share,amount,status,${cell},follower`);
  });

  test("exits 1 with the reason where there is nothing to sweep", () => {
    const { status, words } = onModel("sweep", INFEASIBLE);
    expect([status, words]).toEqual([1, expect.stringContaining("row budget x + y <= 10")]);
  });
});

describe("check", () => {
  const check = (point, ...flags) => echelon(["check", PAPER, "-", ...flags], { input: JSON.stringify(point) });

  test("names row c4 for the paper's printed point", () => {
    const { status, words } = check({ x1: 0.25, x2: 0, x3: 2.7671, x4: 0 });
    expect([status, words]).toEqual([1, expect.stringContaining("row c4 2.5171 <= 2 0.5171")]);
  });

  test("takes what solve --json prints", () => {
    const { json } = echelon(["solve", PAPER, "--method=stackelberg", "--json"]);
    expect(check(json, "--json").json).toMatchObject({ feasible: true, accepted: true });
  });

  test("shows a better point and a lower level's reaction, and warns of what is left out", () => {
    const { status, words, stderr } = check({ x3: 1 });
    expect(status).toBe(0);
    expect(words).toMatch(/is feasible.*It is dominated.*would not accept it.*Where level\d would go/);
    expect(stderr).toBe("warning: <stdin> leaves out x1, x2 and x4, taken as 0\n");
  });

  test("has a time limit of its own, and says how to raise it", () => {
    // Each reading of a clock is a minute after the last.
    const preload = "let now = 0; Date.now = performance.now = () => (now += 60_000);";
    const input = JSON.stringify({ x1: 0, x2: 0, x3: 1, x4: 0 });
    const slowly = (...flags) => echelon(["check", PAPER, "-", ...flags], { input, preload });
    const stopped = { status: 3, stderr: expect.stringMatching(/did not finish in 10 s.*--time-limit/) };
    expect(slowly()).toMatchObject({ ...stopped, words: expect.stringMatching(/could not tell.*at the time limit/) });
    expect(slowly("--json")).toMatchObject({ ...stopped, json: { status: "time-limit", accepted: null } });
    expect(slowly("--json", "--time-limit=1e9")).toMatchObject({ status: 0, stderr: "", json: { accepted: false } });
  });

  test.each([[{ x9: 1 }], [{ x9: "much" }]])("refuses the point %j, naming the variable", (point) => {
    const { status, stderr } = check(point);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^error: <stdin>.*x9/)]);
  });
});
