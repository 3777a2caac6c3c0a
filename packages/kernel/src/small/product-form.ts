/*
 * A support that began as the slacks, as the product of its exchanges:  A_B^-1 = E_k ... E_1,  where each E is the
 * identity but for one column (Dantzig & Orchard-Hays 1954). It needs no setting up, and is fast for a few dozen
 * exchanges on a few dozen rows.
 */
export class ProductForm {
  private readonly positions: number[] = [];
  /** The same, each once. */
  private readonly exchanged: number[] = [];
  /** The column of each exchange, times -1 / pivot, with 1 / pivot - 1 at its position. */
  private readonly etas: number[][] = [];

  /** v = A_B^-1 v, for two vectors in one pass. */
  solve(v: number[], w: number[]): void {
    const { positions, etas } = this;
    const size = v.length;
    for (let k = 0; k < etas.length; k++) {
      const eta = etas[k];
      const a = v[positions[k]];
      const b = w[positions[k]];
      for (let i = 0; i < size; i++) {
        v[i] += a * eta[i];
        w[i] += b * eta[i];
        if (++i === size) break;
        v[i] += a * eta[i];
        w[i] += b * eta[i];
      }
    }
  }

  /** v = A_B^-T e_position, for a v that is zero. */
  inverseRow(position: number, v: number[]): void {
    const { positions, etas, exchanged } = this;
    // Only the positions that have had an exchange can fill in.
    const count = exchanged.length;
    const outside = exchanged.includes(position) ? 0 : 1;
    v[position] = 1;
    for (let k = etas.length - 1; k >= 0; k--) {
      const eta = etas[k];
      let sum = outside * eta[position];
      for (let e = 0; e < count; e++) {
        sum += eta[exchanged[e]] * v[exchanged[e]];
        if (++e === count) break;
        sum += eta[exchanged[e]] * v[exchanged[e]];
      }
      v[positions[k]] += sum;
    }
  }

  /** Takes over `column` = A_B^-1 a, for the variable that enters at `position`. */
  exchange(position: number, column: number[]): void {
    const factor = -1 / column[position];
    for (let i = 0; i < column.length; i++) column[i] *= factor;
    column[position] = -factor - 1;
    this.positions.push(position);
    if (!this.exchanged.includes(position)) this.exchanged.push(position);
    this.etas.push(column);
  }
}
