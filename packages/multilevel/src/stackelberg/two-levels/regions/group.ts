// Blocks that share their linking columns, and so share one region of those columns' values.

import type { LpRow } from "@echelon-lp/kernel";
import { type Bounds, FAR, transpose } from "@echelon-lp/kernel/internal";
import { failure } from "@echelon-lp/mip/internal";
import type { CompiledModel } from "@echelon-lp/model";
import { indicesIn, indicesInAny } from "@echelon-lp/model/internal";
import type { BlockLp, BlockModel } from "../blocks/index.js";
import { type HalfSpace, halfSpace, Polyhedron, type Position, product, weightOf } from "./polyhedron.js";

/** A region with more corners costs more than it gives. A box has this many in ten dimensions. */
export const MOST_CORNERS = 1024;
/** Beyond this, the first split of a simplex has too many corners. */
const MOST_LINKING = 24;
/** Blocks whose linking columns only overlap share a region if it has at most this many dimensions. */
const MOST_MERGED = 5;

export class Group {
  /** By place in `blocks`: the coordinate of each linking column. */
  private readonly coordinates: number[][];
  /** By place in `blocks`: the value at a corner, or `NaN` where it was never needed. */
  private readonly values = new WeakMap<Position, Float64Array>();

  /**
   * @param space The linking columns.
   * @param whole A region that holds every feasible choice of them.
   */
  constructor(
    readonly blocks: readonly BlockLp[],
    readonly space: readonly number[],
    readonly whole: Polyhedron,
  ) {
    this.coordinates = blocks.map(({ block }) => block.linking.map((j) => space.indexOf(j)));
  }

  /** Solves a block's LP. Along a ray the value is a slope. */
  solve(b: number, position: Position): number {
    return this.blocks[b].valueAt(position, this.coordinates[b], weightOf(position));
  }

  /** An affine function that equals a block's value at a point with a reply, and is nowhere above it. */
  tangent(b: number, point: Position): Float64Array {
    const value = this.solve(b, point);
    if (value === Infinity) throw failure();
    const tangent = new Float64Array(point.length);
    for (const [k, coordinate] of this.coordinates[b].entries()) tangent[coordinate] = this.blocks[b].slope(k);
    tangent[point.length - 1] = (value - product(tangent, point)) / weightOf(point);
    return tangent;
  }

  /** After a solve without a reply: a half-space that holds every choice with one. */
  domain(b: number): HalfSpace {
    const bound = this.blocks[b].domainBound();
    const affine = new Float64Array(this.space.length + 1);
    for (const [k, coordinate] of [...this.coordinates[b], this.space.length].entries()) affine[coordinate] = bound[k];
    const half = halfSpace(affine);
    if (!half) throw failure();
    return half;
  }

  valuesAt(corner: Position): Float64Array {
    const values = this.values.get(corner) ?? new Float64Array(this.blocks.length).fill(NaN);
    this.values.set(corner, values);
    return values;
  }

  /** The linking columns of a point of the model. */
  positionOf(point: Float64Array): Position {
    return Float64Array.of(...this.space.map((j) => point[j]), 1);
  }

  rowOf(half: HalfSpace): LpRow {
    const places = [...this.space.keys()].filter((k) => half[k] !== 0);
    const [indices, values] = [places.map((k) => this.space[k]), places.map((k) => half[k])];
    return { indices, values, min: -half[this.space.length], max: Infinity };
  }
}

/** The groups of those blocks that have costs and few linking columns. */
export function groupBlocks(model: CompiledModel, { withCosts, implied }: BlockModel): Group[] {
  const spaces: { space: Set<number>; members: BlockLp[] }[] = [];
  const spacesWith = new Map<number | undefined, typeof spaces>();
  for (const lp of withCosts.toSorted((a, b) => b.block.linking.length - a.block.linking.length)) {
    const { block } = lp;
    if (block.linking.length > MOST_LINKING) continue;
    const keys = block.linking.length > 0 ? block.linking : [undefined];
    let home = keys
      .flatMap((j) => spacesWith.get(j) ?? [])
      .find(({ space }) => new Set([...space, ...block.linking]).size <= Math.max(space.size, MOST_MERGED));
    home ??= spaces[spaces.push({ space: new Set(), members: [] }) - 1];
    home.members.push(lp);
    for (const j of keys) {
      if (!spacesWith.get(j)?.includes(home)) spacesWith.set(j, [...(spacesWith.get(j) ?? []), home]);
      if (j !== undefined) home.space.add(j);
    }
  }
  if (spaces.length === 0) return [];
  const regionOf = firstRegions(model, implied);
  return spaces.flatMap(({ space, members }) => {
    const columns = [...space];
    const whole = regionOf(columns);
    return whole ? [new Group(members, columns, whole)] : [];
  });
}

/** For some columns: the region within their implied bounds and the rows that hold no others, if it has few corners. */
function firstRegions(
  model: CompiledModel,
  { min, max }: Bounds,
): (space: readonly number[]) => Polyhedron | undefined {
  const { matrix, columnMin, columnMax } = model;
  const byRow = transpose(matrix);
  const isNear = (limit: number): boolean => Math.abs(limit) < FAR;
  return (space) => {
    const rows = indicesInAny(matrix, space).filter((i) =>
      indicesIn(byRow, i).every((j) => columnMin[j] === columnMax[j] || space.includes(j)),
    );
    const boxed = space.filter((j) => isNear(min[j]) && isNear(max[j]));
    if (rows.length === 0 && 2 ** boxed.length > MOST_CORNERS) return undefined;
    let orthants: number[][] = [[]];
    for (const j of space) {
      const signs = isNear(min[j]) ? [1] : isNear(max[j]) ? [-1] : [1, -1];
      orthants = orthants.flatMap((orthant) => signs.map((sign) => [...orthant, sign]));
      if (orthants.length * space.length > MOST_CORNERS) return undefined;
    }
    const apex = space.map((j) => [min[j], max[j]].find(isNear) ?? 0);
    let region: Polyhedron | undefined = Polyhedron.ofOrthants(apex, orthants);
    const keepWithin = (affine: Float64Array, v: number): void => {
      for (const [sign, limit] of [
        [1, min[v]],
        [-1, max[v]],
      ]) {
        const half = halfSpace(affine.map((a, k) => sign * (k < space.length ? a : a - limit)));
        if (half && isNear(half[space.length])) region = region?.cut(half);
        if (region && region.cornerCount > MOST_CORNERS) region = undefined;
      }
    };
    for (const i of rows) {
      const affine = new Float64Array(space.length + 1);
      for (let e = byRow.starts[i]; e < byRow.starts[i + 1]; e++) {
        const j = byRow.indices[e];
        if (columnMin[j] === columnMax[j]) affine[space.length] += byRow.values[e] * columnMin[j];
        else affine[space.indexOf(j)] = byRow.values[e];
      }
      keepWithin(affine, matrix.columnCount + i);
    }
    for (const [k, j] of space.entries()) keepWithin(new Float64Array(space.length + 1).fill(1, k, k + 1), j);
    return region;
  };
}
