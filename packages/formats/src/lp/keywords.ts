import { nearest } from "../text/wording.js";
import type { Token } from "./token.js";

/** What a keyword opens. */
export type Section =
  | "max"
  | "min"
  | "rows"
  | "bounds"
  | "free"
  | "integers"
  | "binaries"
  | "level"
  | "controls"
  | "concessions"
  | "end"
  | RefusedSection;

/** The sections that are refused, with what they hold. */
export const UNSUPPORTED = {
  "semi-continuous": "semi-continuous variables",
  sos: "special ordered sets (SOS)",
  cuts: "user cuts of integer programs",
  general: "general constraints",
  piecewise: "piecewise-linear objectives",
};
type RefusedSection = keyof typeof UNSUPPORTED;

/** The keywords of `.mlp` and `.lp` text, in lower case. A phrase precedes its first word. */
const KEYWORDS = [
  "maximize",
  "maximise",
  "maximum",
  "max",
  "minimize",
  "minimise",
  "minimum",
  "min",
  "subject to",
  "such that",
  "s.t.",
  "s.t",
  "s. t.",
  "st.",
  "st",
  "constraints",
  "lazy constraints",
  "user cuts",
  "general constraints",
  "bounds",
  "bound",
  "free",
  "generals",
  "general",
  "gen",
  "integers",
  "integer",
  "int",
  "binaries",
  "binary",
  "bin",
  "semi-continuous",
  "semis",
  "semi",
  "sos",
  "pwlobj",
  "level",
  "controls",
  "control",
  "concessions",
  "concession",
  "end",
];

/** By how a keyword begins; the first that fits counts, and the rest open the rows. */
const SECTION_BY_PREFIX: [string, Section][] = [
  ["max", "max"],
  ["min", "min"],
  ["user", "cuts"],
  ["general c", "general"],
  ["bound", "bounds"],
  ["free", "free"],
  ["gen", "integers"],
  ["int", "integers"],
  ["bin", "binaries"],
  ["semi", "semi-continuous"],
  ["sos", "sos"],
  ["pwl", "piecewise"],
  ["level", "level"],
  ["control", "controls"],
  ["concession", "concessions"],
  ["end", "end"],
];

const KEYWORD = new RegExp(
  `(?:${KEYWORDS.join("|").replaceAll(".", "\\.").replaceAll(" ", "\\s{1,80}")})(?=[\\s:;,+\\-−–\\\\]|$)`,
  "iy",
);

export interface Keyword {
  section: Section;
  end: number;
  /** Of several words, so that it cannot be a name. */
  isPhrase: boolean;
}

/** The keyword that is spelt at an offset. Whether it is one there, or a name, depends on what surrounds it. */
export function keywordSpelt(text: string, start: number): Keyword | undefined {
  KEYWORD.lastIndex = start;
  if (!KEYWORD.test(text)) return undefined;
  const end = KEYWORD.lastIndex;
  const word = text.slice(start, end).toLowerCase().replace(/\s+/, " ");
  const section = SECTION_BY_PREFIX.find(([prefix]) => word.startsWith(prefix))?.[1] ?? "rows";
  return { section, end, isPhrase: /[ -]|\.t/.test(word) };
}

/** Whether a token is this word without quotes, in any letter case, and perhaps with a colon. */
export function isWord({ name, start, end }: Token, word: "alongside" | "common"): boolean {
  return name.length === word.length && end - start <= word.length + 1 && name.toLowerCase() === word;
}

export type VariableType = "free" | "integers" | "binaries" | "semi-continuous";

/** The type that a word gives to the variables before it, as in `y free` or `x integer`. */
export function typeNamed({ kind, name, start, end }: Token): VariableType | undefined {
  if (kind !== "name" || end - start !== name.length) return undefined;
  if (/^(?:free|urs|unrestricted)$/i.test(name)) return "free";
  if (/^(?:int(?:egers?|egral)?|gen(?:erals?)?)$/i.test(name)) return "integers";
  if (/^bin(?:ary|aries)?$/i.test(name)) return "binaries";
  return /^semi(?:-?continuous|-?integer)?$/i.test(name) ? "semi-continuous" : undefined;
}

const USUAL_SPELLINGS = [
  "Maximize",
  "Minimize",
  "Subject To",
  "Such That",
  "Bounds",
  "Generals",
  "Integers",
  "Binaries",
  "Binary",
  "Level",
  "Controls",
  "Concessions",
  "End",
  "free",
  "Max",
  "Min",
];

/** The keyword that the words at an offset misspell, if any. */
export function keywordMeant(text: string, start: number): string | undefined {
  if (keywordSpelt(text, start)) return undefined;
  const [, first, second] = /^([\p{L}_]+)(?![\p{L}\d_[(])(?: +(\p{L}+))?/u.exec(text.slice(start, start + 40)) ?? [];
  if (first === undefined || first.toLowerCase() === "and") return undefined;
  if (first.toLowerCase() === "subject") return "Subject To";
  const phrases = USUAL_SPELLINGS.filter((spelling) => spelling.includes(" "));
  return (second && nearest(`${first} ${second}`, phrases)) || nearest(first, USUAL_SPELLINGS);
}
