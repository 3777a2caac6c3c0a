/** The keys and indices that lead to a part of a model or of a JSON value. */
export type Path = (string | number)[];

/** `levels[0].objective["x[1]"]`. */
export function showPath(path: Path): string {
  const step = (key: string | number): string =>
    typeof key === "string" && /^[A-Za-z_$][\w$]*$/.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
  return path.map(step).join("").replace(/^\./, "");
}

/** The inverse of `showPath`, for the path of a `ModelError`, in which the root is called `model`. */
export function parsePath(text: string): Path {
  const steps = text.matchAll(/\[(\d+|"(?:[^"\\]|\\.)*")\]|\.?([^.[]+)/g);
  const path = Array.from(steps, ([, literal, key]): string | number => key ?? JSON.parse(literal));
  return path[0] === "model" ? path.slice(1) : path;
}
