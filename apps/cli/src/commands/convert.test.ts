import { chmodSync, linkSync, lstatSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { MOORE_BARD, namedModel } from "../testing/models.js";
import { echelon, folderWith, onModel, PAPER } from "../testing/run.js";

const TWO_LEVELS = JSON.stringify(namedModel({}));
const LEVELS = "Level a\nControls x\nObjective\nLevel b\nControls y\nMinimize y";
const PAIR = { "m.lp": MOORE_BARD.lp, "m.aux": MOORE_BARD.aux };

function contents(folder) {
  const files = readdirSync(folder).filter((name) => statSync(join(folder, name)).isFile());
  return Object.fromEntries(files.map((name) => [name, readFileSync(join(folder, name), "utf8")]));
}

test.each(["out.json", "out.mlp", "out.lp", "out.mps", "out.MPS.gz"])("%s has the same Stackelberg solution", (out) => {
  const cwd = folderWith({ "in.lp": MOORE_BARD.lp, "in.aux": MOORE_BARD.aux });
  expect(echelon(["convert", "in.lp", out], { cwd }).status).toBe(0);
  expect(echelon(["solve", out, "--method=stackelberg", "--json"], { cwd }).json.objective).toBeCloseTo(-18);
  expect(readdirSync(cwd).filter((name) => name.startsWith("."))).toEqual([]);
});

test("writes to standard output", () => {
  const { stdout } = echelon(["convert", PAPER, "-", "--to", "json"]);
  expect(onModel("solve", stdout, "--json").json.objective).toBeCloseTo(4.75);
});

test.each([
  ["the file exists", { "out.mlp": "mine" }, ["in.json", "out.mlp"], /out\.mlp already exists\n.*--force/],
  ["its aux file exists", { "out.aux": "mine" }, ["in.json", "out.mps"], /out\.aux already exists/],
  [
    "the input needs that aux file",
    { "m.lp": MOORE_BARD.lp, "m.aux": MOORE_BARD.aux },
    ["m.lp", "m.mps", "--force"],
    /another stem/,
  ],
  [
    "it would hide the input's .txt",
    { "m.lp": MOORE_BARD.lp, "m.txt": MOORE_BARD.aux },
    ["m.lp", "m.mps"],
    /another stem/,
  ],
  [
    "a plain input would be read with the new aux file",
    { "m.lp": MOORE_BARD.lp, "m.levels": LEVELS },
    ["m.lp", "m.mps", "--levels=m.levels"],
    /would be read with m\.lp too/,
  ],
  [
    "a levels file has left out the input's aux file",
    { ...PAIR, "m.levels": LEVELS },
    ["m.lp", "m.mps", "--levels=m.levels", "--force"],
    /another stem/,
  ],
  ["it is the input's aux file", PAIR, ["m.lp", "m.aux", "--to=json", "--force"], /belongs to the input/],
  ["it is the model of the aux file given", PAIR, ["m.aux", "m.lp", "--to=json", "--force"], /belongs to the input/],
  ["the input is bad", { "bad.lp": "max x <", "out.mlp": "mine" }, ["bad.lp", "out.mlp", "--force"], /bad\.lp:1:/],
  ["the format cannot hold the model", { "out.mps": "mine" }, [PAPER, "out.mps", "--force"], /levels/],
  ["the format is unknown", {}, ["in.json", "out.gms"], /--to/],
  ["the folder is missing", {}, ["in.json", "nowhere/out.mlp"], /nowhere\/out\.mlp: no such file or folder/],
  ["two files would go to standard output", {}, ["in.json", "-", "--to=mps"], /two files/],
])("nothing changes where %s", (_, files, args, message) => {
  const before = { "in.json": TWO_LEVELS, ...files };
  const cwd = folderWith(before);
  const { status, stdout, stderr } = echelon(["convert", ...args], { cwd });
  expect([status, stdout, stderr]).toEqual([2, "", expect.stringMatching(message)]);
  expect(contents(cwd)).toEqual(before);
});

test("a model file is not replaced where its aux file cannot be", () => {
  const cwd = folderWith({ "in.json": TWO_LEVELS, "out.mps": "mine" });
  mkdirSync(join(cwd, "out.aux"));
  expect(echelon(["convert", "in.json", "out.mps", "--force"], { cwd }).stderr).toMatch(/out\.aux: it is a folder/);
  expect(contents(cwd)["out.mps"]).toBe("mine");
  expect(readdirSync(cwd)).toHaveLength(3);
});

test("--force replaces the file that a link leads to, and keeps its permissions", () => {
  const cwd = folderWith({ "in.json": TWO_LEVELS, "real.mlp": "old" });
  chmodSync(join(cwd, "real.mlp"), 0o600);
  symlinkSync("real.mlp", join(cwd, "link.mlp"));
  expect(echelon(["convert", "in.json", "link.mlp", "--force"], { cwd }).status).toBe(0);
  expect(contents(cwd)["real.mlp"]).toContain("follower");
  expect(lstatSync(join(cwd, "link.mlp")).isSymbolicLink()).toBe(true);
  expect(statSync(join(cwd, "real.mlp")).mode & 0o777).toBe(0o600);
});

test.each([
  ["the output to the input", "m.lp", "out.json", ["m.lp", "out.json"]],
  ["the input to the output", "m.lp", "in.lp", ["in.lp", "m.lp"]],
  ["the output to the aux file", "m.aux", "out.mlp", ["m.lp", "out.mlp"]],
  ["the output to an aux file left out", "m.aux", "out.mlp", ["m.lp", "out.mlp", "--no-aux"]],
  ["the output to a .txt aux file", "t.txt", "out.mlp", ["t.lp", "out.mlp"]],
  ["the output to the model of an aux file", "m.lp", "out.mlp", ["m.aux", "out.mlp"]],
  ["the new aux file to the old", "m.aux", "out.aux", ["m.lp", "out.mps"]],
  ["the new aux file to the input", "m.lp", "out.aux", ["m.lp", "out.mps"]],
  ["the new aux file to the output", "t.lp", "t.aux", ["m.lp", "t.lp"]],
])("nothing is written through a link from %s", (_, target, link, args) => {
  for (const makeLink of [symlinkSync, linkSync]) {
    const cwd = folderWith({ ...PAIR, "t.lp": MOORE_BARD.lp, "t.txt": MOORE_BARD.aux });
    makeLink(join(cwd, target), join(cwd, link));
    const before = contents(cwd);
    const { status, stderr } = echelon(["convert", ...args, "--force"], { cwd });
    expect([status, stderr, contents(cwd)]).toEqual([2, expect.stringContaining("a link"), before]);
  }
});

test("an input is replaced under its own name, but not through a linked folder", () => {
  const cwd = folderWith(PAIR);
  symlinkSync(cwd, join(cwd, "here"));
  expect(echelon(["convert", "m.lp", "here/m.lp", "--force"], { cwd }).status).toBe(2);
  expect(contents(cwd)).toEqual(PAIR);
  expect(echelon(["convert", "m.lp", "./m.lp", "--force"], { cwd }).status).toBe(0);
  expect(echelon(["solve", "m.lp", "--json"], { cwd }).json.objective).toBeCloseTo(-18);
});

test("warns of what reading drops, and of what other solvers will miss", () => {
  const input = "OBJSENSE MAX\nROWS\n N obj\n N co2\nCOLUMNS\n x obj 1 co2 7\nBOUNDS\n BV b x\nENDATA";
  const { stderr } = echelon(["convert", "-", "-", "--to=mps", "--relax"], { input });
  expect(stderr).toMatch(/dropped: "co2"\n.*integrality of "x" is dropped\n.*ignores OBJSENSE/);
});

test("warns of what the format drops, and of an aux file that another model would be read with", () => {
  const model = namedModel({});
  model.levels[0].concessions = { x: 1 };
  const cwd = folderWith({ "in.json": JSON.stringify(model), "plain.lp": MOORE_BARD.lp });
  expect(echelon(["convert", "in.json", "out.mps"], { cwd }).stderr).toMatch(/warning: .*concession/);
  expect(echelon(["convert", "plain.lp", "out.mps", "--force"], { cwd }).stderr).toMatch(/out\.aux does not belong/);
  expect(echelon(["convert", "in.json", "plain.mps"], { cwd }).stderr).toMatch(
    /plain\.aux will also be read with plain\.lp/,
  );
});
