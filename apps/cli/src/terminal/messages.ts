import { painter } from "./style.js";
import { printable, printableLines } from "./text.js";

export function inform(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

export function warn(message: string): void {
  process.stderr.write(`${painter(process.stderr)("caution", "warning:")} ${printable(message)}\n`);
}

/** An error, and under it any lines that show its place or its remedy. */
export function complain(message: string, details: readonly string[] = []): void {
  const first = `${painter(process.stderr)("bad", "error:")} ${printable(message)}`;
  process.stderr.write(`${[first, ...details.map(printable)].join("\n")}\n`);
}

/** JSON escapes only the first 32 control characters; the others get the same escapes here, which parse the same. */
export function printJson(value: unknown): void {
  process.stdout.write(`${printableLines(JSON.stringify(value, null, 2))}\n`);
}

/** A file's text: as it is into a pipe or a file, and made printable on a terminal. */
export function printFile(text: string): void {
  process.stdout.write(process.stdout.isTTY ? printableLines(text) : text);
}
