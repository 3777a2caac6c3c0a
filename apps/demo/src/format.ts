// The wording that all of Echelon shares, in the typography of a page.
import type { Status } from "@echelon-lp/kernel";
import { figure, grouped, STATUS_WORDS, wholePercentage } from "@echelon-lp/model/internal";
import type { Standing } from "./solver/protocol.js";

/** Below this, a solver's value is taken for rounding noise. The downloaded result keeps every digit. */
const NOISE = 1e-12;

/** Below this, a number is written with an exponent, which fits a table or an axis better than its zeros. */
const LEAST_DECIMAL = 1e-4;

export function isZero(value: number): boolean {
  return Math.abs(value) < NOISE;
}

/** A number for reading: at most `digits` significant digits, though never fewer than its whole part has. */
export function formatNumber(value: number, digits = 6): string {
  if (Number.isNaN(value)) return "–";
  if (isZero(value)) return "0";
  const text = figure(value, digits);
  return withMinus(Math.abs(value) < LEAST_DECIMAL ? Number(text).toExponential() : grouped(text).replace("inf", "∞"));
}

/** An axis label. Where the largest of the axis's ticks is long, all are in thousands, millions or billions. */
export function formatTick(value: number, _index?: number, ticks: ArrayLike<number> = [value]): string {
  const size = Math.max(...Array.from(ticks, Math.abs));
  if (value === 0 || size < 1e4 || size >= 1e12) return formatNumber(value, 8);
  const [unit, suffix] = size >= 1e9 ? [1e9, "G"] : size >= 1e6 ? [1e6, "M"] : [1e3, "k"];
  return formatNumber(value / unit, 8) + suffix;
}

export function formatShare(share: number): string {
  return withMinus(wholePercentage(share)) || "–";
}

/** A search's best value, its bound and their gap, as far as each is known. */
export function formatStanding({ best, bound, gap, isShare }: Standing): string {
  const write = (value: number): string => (isShare ? `${formatNumber(100 * value, 4)}%` : formatNumber(value));
  return [
    Number.isNaN(best) ? "no point yet" : `best ${write(best)}`,
    Number.isFinite(bound) ? `bound ${write(bound)}` : "no bound yet",
    ...(Number.isFinite(gap) ? [`gap ${formatNumber(100 * gap, 2)}${isShare ? " percentage points" : "%"}`] : []),
  ].join(", ");
}

/** A number or a fraction with a minus sign in place of its hyphen. */
export function withMinus(text: string): string {
  return text.replace(/^-/, "−");
}

/** For a label in a chart, which cannot wrap. */
export function shorten(name: string, length: number): string {
  const characters = [...name];
  return characters.length <= length ? name : `${characters.slice(0, length - 1).join("")}…`;
}

export function formatStatus(status: Status): string {
  return STATUS_WORDS[status].replace(/^./, (first) => first.toUpperCase());
}

/** In words, since a comma between the ends would be taken for one between thousands. */
export function formatRange(min: number, max: number): string {
  return min === max ? formatNumber(min, 4) : `${formatNumber(min, 4)} to ${formatNumber(max, 4)}`;
}

const RELATIONS = { min: "≥", max: "≤", equal: "=" };

export function formatLimit(side: keyof typeof RELATIONS, limit: number): string {
  return `${RELATIONS[side]} ${formatNumber(limit)}`;
}
