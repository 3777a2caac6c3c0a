import { describe, expect, test } from "vitest";
import { hardModel, namedModel } from "../testing/models.js";
import { echelon, onModel, PAPER } from "../testing/run.js";

const near = (numbers) => numbers.map((value) => expect.closeTo(value, 7));

describe("the paper's example", () => {
  test("the report opens with the answer, and shows the ranges", () => {
    const { status, words, stderr } = echelon(["solve", PAPER]);
    expect([status, stderr]).toEqual([0, ""]);
    expect(words).toMatch(
      /^Compromise \(rule paper\): optimal Level Goal Value Ideal Worst Satisfaction level1 max 4.75 6 /,
    );
    expect(words).toContain("level1 x1 0.25 x2 0 level2 x3 2.25 level3 x4 0.5");
    expect(words).toContain("x1 [0, 2] [0.25, 2]");
    expect(words).toContain("--rule hold");
  });

  test("--json has the promised keys", () => {
    const { json } = echelon(["solve", PAPER, "--json"]);
    expect(json).toMatchObject({ status: "optimal", method: "compromise", objective: expect.closeTo(4.75, 7) });
    expect(json.objectives).toEqual(near([4.75, -4.75, 6]));
    expect(Object.values(json.values)).toEqual(near([0.25, 0, 2.25, 0.5]));
    expect(Object.keys(json)).not.toContain("exact");
  });

  test("--rule and --method change the answer", () => {
    expect(echelon(["solve", PAPER, "--json", "--rule", "hold"]).json.objectives).toEqual(near([4, -7 / 3, 4]));
    const { json } = echelon(["solve", PAPER, "--json", "--method", "stackelberg"]);
    expect(json).toMatchObject({ method: "stackelberg", objective: expect.closeTo(5, 7) });
  });

  test("--exact gives fractions", () => {
    const { json } = echelon(["solve", PAPER, "--json", "--exact"]);
    expect(json.exact).toMatchObject({ objectives: ["19/4", "-19/4", "6"], values: { x1: "1/4", x3: "9/4" } });
    expect(echelon(["solve", PAPER, "--exact"]).words).toMatch(/4\.75 19\/4 .* x4 \[0, 2\/3\]/);
  });
});

describe("flags", () => {
  const held = (...flags) =>
    onModel("solve", namedModel({ x: "a=b" }), "--json", "--rule=hold", ...flags).json.values["a=b"];

  test("a concession is an amount or a percentage, and one by name wins in either order", () => {
    expect([held(), held("--concession", "3"), held("--concession", "20%")]).toEqual(near([10, 7, 8]));
    expect(held("--concession", "a=b=1", "--concession", "50%")).toBeCloseTo(9);
    expect(held("--concession", "50%", "--concession", "a=b=1")).toBeCloseTo(9);
  });

  test("a flag of the other method draws a warning", () => {
    const { status, stderr } = echelon(["solve", PAPER, "--method", "stackelberg", "--rule", "hold"]);
    expect([status, stderr]).toEqual([0, expect.stringMatching(/^warning: --rule has no effect/)]);
  });

  test("a time limit exits 3 with a bound", () => {
    const { status, json } = onModel("solve", hardModel(), "--method=stackelberg", "--time-limit=0.3", "--json");
    expect([status, json.status]).toEqual([3, "time-limit"]);
    expect(json).toHaveProperty("bound");
  });

  test("--exact proves the best point after the search has used up its time", () => {
    // The clock moves only when it is read, so the search gets equally far on any machine.
    const preload = "let now = 0; Date.now = performance.now = () => (now += 0.01);";
    const args = ["solve", "-", "--method=stackelberg", "--time-limit=0.005", "--exact", "--json"];
    const { status, json } = echelon(args, { input: JSON.stringify(hardModel()), preload });
    expect([status, json.status, json.exact.status]).toEqual([3, "time-limit", "proved"]);
  });
});

describe("no answer", () => {
  test("an infeasible model names its conflict and nothing else", () => {
    const { status, words } = onModel("solve", "max x\nst\nlow: x + y >= 5\nhigh: x + y <= 3\nidle: x <= 9\nend");
    expect(status).toBe(1);
    expect(words).toMatch(/infeasible.*row low x \+ y >= 5 row high x \+ y <= 3/);
    expect(words).not.toContain("idle");
  });

  test("an unbounded model names the variable", () => {
    const { status, words } = onModel("solve", "max profit + y\nst\ny <= 3\nend");
    expect([status, words]).toEqual([1, expect.stringMatching(/unbounded.*profit/)]);
  });
});

describe("the report", () => {
  test("is short for a large model, and whole with --verbose", () => {
    const names = Array.from({ length: 300 }, (_, j) => `v${j}`);
    const model = `max ${names.join(" + ")}\nst\n${names.map((name, j) => `${name} <= ${j}`).join("\n")}\nend`;
    const { stdout, words } = onModel("solve", model);
    expect(stdout.split("\n").length).toBeLessThan(50);
    expect(words).toMatch(/max 44850 .* v299 299 .* 287 more values, and 1 variable at 0/);
    expect(onModel("solve", model, "--verbose").words).toContain(names.map((name, j) => `${name} ${j}`).join(" "));
  });

  test("takes any name as a name", () => {
    const model = namedModel({ leader: "toString", x: "__proto__", y: "constructor", row: "10" });
    expect(onModel("solve", model, "--exact").words).toContain("toString __proto__ 0 0 follower constructor 10 10");
    const { values } = onModel("solve", model, "--json", "--rule=hold", "--concession=__proto__=4").json;
    expect(Object.entries(values)).toEqual([
      ["__proto__", 6],
      ["constructor", 4],
    ]);
  });
});
