// The independent blocks of the followers. No row of a follower joins two of its blocks, so each is an LP of its own,
// whose limits move with its linking columns.

import { findBlocks, submatrix, transpose } from "@echelon-lp/kernel/internal";
import type { CompiledModel } from "@echelon-lp/model";
import { bindsLevel, hasLimit, indicesInAny } from "@echelon-lp/model/internal";

export interface Block {
  level: number;
  /** The level's columns that are not fixed. */
  columns: number[];
  rows: number[];
  /** The other levels' columns in those rows that are not fixed. */
  linking: number[];
  /** The fixed columns in those rows. */
  fixed: number[];
}

/** For a scaled model of two depths. */
export function followerBlocks(model: CompiledModel): Block[] {
  const { matrix, columnLevel, columnMin, columnMax, levels } = model;
  const byRow = transpose(matrix);
  const isOpen = (j: number): boolean => columnMin[j] < columnMax[j];
  return [...levels.keys()].slice(1).flatMap((level) => {
    const own = [...columnLevel.keys()].filter((j) => columnLevel[j] === level && isOpen(j));
    const binds = (i: number): boolean => hasLimit(model, i) && bindsLevel(model, i, level);
    const places = model.rowLevel.map((_, i) => (binds(i) ? i : -1));
    const { blockOf } = findBlocks(submatrix(matrix, own, places, matrix.rowCount));
    const blocks: Block[] = [];
    for (const [k, j] of own.entries()) {
      blocks[blockOf[k]] ??= { level, columns: [], rows: [], linking: [], fixed: [] };
      blocks[blockOf[k]].columns.push(j);
    }
    for (let i = 0; i < matrix.rowCount; i++) blocks[blockOf[own.length + i]]?.rows.push(i);
    for (const block of blocks) {
      for (const j of indicesInAny(byRow, block.rows)) {
        if (!isOpen(j)) block.fixed.push(j);
        else if (columnLevel[j] !== level) block.linking.push(j);
      }
    }
    return blocks;
  });
}
