/**
 * A plain object with a value for each name. Unlike assignment, it takes `__proto__` as a name like any other.
 * @example record(["x", "y"], (index) => index) // { x: 0, y: 1 }
 */
export function record<T>(names: readonly string[], valueAt: (index: number) => T): Record<string, T> {
  const result: Record<string, T> = {};
  for (let index = 0; index < names.length; index++) {
    const value = valueAt(index);
    if (names[index] !== "__proto__") result[names[index]] = value;
    else Object.defineProperty(result, "__proto__", { value, writable: true, enumerable: true, configurable: true });
  }
  return result;
}

/**
 * Calls each row without a name `c1`, `c2`, ... by its position, with underscores added where that name is taken.
 * @example nameRows([undefined, "c1"]) // ["c1_", "c1"]
 */
export function nameRows(names: readonly (string | undefined)[]): string[] {
  const taken = new Set(names);
  return names.map((given, index) => {
    if (given !== undefined) return given;
    let name = `c${index + 1}`;
    while (taken.size > 1 && taken.has(name)) name += "_";
    return name;
  });
}

export function byName(names: readonly string[], values: ArrayLike<number>): Record<string, number> {
  // Adding 0 turns -0 into 0.
  return record(names, (index) => values[index] + 0);
}

export function nonZeros(names: readonly string[], values: Float64Array): Record<string, number> {
  return byName(
    names.filter((_, index) => values[index] !== 0),
    values.filter((value) => value !== 0),
  );
}
