import fs from "node:fs";
import { LIMITS } from "@echelon-lp/formats";
import { fileError, UsageError } from "../errors.js";

export const STANDARD_STREAM = "-";

/** What a path is called in messages. */
export function nameOf(path: string): string {
  return path === STANDARD_STREAM ? "<stdin>" : path;
}

/** Standard input can be read only once. */
export function checkStandardInput(...paths: unknown[]): void {
  if (paths.filter((path) => path === STANDARD_STREAM).length > 1) {
    throw new UsageError("only one file can come from standard input");
  }
}

/** All of a file, a pipe or (for `-`) standard input. More than the readers would take is never held in memory. */
export async function readBytes(path: string): Promise<Uint8Array> {
  try {
    if (path === STANDARD_STREAM) return await readStream(process.stdin, path);
    const stats = fs.statSync(path);
    if (!stats.isFile()) return await readStream(fs.createReadStream(path), path);
    checkSize(stats.size, path);
    return fs.readFileSync(path);
  } catch (error) {
    throw fileError("read", nameOf(path), error);
  }
}

async function readStream(stream: AsyncIterable<Uint8Array>, path: string): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    checkSize(size, path);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function checkSize(size: number, path: string): void {
  if (size > LIMITS.fileSize) {
    throw new UsageError(
      `cannot read ${nameOf(path)}: it is larger than the limit of ${LIMITS.fileSize / 2 ** 20} MiB`,
    );
  }
}
