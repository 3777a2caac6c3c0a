import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { betaXi, lowerAlphaMap, lowerMap, RangeMap, upperAlphaMap, upperMap, Xi } from "./index.js";

const seeded = { seed: 2022, numRuns: 300 };
const share = fc.integer({ min: 0, max: 1000 }).map((k) => k / 1000);
const inner = fc.integer({ min: 1, max: 999 }).map((k) => k / 1000);
const range = fc
  .tuple(fc.integer({ min: -5000, max: 5000 }), fc.integer({ min: 1, max: 5000 }))
  .map(([start, width]) => ({ min: start / 7, max: (start + width) / 7 }));

// Each map beside its formula as the paper prints it, for s = t - l in (7) and (8) and s = alpha in (9) and (10).
const maps = [
  {
    name: "L",
    make: (l, u, s) => lowerMap({ min: l, max: u }, l + s),
    ends: (l, _, s) => [l, l + s],
    printed: (l, u, s, x) => (s * x + l * (u - l - s)) / (u - l),
  },
  {
    name: "U",
    make: (l, u, s) => upperMap({ min: l, max: u }, l + s),
    ends: (l, u, s) => [l + s, u],
    printed: (l, u, s, x) => ((u - l - s) * x + u * s) / (u - l),
  },
  {
    name: "L-alpha",
    make: (l, u, s) => lowerAlphaMap({ min: l, max: u }, s),
    ends: (l, u, s) => [l, u - s],
    printed: (l, u, s, x) => ((u - (l + s)) * x + s * l) / (u - l),
  },
  {
    name: "U-alpha",
    make: (l, u, s) => upperAlphaMap({ min: l, max: u }, s),
    ends: (l, u, s) => [l + s, u],
    printed: (l, u, s, x) => ((u - (l + s)) * x + s * u) / (u - l),
  },
];

describe.each(maps)("$name", ({ make, ends, printed }) => {
  it("is the paper's formula", () => {
    fc.assert(
      fc.property(range, inner, share, ({ min, max }, cut, place) => {
        const [s, x] = [cut * (max - min), min + place * (max - min)];
        expect(make(min, max, s).apply(x)).toBeCloseTo(printed(min, max, s, x), 7);
      }),
      seeded,
    );
  });

  it("is an increasing bijection onto its new range", () => {
    fc.assert(
      fc.property(range, inner, inner, ({ min, max }, cut, place) => {
        const map = make(min, max, cut * (max - min));
        const [low, high] = ends(min, max, cut * (max - min));
        expect(map.bijective).toBe(true);
        expect([map.apply(min), map.apply(max)]).toEqual([low, high]);
        expect([map.invert(low), map.invert(high)]).toEqual([min, max]);
        const [x, y] = [min + place * (max - min), low + place * (high - low)];
        expect(map.apply(x)).toBeGreaterThan(low);
        expect(map.apply(x)).toBeLessThan(map.apply(x + (max - min) / 2000));
        expect(map.apply(x)).toBeLessThan(high);
        expect(map.invert(map.apply(x))).toBeCloseTo(x, 8);
        expect(map.apply(map.invert(y))).toBeCloseTo(y, 8);
      }),
      seeded,
    );
  });
});

describe("RangeMap", () => {
  it("gives an infinite range its new range but no map", () => {
    const map = upperAlphaMap({ min: 0, max: Infinity }, 2);
    expect(map.to).toEqual({ min: 2, max: Infinity });
    expect(map.bijective).toBe(false);
    expect(() => map.apply(1)).toThrow("the infinite range [0, Infinity] has no affine map");
  });

  it("is the identity on any unchanged range", () => {
    expect(new RangeMap({ min: -Infinity, max: Infinity }).apply(3)).toBe(3);
    expect(new RangeMap({ min: 1, max: 1 }).invert(1)).toBe(1);
  });

  it("has no inverse once the range is a single value", () => {
    const map = new RangeMap({ min: 0, max: 4 }, { min: 1, max: 1 });
    expect(map.apply(3)).toBe(1);
    expect(() => map.invert(1)).toThrow(RangeError);
  });

  it("refuses an anchor outside the range and a concession that does not fit", () => {
    expect(() => lowerMap({ min: 0, max: 4 }, 5)).toThrow("[0, 5] is not a range within [0, 4]");
    expect(() => upperMap({ min: 0, max: 4 }, NaN)).toThrow(RangeError);
    for (const concession of [-1, 4, NaN]) {
      expect(() => lowerAlphaMap({ min: 0, max: 4 }, concession)).toThrow("less than the width of [0, 4]");
    }
  });
});

describe("xi", () => {
  const xi = new Xi([
    lowerMap({ min: 0, max: 4 }, 2),
    upperAlphaMap({ min: 1, max: 3 }, 1),
    new RangeMap({ min: 0, max: Infinity }),
  ]);

  it("maps each component by its own map, and back", () => {
    expect(xi.apply([1, 2, 7])).toEqual([0.5, 2.5, 7]);
    expect(xi.invert([0.5, 2.5, 7])).toEqual([1, 2, 7]);
    expect(() => xi.apply([1, 2])).toThrow("xi has 3 components, but the point has 2");
  });

  it("gives the estimate at the image of the point", () => {
    expect(betaXi(xi, [1, 2, 7], [-2, 4, 0])).toBe(2 * 1.5 + 4 * 0.5);
    expect(betaXi(xi, [4, 1, 0], [-2, 4, 1])).toBe(0);
    expect(betaXi(xi, [1, 2, 7], [0, 0, -1])).toBe(Infinity);
  });
});
