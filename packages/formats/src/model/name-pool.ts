/** A new name is cut to this length, so that with a suffix it stays within the 255 characters that other solvers read. */
export const LONGEST_STEM = 200;

/** A set of names, to which new ones are added without a clash. */
export class NamePool {
  private readonly taken: Set<string>;
  private readonly suffixes = new Map<string, number>();

  constructor(names: Iterable<string>) {
    this.taken = new Set(names);
  }

  fresh(wanted: string): string {
    const stem = wanted.slice(0, LONGEST_STEM);
    let name = stem;
    while (this.taken.has(name)) {
      const suffix = (this.suffixes.get(stem) ?? 1) + 1;
      this.suffixes.set(stem, suffix);
      name = `${stem}_${suffix}`;
    }
    this.taken.add(name);
    return name;
  }
}
