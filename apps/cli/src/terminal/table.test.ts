import { expect, test } from "vitest";
import { layOutTable } from "./table.js";

test("lines up decimal points and wide characters, and drops an empty column", () => {
  const columns = [
    { heading: "Name", cell: (row) => row[0] },
    { heading: "Note", cell: () => "" },
    { heading: "Value", align: "number", cell: (row) => row[1] },
  ];
  const rows = [
    ["東京都", "1.25"],
    ["de\u0301bit", "-300"],
  ];
  expect(layOutTable(columns, rows)).toEqual(["Name      Value", "東京都     1.25", "de\u0301bit   -300"]);
});
