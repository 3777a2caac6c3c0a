import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { identifyFile, LIMITS, readModel } from "../index.js";
import { refusal } from "../testing/describe.js";
import { SHEET, workbookWith } from "../testing/workbook.js";
import { writeZip } from "./zip.js";

/** An invented model, as LibreOffice 7.4 saved it in the locales en-US and de-DE. */
const saved = (name) => readFileSync(new URL(`../testing/libreoffice/${name}`, import.meta.url));

const PLAN = readModel(`\\Problem name: A grain co-operative (illustrative)
Level co-op
  Controls wheat barley
  Maximize 1250.5 wheat + 900 barley - 0.25 Löhne
  Concessions wheat = 10%
Subject To
  budget: 1200 wheat + barley <= 12000
Level farm
  Controls Löhne
  Maximize wheat + 2.125 Löhne
Subject To
  land: 0.15 wheat + barley + Löhne = 2000
Bounds
  Löhne <= 1500
Generals wheat
End`).model;

describe("a file from LibreOffice", () => {
  it.each(["english.xlsx", "german.xlsx", "english.csv", "german.csv"])("%s is read", (name) => {
    expect(readModel(saved(name))).toMatchObject({ format: name.split(".")[1] });
    expect(readModel(gzipSync(saved(name))).model).toEqual(PLAN);
  });

  it("is read from the sheet that is asked for", () => {
    expect(identifyFile(saved("three-models.xlsx"))).toEqual({ format: "xlsx" });
    expect(readModel(saved("three-models.xlsx"), { sheet: "plan" }).model).toEqual(PLAN);
    expect(refusal(saved("three-models.xlsx")).code).toBe("sheet");
  });

  it("lists the sheets to choose from", () => {
    expect(refusal(saved("three-models.xlsx"))).toMatchObject({ code: "sheet", sheets: ["Plan", "Broken", "Dated"] });
  });

  it.each([
    ["three-models.xlsx", undefined, 'several sheets hold a model: "Plan", "Broken", "Dated"'],
    ["three-models.xlsx", "Broken", 'sheet "Broken", cell D5: the cell holds the error value #DIV/0!'],
    ["three-models.xlsx", "Dated", 'sheet "Dated", cell D8: the cell holds a date'],
    ["three-models.xlsx", "Prices", 'sheet "Prices": found no table'],
    ["three-models.xlsx", "Plans", 'did you mean "Plan"'],
    ["english.csv", "Plan", "the file is text"],
    ["old.xls", undefined, "the old .xls format"],
    ["password.xlsx", undefined, "protected by a password"],
  ])("%s, sheet %s, is refused", (name, sheet, message) => {
    expect(refusal(saved(name), { sheet }).message).toContain(message);
  });
});

describe("a workbook from another program", () => {
  const withLimit = (cell, calculation) => workbookWith(SHEET.replace("<c><v>4</v></c>", cell), calculation);

  it("may use prefixes, runs of text, and cells with no position", () => {
    const sheet = SHEET.replace(/<(\/?)/g, "<$1x:");
    expect(readModel(workbookWith(sheet)).model).toEqual({
      levels: [{ name: "gain", sense: "max", controls: ["a&b"], objective: { "a&b": 3 } }],
      constraints: [{ terms: { "a&b": 1 }, max: 4 }],
    });
  });

  it("may hold a formula whose value is 0", () => {
    expect(readModel(withLimit("<c><f>2-2</f><v>0</v></c>")).model.constraints[0].max).toBe(0);
  });

  it.each([
    ["<c><f>2+2</f><v/></c>", "", "no stored value"],
    ["<c><f>2+2</f><v>0</v></c>", '<calcPr fullCalcOnLoad="1"/>', "no stored value"],
    ['<c t="b"><v>1</v></c>', "", 'found "TRUE"'],
    ['<c t="s"><v>7</v></c>', "", "damaged"],
    ['<c r="A3"><v>4</v></c>', "", "damaged"],
    ["<c><v>4</c>", "", "damaged"],
  ])("is refused with %s", (cell, calculation, reason) => {
    expect(refusal(withLimit(cell, calculation)).reason).toContain(reason);
  });
});

describe("the container", () => {
  /** A workbook whose sheet, the last entry, has another number in one field of the directory. */
  function withField(offset, value) {
    const bytes = Buffer.from(workbookWith(SHEET));
    bytes.writeUInt32LE(value, bytes.lastIndexOf("PK\x01\x02") + offset);
    return bytes;
  }

  it("is refused before it is unpacked, if it would pass the limit", () => {
    const reason = "once unpacked, the workbook is larger than the limit of 256 MiB";
    expect(refusal(withField(24, LIMITS.fileSize))).toMatchObject({ code: "limit", reason });
  });

  it.each([
    [withField(16, 1), "damaged"],
    [withField(24, 10), "damaged"],
    [workbookWith(SHEET).subarray(0, 500), "cut short"],
    [writeZip({ "content.xml": "" }), "OpenDocument"],
    [writeZip({ "plan.lp": "Max x" }), "no workbook"],
  ])("%# is refused", (bytes, reason) => {
    expect(refusal(bytes).reason).toContain(reason);
  });
});
