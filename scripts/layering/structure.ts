// The rules within one package: no circle of files, no circle of folders, and no way into a folder but its index.
import { posix } from "node:path";
import { findCircles } from "./circles.js";
import type { ParsedFile } from "./sources.js";

/** An import of one of the package's files by another. */
interface Link {
  file: string;
  target: string;
  place: string;
}

export function fileCircles(sources: readonly ParsedFile[]): string[] {
  const graph = new Map(sources.map(({ file, imports }) => [file, imports.flatMap(({ target }) => target ?? [])]));
  return findCircles(graph).map((circle) => `${circle[0]}: is in a circle of files: ${circle.join(" -> ")}`);
}

export function folderFaults(sources: readonly ParsedFile[]): string[] {
  const files = new Set(sources.map(({ file }) => file));
  const links = sources.flatMap(({ file, imports }) =>
    imports.flatMap(({ target, place }) => (target !== undefined && files.has(target) ? { file, target, place } : [])),
  );
  return [...folderCircles(links), ...links.flatMap((link) => indexFault(link, files) ?? [])];
}

/** The folders that hold `file` but not `other`, the outermost first. */
function foldersWithout(file: string, other: string): string[] {
  const folder = posix.dirname(file);
  return folder === "." || other.startsWith(`${folder}/`) ? [] : [...foldersWithout(folder, other), folder];
}

/**
 * Folders that lie side by side are compared, at any depth, each with all that it holds. The files beside them count
 * for none of them, since both the types that they share and the entry points that use them live there.
 */
function folderCircles(links: readonly Link[]): string[] {
  // For each folder, the folders that it uses, each with the first import that does so.
  const uses = new Map<string, Map<string, Link>>();
  for (const link of links) {
    const [[from], [to]] = [foldersWithout(link.file, link.target), foldersWithout(link.target, link.file)];
    if (from === undefined || to === undefined || uses.get(from)?.has(to)) continue;
    uses.set(from, (uses.get(from) ?? new Map<string, Link>()).set(to, link));
  }
  const graph = new Map([...uses].map(([from, used]) => [from, [...used.keys()]]));
  return findCircles(graph).map((circle) => {
    const steps = circle.slice(1).flatMap((to, k) => uses.get(circle[k])?.get(to) ?? []);
    const heading = `${circle[0]}: is in a circle of folders: ${circle.map((folder) => posix.basename(folder)).join(" -> ")}`;
    return [heading, ...steps.map(({ place, target }) => `  ${place} imports ${target}`)].join("\n");
  });
}

function indexFault({ file, target, place }: Link, files: ReadonlySet<string>): string | undefined {
  const index = foldersWithout(target, file)
    .map((folder) => `${folder}/index.ts`)
    .find((path) => files.has(path));
  return index === undefined || index === target
    ? undefined
    : `${place}: imports ${target}, but must go through ${index}`;
}
