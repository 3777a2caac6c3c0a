/**
 * A convex polygon that is known only through its farthest point in any direction.
 *
 * Keep the hull of the points found so far. For an edge of it, ask for the farthest point along the edge's outward
 * normal: either that lies on the edge's line, which confirms the edge, or it is a new point. A polygon of `k` corners
 * takes about `2k` questions. They come in rounds, each over the longest open edges, so a search that is cut short still
 * gives a fair picture. A round goes once around the polygon, so that each LP starts near its optimum.
 */
import { CORNER, KERNEL_ACCURACY } from "../tolerances.js";

export type Vertex = [x: number, y: number];

/** The farthest point in a direction, or nothing if the search must stop. */
export type Farthest = (direction: Vertex) => Vertex | undefined;

/** Twice the area of the triangle `a b c`, positive if it turns left. */
function turn(a: Vertex, b: Vertex, c: Vertex): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

function distance(a: Vertex, b: Vertex): number {
  return Math.hypot(b[0] - a[0], b[1] - a[1]);
}

/** Anticlockwise from the leftmost point, by the monotone chain. */
function hull(points: readonly Vertex[]): Vertex[] {
  const sorted = points.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  if (sorted.length < 2) return sorted;
  return [sorted, sorted.toReversed()].flatMap((side) => {
    const chain: Vertex[] = [];
    for (const point of side) {
      while (chain.length > 1 && turn(chain[chain.length - 2], chain[chain.length - 1], point) <= 0) chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  });
}

/** Drops the corners that only rounding made: those on the segment between their neighbours. */
function prune(corners: Vertex[]): Vertex[] {
  for (let k = corners.length - 1; k >= 0 && corners.length > 2; k--) {
    const [before, corner, after] = [corners.at(k - 1) as Vertex, corners[k], corners[(k + 1) % corners.length]];
    const span = distance(before, after);
    const between = Math.max(distance(before, corner), distance(corner, after)) <= span + CORNER;
    if (between && Math.abs(turn(before, corner, after)) <= CORNER * span) corners.splice(k, 1);
  }
  return corners;
}

/**
 * The corners of a bounded polygon, anticlockwise.
 * @param seeds Its farthest points left, right, down and up.
 */
export function tracePolygon(seeds: readonly Vertex[], farthest: Farthest): Vertex[] {
  // Work in the unit square, so that the two variables may have any units. A side of no width has the scale 0.
  const origin = [0, 1].map((axis) => Math.min(...seeds.map((seed) => seed[axis])));
  const scale = origin.map((least, axis) => {
    const width = Math.max(...seeds.map((seed) => seed[axis])) - least;
    return width > KERNEL_ACCURACY * Math.max(1, Math.abs(least)) ? 1 / width : 0;
  });
  const originals = new Map<Vertex, Vertex>();
  const normalize = (point: Vertex): Vertex => {
    const unit: Vertex = [(point[0] - origin[0]) * scale[0], (point[1] - origin[1]) * scale[1]];
    originals.set(unit, point);
    return unit;
  };
  const distinct = (point: Vertex, k: number, all: Vertex[]): boolean =>
    all.findIndex((other) => distance(point, other) <= CORNER) === k;
  let corners = hull(seeds.map(normalize).filter(distinct));
  const confirmed = new Map<Vertex, Vertex>();
  for (let isStopped = scale.includes(0); !isStopped; ) {
    const edges = corners.map((from, k): [Vertex, Vertex] => [from, corners[(k + 1) % corners.length]]);
    const open = edges.filter(([from, to]) => confirmed.get(from) !== to);
    if (open.length === 0) break;
    const longest = Math.max(...open.map((edge) => distance(...edge)));
    for (const [from, to] of open.filter((edge) => 2 * distance(...edge) >= longest)) {
      const found = farthest([(to[1] - from[1]) * scale[0], (from[0] - to[0]) * scale[1]]);
      isStopped = found === undefined;
      if (!found) break;
      const point = normalize(found);
      if (-turn(from, to, point) > CORNER * distance(from, to)) corners.push(point);
      else confirmed.set(from, to);
    }
    corners = hull(corners);
  }
  return prune(corners).map((corner) => originals.get(corner) as Vertex);
}
