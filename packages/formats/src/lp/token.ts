import type { Place } from "../text/source.js";

export type Relation = "<=" | ">=" | "=";
export type Punctuation = "+" | "-" | "*" | "/" | "^" | "(" | ")" | "[" | "]" | ":" | "," | ";" | "%" | "?";

export interface Token {
  /** A `label` is a name with a colon after it. `in` comes before a set. `?` is a character with no meaning here. */
  kind: "name" | "label" | "number" | "in" | "eof" | Relation | Punctuation;
  start: number;
  end: number;
  /** Of a name or a label. */
  name: string;
  /** Of a number. */
  value: number;
  /** Whether it is the first on its line. */
  first: boolean;
}

/** A row's name, and where it is written. */
export type Label = Place & { name: string };

export function isRelation(kind: Token["kind"]): kind is Relation {
  return kind === "<=" || kind === ">=" || kind === "=";
}

export function isSign(kind: Token["kind"]): boolean {
  return kind === "+" || kind === "-";
}
