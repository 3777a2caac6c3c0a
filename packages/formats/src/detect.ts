import { auxKeyword } from "./aux-file/parse.js";
import type { WritableFormat } from "./common/types.js";
import { keywordSpelt } from "./lp/keywords.js";
import { commentEnd } from "./lp/spelling.js";
import { isSpace } from "./text/characters.js";
import type { Source } from "./text/source.js";

/** Which parser a file needs. */
export type Syntax = "json" | "lp" | "mps" | "aux";

/**
 * The format that a file's extension stands for, in any letter case and before a `.gz`.
 *
 * @example
 * formatOfFileName("afiro.MPS.gz"); // "mps"
 */
export function formatOfFileName(fileName: string): WritableFormat | undefined {
  return /\.(json|mlp|lp|mps)(?:\.gz)?$/i.exec(fileName)?.[1].toLowerCase() as WritableFormat | undefined;
}

/** The offset of the first word that is not in a comment of any of the formats. */
function contentStart(text: string): number {
  let at = 0;
  while (at < text.length) {
    let end = at;
    if (isSpace(text.charCodeAt(at))) end = at + 1;
    else if (text[at] === "*" || text[at] === "$") end = text.indexOf("\n", at) + 1 || text.length;
    else if ("\\#/".includes(text[at])) end = commentEnd(text, at, true);
    if (end <= at) break;
    at = end;
  }
  return at;
}

/** The first word decides. Where it is misspelt, the extension or a later line finds the parser that can say so. */
export function detectSyntax(source: Source): Syntax {
  const { text } = source;
  const start = contentStart(text);
  if (start === text.length)
    source.fail(undefined, text.trim() === "" ? "the file is empty" : "the file holds only comments");
  if (text[start] === "{" || text[start] === "[") return "json";
  const [word] = text.slice(start, start + 40).split(/\s/);
  if (/^(?:NAME|ROWS|OBJSEN[SC]E?|OBJNAME)$/i.test(word)) return "mps";
  if (word[0] === "@" || auxKeyword(word)) return "aux";
  if (keywordSpelt(text, start)) return "lp";
  if (/^[ \t]*COLUMNS[ \t]*\r?$/im.test(text)) return "mps";
  const byName = formatOfFileName(source.file ?? "");
  if (byName !== undefined) return byName === "mlp" ? "lp" : byName;
  return /\.aux$/i.test(source.file ?? "") ? "aux" : "lp";
}
