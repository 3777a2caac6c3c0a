// The set of optima of one level's LP, and the two things that the compromise asks of it: the range of each variable
// over it, and one point of it chosen by a rule that no order of rows or columns can affect:
//
//   the best for level 1; among those the best for level 2, and so on; then the least value of each variable by name.
//
// Both are found piece by piece, since the face is the product of its pieces.

import type { LpResult } from "@echelon-lp/kernel";
import type { CompiledLevel, CompiledModel } from "../../compiled-model.js";
import { Halt } from "../../halt.js";
import { solveFromPoint } from "../from-point.js";
import { unexpected } from "../run.js";
import { hasOtherPoints, leastPoint } from "./explore.js";
import { pick } from "./parts.js";
import type { Piece, TieContext } from "./piece.js";
import { splitFace } from "./split.js";
import { isOnFace } from "./verify.js";
import { widenToPiece } from "./windows.js";

export class Face {
  /** Whether it holds more than one point. */
  readonly tied: boolean;
  private readonly pieces: Piece[];

  /** @param optimum An optimal solution of `level` over `model`. */
  constructor(
    private readonly model: CompiledModel,
    private readonly level: CompiledLevel,
    private readonly optimum: LpResult,
    private readonly context: TieContext,
  ) {
    const columns = new Int32Array(model.columnNames.length).map((_, j) => j);
    const pieces = splitFace({ ...model, columns }, level, optimum, context.resolution);
    const first = pieces.findIndex((piece) => hasOtherPoints(piece, context));
    this.tied = first >= 0;
    this.pieces = this.tied ? pieces.slice(first) : [];
  }

  /** The point that the tie rule picks. */
  choosePoint(): Float64Array {
    const { model, level, optimum, context } = this;
    if (!this.tied) return optimum.x;
    const point = optimum.x.slice();
    const others = model.levels.filter((other) => other !== level);
    for (const piece of this.pieces) this.choose(piece, others, point);
    for (let j = 0; j < point.length; j++) {
      const noise = context.resolution.noise(j, point[j]);
      if (point[j] - model.columnMin[j] <= noise) point[j] = model.columnMin[j];
      else if (model.columnMax[j] - point[j] <= noise) point[j] = model.columnMax[j];
    }
    if (!isOnFace(model, level.cost, optimum, point, context.resolution)) throw new Halt("numerical-failure");
    return point;
  }

  /** Widens ranges that hold a point of the face until they hold all of it. */
  widen(min: Float64Array, max: Float64Array): void {
    for (const piece of this.pieces) widenToPiece(piece, min, max, this.context);
  }

  private choose(piece: Piece, levels: readonly CompiledLevel[], point: Float64Array): void {
    const { columns } = piece;
    const next = levels.findIndex(({ cost }) => columns.some((column) => cost[column] !== 0));
    if (next < 0) {
      const least = leastPoint(piece, this.nameOrder(piece), this.context);
      for (let j = 0; j < columns.length; j++) point[columns[j]] = least[j];
      return;
    }
    const objective = { sense: levels[next].sense, cost: pick(levels[next].cost, columns) };
    const result = solveFromPoint(this.context.run, { ...piece, ...objective }, { x: piece.x });
    // Every level has an ideal, so none is unbounded on a face.
    if (result.status !== "optimal") throw new Halt(unexpected(result.status));
    for (let j = 0; j < columns.length; j++) point[columns[j]] = result.x[j];
    for (const part of splitFace(piece, objective, result, this.context.resolution)) {
      this.choose(part, levels.slice(next + 1), point);
    }
  }

  private nameOrder({ columns }: Piece): number[] {
    const names = Array.from(columns, (column) => this.model.columnNames[column]);
    return names.map((_, j) => j).sort((a, b) => (names[a] < names[b] ? -1 : 1));
  }
}
