import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { members, repositoryRoot } from "../../scripts/workspace.js";

export interface Block {
  /** `file:line` of the opening fence. */
  place: string;
  language: string;
  code: string;
}

/** The READMEs, the guide for contributors and the pages under docs/, from the repository's root. */
export function pages(): string[] {
  return [
    "README.md",
    "CONTRIBUTING.md",
    ...members(repositoryRoot).map(({ folder }) => `${folder}/README.md`),
    ...readdirSync(join(repositoryRoot, "docs")).map((file) => `docs/${file}`),
  ].filter((file) => file.endsWith(".md") && existsSync(join(repositoryRoot, file)));
}

export function readPage(page: string): string {
  return readFileSync(join(repositoryRoot, page), "utf8").replaceAll("\r\n", "\n");
}

export function fencedBlocks(page: string): Block[] {
  const text = readPage(page);
  return [...text.matchAll(/^( *)```(\w*)\n(.*?)^\1```$/gms)].map(({ 1: indent, 2: language, 3: code, index }) => ({
    place: `${page}:${text.slice(0, index).split("\n").length}`,
    language,
    code: code.replace(new RegExp(`^${indent}`, "gm"), ""),
  }));
}
