import fs from "node:fs";

/** A path that cannot be looked up leads to no file. Reading or writing it will report why. */
function identityOf(path: string): string | undefined {
  try {
    const { dev, ino } = fs.statSync(path, { bigint: true });
    // Some network drives give every file the number 0.
    return ino === 0n ? fs.realpathSync(path) : `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

/** Whether two paths lead to one existing file, by whatever symbolic or hard links. */
export function isSameFile(first: string, second: string): boolean {
  const identity = identityOf(first);
  return identity !== undefined && identity === identityOf(second);
}

export function isSymbolicLink(path: string): boolean {
  return fs.existsSync(path) && fs.lstatSync(path).isSymbolicLink();
}
