import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { repositoryRoot } from "../../scripts/workspace.js";
import { readPage } from "./blocks.js";

/** The anchors that GitHub gives the headings of a page. */
function anchorsOf(page: string): string[] {
  const headings =
    readPage(page)
      .replace(/```.*?```/gs, "")
      .match(/(?<=^#+ ).*/gm) ?? [];
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

/** The relative links in `text` that lead from `page` to no file, or to no heading. */
export function brokenLinks(page: string, text: string = readPage(page)): string[] {
  const prose = text.replace(/```.*?```|`[^`\n]*`/gs, "");
  const links = [...prose.matchAll(/\]\((?!\w+:)([^)]+)/g)].map((match) => match[1]);
  return links.filter((link) => {
    const [file, anchor] = link.split("#");
    const target = file === "" ? page : join(dirname(page), file);
    return !existsSync(join(repositoryRoot, target)) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  });
}

/** The paths in the tables of a page, from the repository's root. A header "In `folder`" says where its table's start. */
export function mappedPaths(page: string): string[] {
  return (readPage(page).match(/(^\|.*\n)+/gm) ?? []).flatMap((table) => {
    const folder = /^\| In `(.*?)`/.exec(table)?.[1];
    if (folder === undefined) return table.match(/(?<=`)(packages|apps)\/[^`]+/g) ?? [];
    return (table.match(/(?<=^\| `)[^`]+/gm) ?? []).map((path) => `${folder}/${path}`);
  });
}
