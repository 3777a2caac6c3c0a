const ALL = "all";

/** Counts of outcomes by subject and change. */
export class Tally {
  cells = new Map();
  subjects = new Set();
  changes = new Set();

  add({ subject, change, outcome, hadOptimum }) {
    this.subjects.add(subject);
    this.changes.add(change);
    for (const cell of [this.cell(subject, change), this.cell(subject), this.cell(ALL, change), this.cell()]) {
      cell.cases++;
      cell[outcome]++;
      if (hadOptimum) cell.optima++;
    }
  }

  cell(subject = ALL, change = ALL) {
    const key = `${subject} ${change}`;
    if (!this.cells.has(key)) this.cells.set(key, { cases: 0, optima: 0, right: 0, wrong: 0, failed: 0 });
    return this.cells.get(key);
  }

  /** A line for each subject, with "wrong/failed" for each change. */
  table() {
    const changes = [...this.changes, ALL];
    const lines = [["wrong/failed", ...changes, "cases", "with optimum"]];
    for (const subject of [...this.subjects, ALL]) {
      const { cases, optima } = this.cell(subject);
      const faults = changes
        .map((change) => this.cell(subject, change))
        .map(({ wrong, failed }) => `${wrong}/${failed}`);
      lines.push([subject, ...faults, String(cases), String(optima)]);
    }
    const widths = lines[0].map((_, k) => Math.max(...lines.map((line) => line[k].length)));
    const pad = (text, k) => (k === 0 ? text.padEnd(widths[k]) : text.padStart(widths[k]));
    return lines.map((line) => line.map(pad).join("  ")).join("\n");
  }
}
