import type { Status } from "@echelon-lp/kernel";

/** Below this, a solver's value is taken for rounding noise. The downloaded result keeps every digit. */
const NOISE = 1e-12;

/** One formatter for all numbers: making one costs far more than using it. */
const GROUPED = new Intl.NumberFormat("en-US", { maximumFractionDigits: 20 });

export function isZero(value: number): boolean {
  return Math.abs(value) < NOISE;
}

/** A number for reading: at most `digits` significant digits, though never fewer than its whole part has. */
export function formatNumber(value: number, digits = 6): string {
  if (Number.isNaN(value)) return "–";
  const size = Math.abs(value);
  if (isZero(value)) return "0";
  const sign = value < 0 ? "−" : "";
  if (size === Infinity) return `${sign}∞`;
  if (size >= 1e15 || size < 1e-4) return sign + Number(size.toPrecision(digits)).toExponential();
  const decimals = Math.max(0, digits - 1 - Math.floor(Math.log10(size)));
  return sign + GROUPED.format(Number(size.toFixed(decimals)));
}

/** An axis label. Where the largest of the axis's ticks is long, all are in thousands, millions or billions. */
export function formatTick(value: number, _index?: number, ticks: ArrayLike<number> = [value]): string {
  const size = Math.max(...Array.from(ticks, Math.abs));
  if (value === 0 || size < 1e4 || size >= 1e12) return formatNumber(value, 8);
  const [unit, suffix] = size >= 1e9 ? [1e9, "G"] : size >= 1e6 ? [1e6, "M"] : [1e3, "k"];
  return formatNumber(value / unit, 8) + suffix;
}

/** A share as a whole percentage. Only a share that is all or nothing reads as 100% or 0%. */
export function formatShare(share: number): string {
  if (!Number.isFinite(share)) return "–";
  const percent = share * 100;
  const whole = Math.round(percent);
  if (Math.abs(percent - whole) > 1e-6 && (whole === 0 || whole === 100)) {
    if (percent > 0 && percent < 100) return whole === 0 ? "<1%" : ">99%";
  }
  return `${formatNumber(whole)}%`;
}

export function formatFraction(fraction: string): string {
  return fraction.replace("-", "−");
}

/** `count(3, "level")` is "3 levels". */
export function count(amount: number, noun: string): string {
  return `${formatNumber(amount)} ${noun}${amount === 1 ? "" : "s"}`;
}

/** For a label in a chart, which cannot wrap. */
export function shorten(name: string, length: number): string {
  const characters = [...name];
  return characters.length <= length ? name : `${characters.slice(0, length - 1).join("")}…`;
}

export const STATUS_WORDS: Record<Status, string> = {
  optimal: "Optimal",
  "epsilon-optimal": "Optimal within epsilon",
  infeasible: "Infeasible",
  unbounded: "Unbounded",
  "time-limit": "Stopped at the time limit",
  "iteration-limit": "Stopped at the iteration limit",
  cancelled: "Cancelled",
  "numerical-failure": "Numerical failure",
};

/** In words, since a comma between the ends would be taken for one between thousands. */
export function formatRange(min: number, max: number): string {
  return min === max ? formatNumber(min, 4) : `${formatNumber(min, 4)} to ${formatNumber(max, 4)}`;
}

const RELATIONS = { min: "≥", max: "≤", equal: "=" };

export function formatLimit(side: keyof typeof RELATIONS, limit: number): string {
  return `${RELATIONS[side]} ${formatNumber(limit)}`;
}
