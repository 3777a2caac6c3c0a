export interface Exchange {
  command: string;
  shown: string[];
}

/** The `$ ` lines of a `console` block that run `echelon`, each with the output shown below it. */
export function exchanges(transcript: string): Exchange[] {
  return transcript
    .split(/^\$ /m)
    .slice(1)
    .map((text) => ({ command: text.split("\n")[0], shown: lines(text).slice(1) }))
    .filter(({ command }) => /(^|\| *)echelon\b/.test(command));
}

export function lines(text: string): string[] {
  const trimmed = text.trimEnd();
  return trimmed === "" ? [] : trimmed.split("\n").map((line) => line.trimEnd());
}

/** Whether `printed` is what is shown, where a line `...` stands for any number of lines. */
export function matches(shown: string[], printed: string[]): boolean {
  if (shown.length === 0) return printed.length === 0;
  if (shown[0].trim() !== "...") return shown[0] === printed[0] && matches(shown.slice(1), printed.slice(1));
  return shown.length === 1 || printed.some((_, skipped) => matches(shown.slice(1), printed.slice(skipped)));
}
