/*
 * Multiple pricing (Orchard-Hays 1968). A row of the tableau costs several times as much as a column here, so its few
 * best entries are tried in turn, each checked against its column, before the row is computed anew.
 */

/** Further down the list, too few entries still help once their turn comes. */
const LENGTH = 4;

export class Candidates {
  /** The best first. The last place takes what falls off the list. */
  private readonly entries = new Int32Array(LENGTH + 1);
  private readonly merits = new Float64Array(LENGTH + 1);
  private count = 0;
  private taken = 0;

  get isEmpty(): boolean {
    return this.taken === this.count;
  }

  clear(): void {
    this.count = this.taken = 0;
  }

  offer(entry: number, merit: number): void {
    const { entries, merits } = this;
    let place = this.count;
    for (; place > 0 && merits[place - 1] < merit; place--) {
      entries[place] = entries[place - 1];
      merits[place] = merits[place - 1];
    }
    entries[place] = entry;
    merits[place] = merit;
    if (this.count < LENGTH) this.count++;
  }

  take(): number {
    return this.entries[this.taken++];
  }
}
