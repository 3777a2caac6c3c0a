const MOST_LISTED = 8;

/** `a`, `a and b`, `a, b and c`; a long list ends with a count of the rest. */
export function list(items: readonly string[], most = MOST_LISTED): string {
  const rest = items.length - most;
  const shown = rest > 1 ? [...items.slice(0, most), `${rest} more`] : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown[shown.length - 1]}`;
}

/** `row a` or `rows a and b`. */
export function listWithNoun(noun: string, items: readonly string[]): string {
  return `${noun}${items.length === 1 ? "" : "s"} ${list(items)}`;
}
