import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { readModel, writeWorkbook } from "@echelon-lp/formats";
import type { Browser, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { findBrowser, launch, serveDemo } from "./browser.js";
import * as models from "./models.js";
import { eventually, visit } from "./visit.js";

const executable = findBrowser();
if (!executable) {
  const missing = "no Chromium was found. Install it, or set ECHELON_BROWSER to its path.";
  if (process.env.ECHELON_REQUIRE_BROWSER === "1")
    throw new Error(`The demo's browser tests are required, but ${missing}`);
  // Not through the console, which the runner hides for a file whose tests are all skipped.
  process.stderr.write(`Skipped the demo's browser tests: ${missing}\n`);
}

const PAPER = ["4.75", "−4.75", "6"];
const EXAMPLES = readdirSync(new URL("../../../examples", import.meta.url)).filter((name) => name.endsWith(".mlp"));

describe.skipIf(!executable)("the demo in Chromium", () => {
  let site: Awaited<ReturnType<typeof serveDemo>>;
  let browser: Browser;
  let demo: Awaited<ReturnType<typeof visit>>;
  let page: Page;

  beforeAll(async () => {
    site = await serveDemo();
    browser = await launch(executable);
    demo = await visit(browser, site);
    page = demo.page;
  }, 600_000);

  afterAll(async () => {
    await browser?.close();
    await site?.close();
  });

  beforeEach(async () => {
    await demo.forget();
    await page.goto(site.url);
    await eventually(demo.objectives).toEqual(PAPER);
  });

  afterEach(() => {
    expect(demo.errors.splice(0)).toEqual([]);
  });

  describe("at first", () => {
    test("shows the paper's answer, and then every picture and method in under 350 kB gzipped from its own site", async () => {
      expect(await page.locator(".choices li").allInnerTexts()).toEqual([
        "x1 = 0.25",
        "x2 = 0",
        "x3 = 2.25",
        "x4 = 0.5",
      ]);
      const tiles = await page.locator(".tiles").boundingBox();
      expect(tiles.y + tiles.height).toBeLessThan(page.viewportSize().height);
      const first = [
        "Range of x1: 0.25 to 2",
        "Range of x3: 0.25 to 3",
        "Range of x4: 0 to 0.6667",
        "The feasible region in the plane of x1 and x3",
      ];
      await eventually(demo.pictures).toEqual(first);

      await demo.scrollDown();
      await eventually(demo.pictures).toEqual([
        ...first,
        "The frontier of level1 and level2: 6 corners, from 6 and −5.333 to −10 and 12. " +
          "Compromise: 4.75 and −4.75, not dominated. Balanced: −0.6032 and 4.847, not dominated. " +
          "Stackelberg: 5 and −2, not dominated.",
        "Satisfaction, Compromise: level1 92%, level2 3%, level3 100%",
        "Satisfaction, Balanced: level1 59%, level2 59%, level3 59%",
        "Satisfaction, Stackelberg: level1 94%, level2 19%, level3 83%",
        ...[1, 2, 3].map((level) => `The objective of level${level} as the concession grows`),
        "The objective and its bound over the iterations",
      ]);
      expect([...demo.requests].filter((address) => !address.startsWith(site.url))).toEqual([]);
      const files = [...demo.requests].map((address) =>
        join(site.folder, address.slice(site.url.length) || "index.html"),
      );
      expect(files.some((file) => file.includes("worker"))).toBe(true);
      expect(files.reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0)).toBeLessThan(350_000);
      await page.locator(".frontier").getByLabel("Across").selectOption("level2");
      await eventually(demo.frontier).toContain("level2 and level1: 6 corners, from 12 and −10");
    });

    test("solves every example by every method, and fits a phone", async () => {
      await page.setViewportSize({ width: 360, height: 740 });
      for (const file of EXAMPLES) {
        const id = file.replace(".mlp", "");
        const { model } = readModel(readFileSync(new URL(`../../../examples/${file}`, import.meta.url)));
        await demo.example(id);
        await eventually(() => page.locator(".tile .name").allInnerTexts()).toEqual(
          model.levels.map(({ name }) => name),
        );
        await demo.scrollDown();
        await eventually(demo.frontier).toMatch(
          /Compromise: .*dominated. Balanced: .*not dominated. Stackelberg: .*dominated/,
        );
        await eventually(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
      }
    });

    test("follows the system's theme until one is chosen, and keeps the choice", async () => {
      const isDark = () =>
        page.evaluate(() => Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)[0]) < 50);
      expect(await isDark()).toBe(false);
      await page.emulateMedia({ colorScheme: "dark" });
      await eventually(isDark).toBe(true);
      await page.getByLabel("Dark theme").click();
      await page.reload();
      await eventually(demo.objectives).toEqual(PAPER);
      expect(await isDark()).toBe(false);
    });
  });

  describe("the controls", () => {
    test("a slider moves the compromise, by keyboard too, and can be reset", async () => {
      const slider = page.getByLabel("Concession of x1");
      await slider.fill("49");
      await slider.press("ArrowRight");
      await eventually(demo.objectives).toEqual(["1", "−3", "6"]);
      expect(await demo.pictures()).toContain("Range of x1: 1 to 2");
      await page.getByRole("button", { name: "Reset" }).click();
      await eventually(demo.objectives).toEqual(PAPER);
    });

    test("a concession typed into the model takes over from its slider", async () => {
      await page.getByLabel("Concession of x1").fill("50");
      await eventually(demo.objectives).toEqual(["1", "−3", "6"]);
      await demo.replaceLine("Concessions x1", "Concessions x1 = 0");
      await eventually(demo.objectives).toEqual(["6", "−5.33333", "6"]);
    });

    test("concessions that are too large are explained, and the largest that work are offered", async () => {
      await page.getByLabel("All concessions").fill("90");
      await eventually(demo.status).toBe("Infeasible");
      await page.getByRole("button", { name: "Use those concessions" }).click();
      await eventually(demo.status).toBe("Optimal");
    });

    test("a finding offers the other rule, and the method can be changed", async () => {
      await page.getByLabel("All concessions").fill("0");
      await page.getByRole("button", { name: "Use the hold rule" }).first().click();
      await eventually(demo.pictures).toContain("Range of x1: 0");
      await demo.choose("Stackelberg");
      await eventually(demo.objectives).toEqual(["5", "−2", "5"]);
    });

    test("epsilon stops the adaptive method early, and a bad one changes nothing", async () => {
      const caption = () => page.getByRole("region", { name: "Inside one LP" }).innerText();
      await demo.scrollDown();
      await eventually(caption).toContain("β = 0 in");
      await page.getByText("More settings").click();
      await page.getByLabel("Epsilon").fill("-1");
      expect(await page.getByLabel("Epsilon").getAttribute("aria-invalid")).toBe("true");
      expect(await demo.objectives()).toEqual(PAPER);
      await page.getByLabel("Epsilon").fill("12");
      await eventually(caption).toMatch(/reached β = [1-9]|no iteration was needed/);
    });

    test("the stages show the ranges as they were then", async () => {
      await page.getByRole("button", { name: "Walk through it" }).click();
      await eventually(demo.pictures).toContain("The ideals of x1");
      await page.getByRole("button", { name: "Next stage" }).click();
      await eventually(demo.pictures).toContain("Range of x1: 0 to 2");
      await page.getByRole("radio", { name: "Ranges" }).press("ArrowRight");
      await eventually(demo.pictures).toEqual(
        expect.arrayContaining(["Range of x1: 0.25 to 2", "Range of x3: 0 to 3"]),
      );
    });

    test("exact fractions fetch their code only when asked for", async () => {
      const before = demo.requests.size;
      await page.getByLabel("Exact fractions").check();
      await eventually(demo.objectives).toEqual(["19/4", "−19/4", "6"]);
      expect(await page.locator(".interval").allInnerTexts()).toContain("0 to 2/3");
      expect(demo.requests.size).toBeGreaterThan(before);
    });
  });

  describe("the other methods", () => {
    test("floors move the balanced compromise, and those that cannot be met are lowered", async () => {
      await demo.example("hospitals");
      await demo.choose("Balanced");
      await eventually(demo.objectives).toEqual(["6,608.07", "3,317.03", "4,946.75"]);
      expect(await page.getByRole("radio", { name: "Hold" }).count()).toBe(0);
      await eventually(demo.frontier).toMatch(/Compromise: 4,950 and 2,412, dominated/);
      await page.getByLabel("Floor of ministry").fill("90");
      // 90% of the way from the worst, 4,800, to the ideal, 7,200.
      await eventually(async () => (await demo.objectives())[0]).toBe("6,960");
      await page.getByLabel("Floor of hospital").fill("100");
      await eventually(demo.status).toBe("Infeasible");
      await page.getByRole("button", { name: "Lower the floors" }).click();
      await eventually(demo.status).toBe("Optimal");
    });

    test("the pessimistic solution differs from the optimistic one, also as the first solve of a page", async () => {
      await demo.example("fuel-permits");
      await demo.choose("Stackelberg");
      await eventually(demo.objectives).toEqual(["270", "270"]);
      await page.getByRole("button", { name: "Show the pessimistic solution" }).click();
      await eventually(demo.objectives).toEqual(["150", "150"]);
      await page.reload();
      await eventually(demo.objectives).toEqual(["150", "150"]);
    });

    test("an agreement on integers starts from the integer Stackelberg outcome, and the frontier is points", async () => {
      await demo.type(models.MOORE_BARD);
      await demo.choose("Balanced");
      await page.getByLabel("No level gets less").check();
      await page.reload();
      await eventually(() => page.locator(".scale").first().innerText()).toContain("Stackelberg −22");
      await eventually(demo.frontier).toContain("4 integer points, from −42 and 4 to −18 and 1");
    });
  });

  describe("the editor", () => {
    test("solves as one types, and a reload loses nothing", async () => {
      await demo.choose("Hold");
      await demo.type(models.FURNITURE);
      await page.reload();
      await eventually(demo.objectives).toEqual(["36"]);
      await demo.type(models.FOUR_LEVELS);
      await eventually(demo.objectives).toEqual(["21", "10", "2", "3"]);
      expect(await page.getByRole("radio", { name: "Stackelberg" }).isDisabled()).toBe(true);
    });

    test("marks a syntax error in place, and keeps the last answer", async () => {
      await demo.replaceLine("c7:", "c7: x4 <= <= 2");
      await eventually(() => page.locator(".cm-line:has(.cm-lintRange-error)").allInnerTexts()).toEqual([
        "c7: x4 <= <= 2",
      ]);
      expect(await page.locator(".stale .objective .value").allInnerTexts()).toEqual(PAPER);
      expect(await page.locator(".problem").innerText()).toMatch(/^Line \d+/);
      await demo.replaceLine("c7:", "c7: x4 <= 2");
      await eventually(() => page.locator(".cm-lintRange-error, .stale, .problem").count()).toBe(0);
    });

    test("choosing an example keeps the user's model in the menu, and a new tab opens it", async () => {
      const menu = page.getByLabel("Examples and your models");
      await demo.type(models.FURNITURE);
      const own = await menu.inputValue();
      await menu.selectOption("kaci-radjef");
      await eventually(demo.objectives).toEqual(PAPER);
      await menu.selectOption(own);
      await eventually(demo.objectives).toEqual(["36"]);
      const tab = await page.context().newPage();
      await tab.goto(site.url);
      expect(await tab.locator(".objective").innerText()).toBe("36");
    });

    test("warns once of a residue under either method, and says which model the proof is for", async () => {
      const warnings = () => page.locator(".findings .warning").allInnerTexts();
      await demo.type(models.RESIDUE);
      await eventually(warnings).toEqual([expect.stringContaining('5.55e-17 of row "permit"')]);
      await demo.choose("Stackelberg");
      await page.getByLabel("Exact fractions").check();
      await eventually(() => page.locator(".proof").innerText()).toMatch(/^Proved.*residues read as 0/);
      expect(await warnings()).toHaveLength(1);
    });

    test("fetches the integer solvers for the first model that needs them, and says if it cannot", async () => {
      await eventually(demo.pictures).toHaveLength(4);
      await page.context().route("**/integer-*.js", (route) => route.abort());
      await demo.type(models.MOORE_BARD);
      await eventually(() => page.locator(".answer").innerText()).toContain("could not be fetched");
      await page.context().unrouteAll();
      await page.reload();
      await demo.choose("Stackelberg");
      await eventually(demo.objectives).toEqual(["−22", "2"]);
      expect(await page.getByLabel("Epsilon").count()).toBe(0);
    });

    test("says why a model has no answer", async () => {
      await demo.type(models.INFEASIBLE);
      await eventually(demo.status).toBe("Infeasible");
      await eventually(() => page.locator(".cm-lintRange-warning").allInnerTexts()).toEqual(["budget", "demand"]);
      await demo.type(models.UNBOUNDED);
      await eventually(demo.status).toBe("Unbounded");
      await eventually(() => page.locator(".diagnosis").innerText()).toMatch(/seller.* y /);
    });
  });

  describe("files", () => {
    test("opens gzipped MPS with its aux file as a Stackelberg game", async () => {
      await demo.open({ "game.mps.gz": gzipSync(models.GAME_MPS), "game.aux": models.GAME_AUX });
      await eventually(demo.objectives).toEqual(["−6", "4"]);
      expect(await page.getByRole("radio", { name: "Stackelberg" }).isChecked()).toBe(true);
    });

    test("pairs an aux file with the model that was dropped before it", async () => {
      await demo.drop("game.mps", models.GAME_MPS);
      await eventually(demo.objectives).toEqual(["−27"]);
      await demo.drop("game.aux", models.GAME_AUX);
      await eventually(demo.objectives).toEqual(["−6", "4"]);
    });

    test("opens UTF-16 text and another solver's JSON", async () => {
      await demo.open({ "notepad.lp": Buffer.from(`\ufeff${models.FURNITURE.replaceAll("\n", "\r\n")}`, "utf16le") });
      await eventually(demo.objectives).toEqual(["36"]);
      const yalps = { objective: "gain", constraints: { time: { max: 8 } }, variables: { job: { gain: 3, time: 2 } } };
      await demo.open({ "yalps.json": JSON.stringify(yalps) });
      await eventually(demo.objectives).toEqual(["12"]);
    });

    test("opens a workbook, pasted cells, lp_solve's format, and a model with its levels file", async () => {
      const example = (name) => readFileSync(new URL(`../../../examples/${name}`, import.meta.url), "utf8");
      await demo.type(example("orchard.csv").replaceAll(",", "\t"));
      await eventually(demo.objectives).toEqual(["−30", "285"]);
      await demo.open({ "plan.xlsx": writeWorkbook(readModel(models.FURNITURE).model).bytes });
      await eventually(demo.objectives).toEqual(["36"]);
      await demo.open({ "plan.lp": "max: 3x;\n2 x <= 8;" });
      await eventually(demo.objectives).toEqual(["12"]);
      await demo.open({ "power.levels": example("power.levels") });
      await eventually(demo.notice).toMatch(/is a levels file/);
      await demo.open({ "power.lp": example("power.lp") });
      await eventually(demo.notice).toMatch(/regulator has 3 variables and 1 row/);
      await eventually(demo.objectives).toHaveLength(2);
    });

    test("names what is dropped on opening, and what other solvers will miss in a download", async () => {
      await demo.open({ "two.mps": "NAME t\nROWS\n N cost\n N <b>co2\nCOLUMNS\n x cost 1 <b>co2 7\nENDATA\n" });
      await eventually(demo.notice).toMatch(/N rows other than the objective are dropped: "<b>co2"/);
      await demo.type(models.FURNITURE.replace("Maximize", "Maximize profit:"));
      await eventually(demo.objectives).toEqual(["36"]);
      await demo.download(/mps/i);
      await eventually(demo.notice).toMatch(/"profit".*OBJSENSE/s);
    });

    test("a damaged file is refused with its place, and the model stays", async () => {
      await demo.open({ "game.mps": models.GAME_MPS.replace("push 2", "push two") });
      await eventually(demo.notice).toMatch(/game\.mps, line 9/);
      expect(await demo.objectives()).toEqual(PAPER);
    });

    test("offers the sheets of a workbook, and the others again if one is faulty", async () => {
      const path = "../../../packages/formats/src/testing/libreoffice/three-models.xlsx";
      await demo.open({ "plans.xlsx": readFileSync(new URL(path, import.meta.url)) });
      await page.getByRole("button", { name: "Open sheet Broken" }).click();
      await eventually(demo.notice).toContain('sheet "Broken", cell D5');
      expect(await demo.objectives()).toEqual(PAPER);
      await page.getByRole("button", { name: "Open sheet Plan" }).click();
      await eventually(demo.notice).toContain("Read sheet Plan of plans.xlsx");
      await eventually(() => page.locator(".tile .name").allInnerTexts()).toEqual(["co-op", "farm"]);
    });

    test("pasted MPS is read, and the integer variables of a file stay whole", async () => {
      await demo.type(models.GAME_MPS);
      await eventually(demo.objectives).toEqual(["−27"]);
      await demo.open({ "game.mps": models.GAME_MPS.replace("UP bnd y 9", "UI bnd y 2.5") });
      await eventually(demo.objectives).toEqual(["−6"]);
    });

    test("downloads the result, and the model with the sliders' concessions", async () => {
      await page.getByLabel("Concession of x1").fill("50");
      await eventually(demo.objectives).toEqual(["1", "−3", "6"]);
      const result = JSON.parse(await demo.download("Result"));
      expect(result).toMatchObject({ status: "optimal", method: "compromise", values: { x3: expect.closeTo(3) } });
      const { model } = readModel(await demo.download("Model (.json)"));
      expect(model.levels.map(({ concessions }) => concessions)).toEqual([{ x1: "50%" }, { x3: 0.25 }, undefined]);
      expect(await demo.download("Model as typed")).toContain("Concessions x1 = 0.25");
    });
  });

  describe("what release 1 stored", () => {
    const path = new URL("../../../tests/release-1/stored/demo.json", import.meta.url);
    const { link, session, database } = JSON.parse(readFileSync(path, "utf8"));
    const VALUES = ["49,200", "49,500"];

    /** Runs `store` as a new user on a blank page of the site, and then opens the demo. */
    async function objectivesAfter(store, data) {
      await demo.forget();
      await page.evaluate(store, data);
      await page.goto(site.url);
      return demo.objectives;
    }

    test("a link opens", async () => {
      await page.goto(site.url + link);
      await eventually(demo.objectives).toEqual(VALUES);
    });

    test("a tab's work opens", async () => {
      const store = (items) => void Object.assign(sessionStorage, items);
      await eventually(await objectivesAfter(store, session)).toEqual(VALUES);
    });

    test("a saved model opens in a new tab", async () => {
      const store = ({ name, store, entries }) =>
        new Promise((resolve) => {
          const request = indexedDB.open(name);
          request.onupgradeneeded = () => {
            const models = request.result.createObjectStore(store);
            for (const [key, value] of Object.entries(entries)) models.put(value, key);
          };
          request.onsuccess = () => resolve(request.result.close());
        });
      await eventually(await objectivesAfter(store, database)).toEqual(VALUES);
    });
  });

  describe("links", () => {
    async function followLinkAsNewUser() {
      const link = await demo.copyLink();
      await demo.forget();
      await page.goto(link);
    }

    test("carry the model and the settings to another user, where edits survive a reload", async () => {
      await demo.type(models.FOUR_LEVELS);
      await demo.choose("Hold");
      await page.getByLabel("Concession of a").fill("100");
      await eventually(demo.objectives).toEqual(["7", "24", "16", "3"]);
      await followLinkAsNewUser();
      await eventually(demo.objectives).toEqual(["7", "24", "16", "3"]);
      await demo.type(models.FURNITURE);
      await page.reload();
      await eventually(demo.objectives).toEqual(["36"]);
    });

    test("one that is cut short says so, and the model stays", async () => {
      await page.goto((await demo.copyLink()).slice(0, -20));
      await eventually(demo.notice).toContain("damaged");
      expect(await demo.objectives()).toEqual(PAPER);
    });

    test("names that look like HTML or like JavaScript's own stay text", async () => {
      const [level, variable, row] = ["<img src=x onerror=alert(1)>", "<b id=made>x</b>", "<script>alert(2)</script>"];
      const model = {
        levels: [
          { name: level, sense: "max", controls: [variable], objective: { [variable]: 1 } },
          { name: "constructor", sense: "max", controls: ["__proto__"], objective: { ["__proto__"]: 1 } },
        ],
        constraints: [{ name: row, terms: { [variable]: 1, ["__proto__"]: 1 }, max: 4 }],
      };
      await demo.open({ "<i id=made>.json": JSON.stringify(model) });
      await eventually(demo.objectives).toEqual(["0", "4"]);
      await followLinkAsNewUser();
      await eventually(demo.pictures).toContain(`The feasible region in the plane of ${variable} and __proto__`);
      const text = await page.locator("main").innerText();
      for (const name of [level, `${variable} = 0`, row, "__proto__ = 4"]) expect(text).toContain(name);
      expect(await page.locator("#made, main img, body script").count()).toBe(0);
    });
  });

  describe("large models", () => {
    test("thousands of rows come a page at a time, with a search", async () => {
      await demo.open({ "chain.lp": models.longChain(4000) });
      await eventually(demo.objectives).toEqual(["2,000"]);
      const names = page.getByRole("table", { name: "variables" }).locator("td:first-child");
      expect(await names.count()).toBe(10);
      await page.getByLabel("Find variables by name").fill("x3999");
      expect(await names.allInnerTexts()).toEqual(["x3999"]);
    });

    test("a long LP shows progress and can be cancelled, and the next model is solved", async () => {
      await demo.open({ "hard.lp": models.hardLp(20_000) });
      await page.getByText(/iteration [\d,]+/).waitFor();
      await page.getByRole("button", { name: "Cancel" }).click();
      await page.getByText("Cancelled before there was an answer").waitFor();
      await demo.example("kaci-radjef");
      await eventually(demo.objectives).toEqual(PAPER);
    });

    test("a cancelled search keeps its best point, and can be started again", async () => {
      await demo.open({ "hard.mlp": models.hardGame(100) });
      await page.getByText("200 variables").waitFor();
      await demo.choose("Stackelberg");
      await page.getByText("More settings").click();
      await page.getByLabel("Time limit").fill("600");

      await page.locator(".search", { hasText: /best .*, bound .*, gap/ }).waitFor();
      await page.locator(".gap").waitFor();
      await page.getByRole("button", { name: "Cancel" }).click();
      expect(await demo.status()).toBe("Best so far, not proved optimal");
      expect(await demo.objectives()).toHaveLength(2);
      await page.getByRole("button", { name: "Solve again" }).click();
      await page.getByRole("button", { name: "Cancel" }).waitFor();
    });

    test("a cancelled balanced search keeps its best point, which is drawn without the frontier too", async () => {
      await demo.open({ "heirs.mlp": models.hardDivision(4, 40) });
      await page.getByText("4 levels · 160 variables").waitFor();
      await demo.choose("Balanced");
      await page.getByText("More settings").click();
      await page.getByLabel("Time limit").fill("600");
      await page.locator(".gap", { hasText: /least share .* best 24\./ }).waitFor();
      await page.getByRole("button", { name: "Cancel" }).click();
      expect(await demo.status()).toBe("Best so far, not proved optimal");
      const [first, second] = await demo.objectives();
      await demo.scrollDown();
      await eventually(demo.frontier).toContain(`Balanced: ${first} and ${second}, not proved optimal`);
    });

    test("a cancelled integer search keeps its best point and its gap", async () => {
      await demo.open({ "knapsack.mlp": models.hardKnapsack(1, 100) });
      await page.getByText("1 level · 100 variables").waitFor();
      await page.getByText("More settings").click();
      await page.getByLabel("Time limit").fill("600");
      await page.locator(".gap", { hasText: "gap" }).waitFor();
      await page.getByRole("button", { name: "Cancel" }).click();
      expect(await demo.status()).toBe("Best so far, not proved optimal");
      const [value] = await demo.objectives();
      expect(await page.locator(".gap").innerText()).toContain(`best ${value}, bound`);
    });
  });
});
