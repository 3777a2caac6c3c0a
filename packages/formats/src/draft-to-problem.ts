import type { LpProblem, SparseMatrix } from "@echelon-lp/kernel";
import type { Draft } from "./draft.js";
import { addAsWritten } from "./text/numbers.js";
import { quote } from "./text/wording.js";

/** Finite coefficients can still add up to an infinite one. */
export function checkedSum(draft: Draft, column: number, a: number, b: number): number {
  const sum = addAsWritten(a, b);
  if (Number.isFinite(sum)) return sum;
  return draft.source.fail(undefined, `the coefficients of ${quote(draft.columnNames[column])} add up to infinity`);
}

/** A counting sort of `count` entries by their `keys`, each below `keyCount`. It keeps their order within a key. */
export function groupEntries(
  count: number,
  keys: Int32Array,
  keyCount: number,
  others: Int32Array,
  numbers: Float64Array,
): Pick<SparseMatrix, "starts" | "indices" | "values"> {
  const starts = new Int32Array(keyCount + 1);
  for (let k = 0; k < count; k++) starts[keys[k] + 1]++;
  for (let key = 0; key < keyCount; key++) starts[key + 1] += starts[key];
  const next = starts.slice(0, keyCount);
  const indices = new Int32Array(count);
  const values = new Float64Array(count);
  for (let k = 0; k < count; k++) {
    const slot = next[keys[k]]++;
    indices[slot] = others[k];
    values[slot] = numbers[k];
  }
  return { starts, indices, values };
}

/** The entries by column, with those that share a row summed. */
export function toMatrix(draft: Draft): SparseMatrix {
  const { entries } = draft;
  const rowCount = draft.rowNames.length;
  const columnCount = draft.columnNames.length;
  const { starts, indices, values } = groupEntries(
    entries.count,
    entries.columns,
    columnCount,
    entries.rows,
    entries.values,
  );
  const slotOfRow = new Int32Array(rowCount).fill(-1);
  let kept = 0;
  for (let j = 0; j < columnCount; j++) {
    const from = starts[j];
    starts[j] = kept;
    for (let k = from; k < starts[j + 1]; k++) {
      const slot = slotOfRow[indices[k]];
      if (slot >= starts[j]) values[slot] = checkedSum(draft, j, values[slot], values[k]);
      else {
        slotOfRow[indices[k]] = kept;
        indices[kept] = indices[k];
        values[kept++] = values[k];
      }
    }
  }
  starts[columnCount] = kept;
  return { rowCount, columnCount, starts, indices: indices.slice(0, kept), values: values.slice(0, kept) };
}

/** The names of the rows, with the same defaults as `compileModel` gives. */
export function defaultRowNames({ rowNames }: Draft): string[] {
  let taken: Set<string | undefined> | undefined;
  return rowNames.map((given, i) => {
    if (given !== undefined) return given;
    taken ??= new Set(rowNames);
    let name = `c${i + 1}`;
    while (taken.has(name)) name += "_";
    return name;
  });
}

/** The arrays of a one-level draft. */
export function toProblem(draft: Draft): LpProblem {
  const { sense, columns, costs, constant } = draft.levels[0];
  const cost = new Float64Array(draft.columnNames.length);
  for (const [k, j] of columns.entries()) cost[j] = checkedSum(draft, j, cost[j], costs[k]);
  return {
    sense,
    cost,
    constant,
    matrix: toMatrix(draft),
    rowMin: new Float64Array(draft.rowMin),
    rowMax: new Float64Array(draft.rowMax),
    columnMin: new Float64Array(draft.columnMin),
    columnMax: new Float64Array(draft.columnMax),
  };
}
