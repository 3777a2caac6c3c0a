import type { Sense } from "@echelon-lp/kernel";
import type { Concession } from "@echelon-lp/model";
import { LIMITS } from "../common/limits.js";
import { addAsWritten } from "../text/numbers.js";
import type { Source, Where } from "../text/source.js";
import { quote, quoteSome } from "../text/wording.js";
import { Entries } from "./entries.js";

export interface DraftLevel {
  name?: string | undefined;
  alongside?: boolean;
  sense: Sense;
  /** The objective's terms, as two lists of equal length. A column may come more than once. */
  columns: number[];
  costs: number[];
  constant: number;
  /** Absent in a plain LP, whose one level controls everything. */
  controls?: number[];
  concessions?: [name: string, concession: Concession][];
}

export function emptyLevel(): DraftLevel {
  return { sense: "min", columns: [], costs: [], constant: 0 };
}

/** A model while it is being read: numbered columns and rows in file order, within the limits on size. */
export class Draft {
  name: string | undefined;
  levels: DraftLevel[] = [];
  readonly columnNames: string[] = [];
  readonly columnIndex = new Map<string, number>();
  readonly columnMin: number[] = [];
  readonly columnMax: number[] = [];
  readonly rowNames: (string | undefined)[] = [];
  readonly rowMin: number[] = [];
  readonly rowMax: number[] = [];
  readonly rowLevel: number[] = [];
  /** The rows that bind every level, whichever they are listed at. */
  readonly commonRows = new Set<number>();
  readonly entries = new Entries();
  /** The columns declared integer or binary. */
  readonly integers = new Set<number>();
  /** What the file holds and the model does not, in words. */
  readonly dropped = new Set<string>();
  firstInteger: Where;
  /** The objective's name, and the further `N` rows of MPS. A model has neither, but a levels file may use them. */
  objectiveName: string | undefined;
  freeRows: (DraftLevel & { name: string })[] = [];

  /** @param here Where the reader is, should a limit be passed. */
  constructor(
    readonly source: Source,
    private readonly here: () => Where,
  ) {}

  /** The number of a column. A new one is non-negative. */
  column(name: string): number {
    const known = this.columnIndex.get(name);
    if (known !== undefined) return known;
    const column = this.columnNames.length;
    this.checkVariables(column + 1);
    this.checkName(name);
    this.columnIndex.set(name, column);
    this.columnNames.push(name);
    this.columnMin.push(0);
    this.columnMax.push(Infinity);
    return column;
  }

  addRow(name: string | undefined, min: number, max: number): number {
    if (this.rowNames.length === LIMITS.rows) this.refuse(LIMITS.rows, "rows");
    if (name !== undefined) this.checkName(name);
    this.rowMin.push(min);
    this.rowMax.push(max);
    this.rowLevel.push(Math.max(0, this.levels.length - 1));
    return this.rowNames.push(name) - 1;
  }

  addEntry(row: number, column: number, value: number): void {
    this.checkNonZeros(this.entries.count + 1);
    this.entries.add(row, column, value);
  }

  addLevel(): DraftLevel {
    if (this.levels.length === LIMITS.levels) this.refuse(LIMITS.levels, "levels");
    const level = emptyLevel();
    this.levels.push(level);
    return level;
  }

  /** Two coefficients of one column. Finite ones can still add up to an infinite one. */
  addCoefficients(column: number, a: number, b: number): number {
    const sum = addAsWritten(a, b);
    if (Number.isFinite(sum)) return sum;
    return this.source.fail(undefined, `the coefficients of ${quote(this.columnNames[column])} add up to infinity`);
  }

  markInteger(column: number, place?: Where): void {
    this.firstInteger ??= place ?? this.here();
    this.integers.add(column);
  }

  /**
   * A binary variable keeps the bounds that it was given, as far as they lie between 0 and 1.
   * @param remedy How the format declares other whole values.
   */
  boundBinary(column: number, remedy = 'list it under "Generals"', place?: () => Where): void {
    const { columnMin, columnMax } = this;
    if ([columnMin[column], columnMax[column]].some((bound) => Number.isFinite(bound) && (bound < 0 || bound > 1))) {
      const fact = `${quote(this.columnNames[column])} is binary, so it stays between 0 and 1 whatever its bounds`;
      this.source.warn("binary", place, `${fact}; for other whole values, ${remedy}`);
    }
    columnMin[column] = Math.max(columnMin[column], 0);
    columnMax[column] = Math.min(columnMax[column], 1);
  }

  /** A model has no name for an objective. One that writers give by default, such as `obj`, is not missed. */
  dropObjectiveName(name: string): void {
    this.objectiveName = name;
    if (!/^obj(?:ective)?_?\d*$/i.test(name)) this.dropped.add(`the objective's name ${quote(name)} is dropped`);
  }

  /** All that the file holds and the model does not. */
  allDropped(): string[] {
    const names = this.freeRows.map(({ name }) => name);
    return [
      ...this.dropped,
      ...(names.length > 0 ? [`N rows other than the objective are dropped: ${quoteSome(names)}`] : []),
    ];
  }

  dropLaziness(): void {
    this.dropped.add("lazy constraints become ordinary rows");
  }

  checkVariables(count: number): void {
    if (count > LIMITS.variables) this.refuse(LIMITS.variables, "variables");
  }

  checkNonZeros(count: number): void {
    if (count > LIMITS.nonZeros) this.refuse(LIMITS.nonZeros, "non-zeros");
  }

  checkLevels(): void {
    const costs = this.levels.length * this.columnNames.length;
    if (costs > LIMITS.costs) this.refuse(LIMITS.costs, "levels times variables");
  }

  checkName(name: string): void {
    if (name.length > LIMITS.nameLength) this.refuse(LIMITS.nameLength, `characters in the name ${quote(name)}`);
  }

  private refuse(limit: number, what: string): never {
    this.source.failAtLimit(this.here(), limit, what);
  }
}
