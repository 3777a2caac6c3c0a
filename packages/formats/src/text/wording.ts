/** Pieces of messages. */

import { nearest as nearestWithin } from "@echelon-lp/kernel/internal";
import { grouped } from "@echelon-lp/model/internal";

const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029]/gu;
const LONGEST_QUOTE = 60;

/** Replaces whatever a terminal would act on, character for character, so that columns stay in place. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => (character === "\t" ? " " : "\ufffd"));
}

/** One UTF-16 code unit as JSON escapes it. */
export function jsonEscape(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

export function quote(text: string): string {
  return `"${printable(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text)}"`;
}

/** `"a", "b", "c" and 4 more`. */
export function quoteSome(names: readonly string[]): string {
  const shown = names.slice(0, 3).map(quote).join(", ");
  return names.length > 3 ? `${shown} and ${thousands(names.length - 3)} more` : shown;
}

/** `1,000,000`. */
export function thousands(amount: number): string {
  return grouped(String(amount));
}

/** Comparing is quadratic in a word's length, so a suggestion looks only this far. */
const MOST_CANDIDATES = 20_000;

function* firstCandidates(candidates: Iterable<string>): Generator<string> {
  let seen = 0;
  for (const candidate of candidates) {
    if (seen++ > MOST_CANDIDATES) return;
    yield candidate;
  }
}

/** The candidate that `word` most likely misspells. Stricter than the kernel's default, since readers act on it. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > LONGEST_QUOTE) return undefined;
  return nearestWithin(word, firstCandidates(candidates), Math.min(2, Math.floor(word.length / 3)));
}

/** The end of a message about an unknown word: `; did you mean "..."?`, or else `otherwise`. */
export function suggestion(word: string, candidates: Iterable<string>, otherwise = ""): string {
  const best = nearest(word, candidates);
  return best === undefined || best === word ? otherwise : `; did you mean ${quote(best)}?`;
}
