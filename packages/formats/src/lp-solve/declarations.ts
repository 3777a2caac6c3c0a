/** The lists that close a file of lp_solve: `int x, y;`, `bin z;` and `free w;`. */
import { UNSUPPORTED } from "../lp/keywords.js";
import type { Draft } from "../model/draft.js";
import { quote, suggestion } from "../text/wording.js";
import type { Scanner } from "./scanner.js";

const KEYWORD = /^(?:int(?:eger)?|bin(?:ary)?|free|sec|sin|sos\d*)$/i;

/** Anything but a list after the word makes it a variable. */
export function opensDeclaration(scanner: Scanner): boolean {
  const { kind, name, end } = scanner.token;
  return kind === "name" && KEYWORD.test(name) && ["name", "label", ";"].includes(scanner.after(end).kind);
}

/** Reads to the end of the file. */
export function readDeclarations(scanner: Scanner, draft: Draft): void {
  const { source } = draft;
  const declared = new Map<number, string>();
  while (!scanner.is("eof")) {
    if (!opensDeclaration(scanner)) source.fail(scanner.token, 'rows and bounds come before "int", "bin" and "free"');
    const keyword = scanner.advance();
    const type = keyword.name.toLowerCase().replace(/eger|ary|\d+/, "");
    if (type[0] === "s") {
      const refused = UNSUPPORTED[type === "sos" ? "sos" : "semi-continuous"];
      source.fail(keyword, `${refused} are not supported`, "unsupported");
    }
    for (; !scanner.skip(";"); scanner.skip(",")) {
      if (!scanner.is("name") || (opensDeclaration(scanner) && !draft.columnIndex.has(scanner.token.name)))
        scanner.expected('a variable or ";"');
      const word = scanner.advance();
      const name = quote(word.name);
      const column = draft.columnIndex.get(word.name);
      if (column === undefined) {
        const reason = `${name} is in no row, bound or objective, and is left out`;
        source.warn("unused", word, () => reason + suggestion(word.name, draft.columnNames));
        continue;
      }
      // lp_solve lets such a variable go beyond 0 and 1, unless `bin` comes first and `int` second.
      const earlier = declared.get(column) ?? type;
      if (earlier !== type && (type === "bin" || (earlier === "bin" && type === "free")))
        source.fail(word, `${name} is declared both "${earlier}" and "${type}"; keep one of them`);
      if (earlier !== "bin" || type === "bin") declared.set(column, type);
      if (type !== "free") draft.markInteger(column, word);
      if (type === "int") continue;
      const [min, max] = type === "bin" ? [0, 1] : [-Infinity, Infinity];
      if (![0, min].includes(draft.columnMin[column]) || ![Infinity, max].includes(draft.columnMax[column]))
        source.warn("bound", word, `"${type}" replaces the bounds of ${name}, as it does in lp_solve`);
      draft.columnMin[column] = min;
      draft.columnMax[column] = max;
    }
  }
}
