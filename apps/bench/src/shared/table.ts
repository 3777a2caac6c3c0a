/** A number with three significant digits, or whole from 1000 up. */
export function figure(value: number): string {
  if (!Number.isFinite(value)) return "-";
  return Math.abs(value) >= 999.5 ? value.toFixed(0) : value.toPrecision(3);
}

/** Prints rows of cells: the first column flush left, the others flush right. */
export function printTable(rows: readonly (readonly string[])[]): void {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [k, cell] of row.entries()) widths[k] = Math.max(widths[k] ?? 0, cell.length);
  }
  for (const row of rows) {
    console.log(row.map((cell, k) => (k === 0 ? cell.padEnd(widths[k]) : cell.padStart(widths[k]))).join("  "));
  }
}

/** A relative gap as a percentage, or `-` if it is not known. */
export function gapText(gap: number | undefined = NaN): string {
  return Number.isFinite(gap) ? `${figure(100 * gap)}%` : "-";
}
