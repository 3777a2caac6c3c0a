/* Seeded linear programs, for a benchmark without a folder of models. All are feasible and bounded. */
import type { LpProblem, Sense } from "@echelon-lp/kernel";
import { transpose } from "@echelon-lp/kernel/internal";
import { Random } from "../shared/random.js";

class Builder {
  private readonly columns: { cost: number; max: number }[] = [];
  private readonly rows: { terms: Map<number, number>; min: number; max: number }[] = [];

  /** A non-negative variable; returns its index. */
  column(cost: number, max = Infinity): number {
    return this.columns.push({ cost, max }) - 1;
  }

  row(terms: Iterable<[number, number]>, min: number, max: number): void {
    this.rows.push({ terms: new Map(terms), min, max });
  }

  build(sense: Sense): LpProblem {
    const { columns, rows } = this;
    const starts = new Int32Array(rows.length + 1);
    for (const [i, { terms }] of rows.entries()) starts[i + 1] = starts[i] + terms.size;
    const indices = Int32Array.from(rows.flatMap(({ terms }) => [...terms.keys()]));
    const values = Float64Array.from(rows.flatMap(({ terms }) => [...terms.values()]));
    return {
      sense,
      cost: Float64Array.from(columns, ({ cost }) => cost),
      matrix: transpose({ rowCount: columns.length, columnCount: rows.length, starts, indices, values }),
      rowMin: Float64Array.from(rows, ({ min }) => min),
      rowMax: Float64Array.from(rows, ({ max }) => max),
      columnMin: new Float64Array(columns.length),
      columnMax: Float64Array.from(columns, ({ max }) => max),
    };
  }
}

function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

/** `size` sources serve twice as many customers at least cost. */
function transport(size: number, random: Random): LpProblem {
  const lp = new Builder();
  const lanes = times(size, () => times(2 * size, () => lp.column(random.integer(1, 99))));
  for (const from of lanes) {
    lp.row(
      from.map((lane) => [lane, 1]),
      -Infinity,
      random.integer(80, 120),
    );
  }
  for (let to = 0; to < 2 * size; to++) {
    lp.row(
      lanes.map((from) => [from[to], 1]),
      random.integer(20, 40),
      Infinity,
    );
  }
  return lp.build("min");
}

/** Ten products share one line over `periods`, with stock between them and overtime at a price. */
function production(periods: number, random: Random): LpProblem {
  const lp = new Builder();
  const hours = times(10, () => random.real(0.5, 2));
  let stocks: number[] = [];
  for (let period = 0; period < periods; period++) {
    const made = hours.map(() => lp.column(random.real(5, 9)));
    const kept = hours.map(() => lp.column(random.real(0.1, 0.5), 60));
    for (const [k, stock] of kept.entries()) {
      const demand = random.integer(5, 40);
      const terms = new Map([[made[k], 1]]).set(stock, -1);
      if (period > 0) terms.set(stocks[k], 1);
      lp.row(terms, demand, demand);
    }
    lp.row(new Map(made.map((column, k) => [column, hours[k]])).set(lp.column(20), -1), -Infinity, 270);
    stocks = kept;
  }
  return lp.build("min");
}

/** The most profit from `size` resources, each used by about six of twice as many activities. */
function packing(size: number, random: Random): LpProblem {
  const lp = new Builder();
  for (let j = 0; j < 2 * size; j++) lp.column(random.real(1, 10), 20);
  for (let i = 0; i < size; i++) {
    lp.row(
      times(6, () => [random.integer(0, 2 * size - 1), random.real(1, 9)]),
      -Infinity,
      random.real(50, 100),
    );
  }
  return lp.build("max");
}

export function generatedProblems(): Map<string, LpProblem> {
  const problems = new Map<string, LpProblem>();
  for (const size of [10, 40, 120]) problems.set(`transport-${size}`, transport(size, new Random(size)));
  for (const size of [12, 100, 800]) problems.set(`production-${size}`, production(size, new Random(size)));
  for (const size of [50, 400, 3000]) problems.set(`packing-${size}`, packing(size, new Random(size)));
  return problems;
}

/** A small, well-filled problem with as many rows as variables, a quarter of them lower limits. */
export function smallProblem(size: number, random: Random): LpProblem {
  const lp = new Builder();
  const point = times(size, () => random.real(0, 5));
  for (let j = 0; j < size; j++) lp.column(random.integer(1, 20));
  for (let i = 0; i < size; i++) {
    const used = times(size, (j) => j).filter((j) => i === 0 || j === i || random.next() < 0.5);
    const terms = used.map((j): [number, number] => [j, random.integer(1, 20)]);
    const activity = terms.reduce((sum, [j, a]) => sum + a * point[j], 0);
    if (i % 4 === 3) lp.row(terms, Math.floor(activity * random.real(0.5, 1)), Infinity);
    else lp.row(terms, -Infinity, Math.ceil(activity * random.real(1, 1.5)));
  }
  return lp.build("max");
}
