// Parsers for the values of flags. commander puts the flag and the value before each message.
import { InvalidArgumentError } from "commander";

export function positive(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError("Expected a number above 0.");
  return Number(text);
}

export function positiveInteger(text: string): number {
  if (!Number.isInteger(positive(text))) throw new InvalidArgumentError("Expected a whole number.");
  return Number(text);
}

/** `2000,20000`. */
export function positiveIntegers(text: string): number[] {
  return text.split(",").map(positiveInteger);
}
