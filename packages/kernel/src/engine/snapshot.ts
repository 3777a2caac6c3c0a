import type { State } from "./state.js";

/** Where a solver stood, without its bounds and costs. It is plain data, and only `support` is meant to be read. */
export interface Snapshot {
  readonly support: Int32Array;
  readonly sides: Int8Array;
  readonly weights: Float64Array;
}

/** @param rows How many of the state's rows are not spare. */
export function takeSnapshot(state: State, rows: number, reuse: Snapshot | undefined): Snapshot {
  const { form, support, pseudoSolution, weights } = state;
  const size = form.columnCount + rows;
  const snapshot = reuse?.sides.length === size && reuse.support.length === rows ? reuse : emptySnapshot(rows, size);
  // A support that is yet to be factorised may have open places, which any row's slack can fill.
  snapshot.support.fill(size - 1);
  for (let i = 0, place = 0; i < form.rowCount && place < rows; i++) {
    if (support.variables[i] >= size) continue;
    snapshot.support[place] = support.variables[i];
    snapshot.weights[place++] = weights.values[i];
  }
  for (let k = 0; k < size; k++) snapshot.sides[k] = pseudoSolution.sides[k];
  return snapshot;
}

/** The slacks of the rows that the snapshot lacks join its support. */
export function loadSnapshot({ form, support, pseudoSolution, weights }: State, snapshot: Snapshot): void {
  const rows = snapshot.support.length;
  let target = snapshot.support;
  if (rows < form.rowCount) {
    target = new Int32Array(form.rowCount);
    for (let i = 0; i < form.rowCount; i++) target[i] = i < rows ? snapshot.support[i] : form.columnCount + i;
  }
  const exchanged = support.exchangeFor(target);
  if (!exchanged) support.load(target);
  pseudoSolution.sides.set(snapshot.sides);
  for (let i = 0; i < form.rowCount; i++) {
    weights.values[exchanged ? support.positions[target[i]] : i] = (i < rows && snapshot.weights[i]) || 1;
  }
}

function emptySnapshot(rowCount: number, size: number): Snapshot {
  const buffer = new ArrayBuffer(12 * rowCount + size);
  return {
    support: new Int32Array(buffer, 8 * rowCount, rowCount),
    sides: new Int8Array(buffer, 12 * rowCount, size),
    weights: new Float64Array(buffer, 0, rowCount),
  };
}
