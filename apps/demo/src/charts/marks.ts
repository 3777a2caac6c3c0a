import { dot, type Markish } from "@observablehq/plot";
import { levelColour } from "../ui/colours.js";

/** The marks that mean the same in every picture. */

export interface Spot {
  x: number;
  y: number;
  /** Shown on hovering. */
  title: string;
}

export type Domain = [min: number, max: number];

const position = { x: "x", y: "y", title: "title" };

/** More rings than this would hide the picture. */
const MOST_RINGS = 3;

/** By level, the ideals to draw. Those at one place are drawn as rings around each other, so that they can be seen. */
export function idealDots(spots: (Spot | undefined)[], radius: number): Markish[] {
  const isNear = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-6 * Math.max(Math.abs(a), Math.abs(b), 1e-3);
  return spots.map((spot, level) => {
    if (!spot) return null;
    const above = spots.slice(level + 1).filter((other) => other && isNear(other.x, spot.x) && isNear(other.y, spot.y));
    return dot([spot], {
      ...position,
      r: radius + 2.5 * Math.min(above.length, MOST_RINGS),
      fill: levelColour(level),
      stroke: "var(--card)",
      strokeWidth: 0.75,
    });
  });
}

/** Where it may lie on an ideal, it is drawn hollow and larger. */
export function compromiseDiamond(spot: Spot, radius: number, hollow: boolean): Markish {
  return dot([spot], {
    ...position,
    symbol: "square",
    rotate: 45,
    r: radius,
    stroke: "var(--ink)",
    strokeWidth: 1.75,
    fill: "var(--card)",
    fillOpacity: hollow ? 0 : 1,
  });
}

export function balancedTriangle(spot: Spot, radius: number): Markish {
  return dot([spot], {
    ...position,
    symbol: "triangle",
    r: radius,
    fill: "var(--ink)",
    stroke: "var(--card)",
    strokeWidth: 1,
  });
}

export function stackelbergCross(spot: Spot, radius: number): Markish[] {
  const cross = { ...position, symbol: "times", r: radius } as const;
  return [
    dot([spot], { ...cross, stroke: "var(--card)", strokeWidth: 4.5 }),
    dot([spot], { ...cross, stroke: "var(--ink)", strokeWidth: 2 }),
  ];
}

/** The interval that holds the finite values, with a share of its width to spare on each side. */
export function domainOf(values: number[], spare: number): Domain {
  const finite = values.filter(Number.isFinite);
  if (finite.length === 0) return [0, 1];
  const min = Math.min(...finite);
  const max = Math.max(...finite);
  const size = Math.max(Math.abs(min), Math.abs(max));
  const margin = max - min > 1e-9 * size ? spare * (max - min) : size / 10 || 1;
  return [min - margin, max + margin];
}

export function clamp(value: number, [min, max]: Domain): number {
  return Math.min(max, Math.max(min, value));
}
