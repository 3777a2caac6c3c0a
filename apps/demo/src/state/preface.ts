/** The comment that a model opens with. */
export interface Preface {
  /** Its first line. */
  title: string;
  /** The other lines, joined as prose. An empty line or a `- ` starts a new paragraph. */
  paragraphs: { text: string; isListItem: boolean }[];
  /** Where the first line and the last line end, as offsets into the text. */
  titleEnd: number;
  end: number;
}

/** Lines that start with a backslash, but not the `\*` of a block comment. */
const COMMENT_LINES = /^\\(?!\*).*(?:\r?\n\\(?!\*).*)*/;

export function readPreface(text: string): Preface | undefined {
  const comment = COMMENT_LINES.exec(text)?.[0];
  if (comment === undefined) return undefined;
  const lines = comment.split(/\r?\n/);
  const [title, ...rest] = lines.map((line) => line.slice(1).trim());
  const paragraphs = rest
    .join("\n")
    .split(/\n\n+|\n(?=- )/)
    .map((paragraph) => paragraph.trim().replaceAll("\n", " "))
    .filter((paragraph) => paragraph !== "")
    .map((paragraph) => ({ text: paragraph.replace(/^- /, ""), isListItem: paragraph.startsWith("- ") }));
  return { title, paragraphs, titleEnd: lines[0].length, end: comment.length };
}
