/** The last part of the tie rule, which both compromises share. */
import { unitsOf } from "@echelon-lp/model/internal";
import type { ExactModel } from "../exact-model.js";
import type { ExactFace } from "../lp/face.js";
import { FAR_BELOW } from "../tolerances.js";

/**
 * Narrows a face to the least value of each variable in turn, by name.
 * @param x The reported point.
 * @returns The first column that has no least value.
 */
export function narrowByName({ compiled }: ExactModel, face: ExactFace, x: readonly number[]): number | undefined {
  const names = compiled.columnNames;
  const units = unitsOf(compiled);
  const order = [...names.keys()].sort((a, b) => (names[a] < names[b] ? -1 : 1));
  // Every column must be narrowed, so this cannot stop at the first that fails.
  return order.filter((j) => !face.narrowToLeast(j, Math.min(0, x[j]) - FAR_BELOW * units[j]))[0];
}

export function tieCaveats(model: ExactModel, resolving: boolean, unboundedColumn: number | undefined): string[] {
  if (!resolving) return ["Ties were ignored: other optima of the levels may lead to another compromise."];
  if (unboundedColumn === undefined) return [];
  return [
    `Among tied optima, ${model.describe(unboundedColumn)} has no least value, ` +
      "or only an astronomically low one. The tie rule is not proved for such variables.",
  ];
}
