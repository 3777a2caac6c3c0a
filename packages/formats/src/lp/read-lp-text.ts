/** One parser for CPLEX LP and for `.mlp`, which is the same with `Level` blocks. */
import type { Draft } from "../model/draft.js";
import { firstReading } from "../text/first-reading.js";
import { addAsWritten, parseNumber } from "../text/numbers.js";
import type { Path } from "../text/path.js";
import type { Place, Source } from "../text/source.js";
import { quote } from "../text/wording.js";
import { readBoundStatement } from "./bounds.js";
import { warnOfMarkedLines } from "./comment-marks.js";
import { Cursor } from "./cursor.js";
import { columnsNamed, declarationAhead, declare } from "./declarations.js";
import { Expressions } from "./expression.js";
import { isWord, type Keyword, UNSUPPORTED } from "./keywords.js";
import { ALONGSIDE_ADVICE, endsNames, LpLevels } from "./levels.js";
import { checkForMistakes, warnOfPrintedFreeVariables, warnOfSharedNames } from "./likely-mistakes.js";
import { typedLabel } from "./row-breaks.js";
import { LpRows } from "./rows.js";
import { checkSolverNames } from "./solver-names.js";
import type { Naming } from "./spelling.js";
import { isRelation, isSign, type Token } from "./token.js";
import { writerOf } from "./writers.js";

export interface LpText {
  draft: Draft;
  /** For a file with levels: where a part of the model was written. */
  locate?: (path: Path) => Place | undefined;
}

/** How CPLEX and GLPK record a model's name, and GLPK its objective's constant. */
const NAME_COMMENT = /^\\(?: ?Problem name:(.*)|\* Problem:(.*)\*\\)/im;
const CONSTANT_COMMENT = /\\\* constant term = (\S{1,40}) \*\\/i;

const ONE_OBJECTIVE = 'several objectives are not supported; for several levels, begin each of them with "Level"';

export class LpReader {
  protected readonly source: Source;
  private readonly expressions: Expressions;
  protected readonly levels: LpLevels;
  readonly rows: LpRows;
  /** The `z` of each `Maximize z = ...`. */
  private readonly objectiveSymbols: Token[] = [];

  constructor(readonly cursor: Cursor) {
    this.source = cursor.source;
    this.expressions = new Expressions(this.cursor);
    this.levels = new LpLevels(this.cursor, this.expressions);
    this.rows = new LpRows(this.cursor, this.expressions);
  }

  /** Reads the statements. What needs the whole file is left to `finish`. */
  parse(): void {
    const cursor: Cursor = this.cursor;
    const { source, levels } = this;
    const name = NAME_COMMENT.exec(source.text.slice(0, cursor.token.start));
    cursor.draft.name = (name?.[1] ?? name?.[2])?.trim();
    const opener = cursor.keyword()?.section;
    cursor.hasLevels = opener === "level";
    if (opener !== "level" && opener !== "max" && opener !== "min")
      cursor.expected('"Maximize", "Minimize" or "Level"');
    if (!cursor.hasLevels) levels.open(cursor.token);

    while (cursor.section !== "end" && !cursor.is("eof")) {
      cursor.statement = cursor.token;
      if (cursor.skip(";") || cursor.skip(",")) continue;
      const keyword = this.heading();
      if (keyword) this.open(keyword);
      else this.readStatement();
    }
    cursor.skip(";");
    if (cursor.section !== "end") this.warnOfNoEnd();
    else if (!cursor.is("eof")) this.checkTail();
  }

  protected warnOfNoEnd(): void {
    this.source.warn("end", this.cursor.token, 'there is no "End"; check that the file is complete');
  }

  /** Notes after `End` do no harm, but a row or a section there was surely meant to count. */
  private checkTail(): void {
    const { cursor, source } = this;
    const isModel = cursor.spelt(cursor.token) || /[<>=≤≥]/.test(source.text.slice(cursor.token.start));
    if (isModel) source.fail(cursor.token, 'this comes after "End", which ends the model');
    source.warn("end", cursor.token, 'the text after "End" is ignored');
  }

  /** The keyword that opens a new section here, if any. */
  private heading(): Keyword | undefined {
    const { cursor } = this;
    const { token, section } = cursor;
    const keyword = cursor.keyword();
    if (keyword === undefined || keyword.isPhrase) return keyword;
    if (section === "controls") return token.first || endsNames(token) ? keyword : undefined;
    if (section === "integers" || section === "binaries" || section === "free") {
      return cursor.isVariable(token) && cursor.after(token).kind !== "eof" ? undefined : keyword;
    }
    if (section !== "rows" || keyword.section === "rows" || keyword.section === "bounds") return keyword;
    // `max hours: x <= 8` is a row.
    const label = typedLabel(cursor);
    return label && cursor.relationAhead(cursor.after(label)) ? undefined : keyword;
  }

  protected open({ section, end }: Keyword): void {
    const { cursor, levels } = this;
    const heading = { start: cursor.token.start, end };
    if (section === "rows") levels.openRows(cursor.token);
    cursor.advance(end);
    cursor.skip(":");
    const word = this.source.text.slice(heading.start, end);
    if (/^lazy/i.test(word)) cursor.draft.dropLaziness();
    if (word === "integer" || word === "binary") this.warnIfNothingDeclared(word, heading);
    cursor.section = section;
    if (section === "max" || section === "min") this.readObjective(section, heading);
    else if (section === "controls") levels.current.controls ??= [];
    else if (section === "level") {
      levels.open(heading);
      levels.readName();
    }
  }

  /** A textbook's model may close with this word alone, meant for the variables above it. */
  private warnIfNothingDeclared(word: string, heading: Place): void {
    const { cursor, source } = this;
    if (cursor.writer !== undefined || !(cursor.is("eof") || cursor.keyword()?.section === "end")) return;
    source.warn("empty section", heading, `no variable is declared ${word} here; list the variables after this word`);
  }

  private readObjective(sense: "min" | "max", heading: Place): void {
    const cursor: Cursor = this.cursor;
    const { source } = this;
    const block = this.levels.current;
    if (block.hasObjective) source.fail(heading, `this is a second objective; ${ONE_OBJECTIVE}`, "unsupported");
    if (source.text.slice(cursor.token.start, cursor.token.start + 9).toLowerCase() === "multi-obj") {
      source.fail(cursor.token, "several weighted or ranked objectives are not supported", "unsupported");
    }
    block.hasObjective = true;
    block.level.sense = sense;
    const label = this.objectiveIsEmpty() ? undefined : typedLabel(cursor, true);
    if (label) {
      cursor.draft.dropObjectiveName(label.name);
      cursor.advance(label.end);
    }
    if (cursor.is("name") && cursor.after(cursor.token).kind === "=") {
      cursor.draft.dropObjectiveName(cursor.token.name);
      this.objectiveSymbols.push(cursor.advance());
      cursor.advance();
    }
    const opener = cursor.token;
    if (!cursor.is("eof") && !cursor.is(";") && !this.objectiveIsEmpty()) {
      const { columns, values, constant } = this.expressions.sum();
      if (!Number.isFinite(constant)) source.fail(opener, "the objective's constant must be finite");
      Object.assign(block.level, { columns, costs: values, constant: constant + 0 });
    }
    const comment = CONSTANT_COMMENT.exec(source.text.slice(heading.end, cursor.token.start));
    const constant = comment ? parseNumber(comment[1]) : 0;
    if (Number.isFinite(constant)) block.level.constant = addAsWritten(block.level.constant, constant);
    if (cursor.skip(";") && !cursor.is("eof") && !cursor.keyword()) {
      source.fail(
        cursor.token,
        'expected "Subject To"; for the format of lp_solve, begin the file with "max:" or "min:"',
      );
    }
  }

  /** A keyword where the objective would begin is a variable if it shares the line, or could not come next. */
  private objectiveIsEmpty(): boolean {
    const { cursor } = this;
    const keyword = cursor.keyword();
    if (keyword === undefined || keyword.isPhrase) return keyword !== undefined;
    const next = cursor.after(keyword);
    if (keyword.section !== "rows" && typedLabel(cursor, true)) return false;
    if (keyword.section !== "rows" && cursor.spelt(next)?.section === "rows") return false;
    return cursor.token.first || next.kind === "label" || next.kind === "eof";
  }

  protected readStatement(): void {
    const cursor: Cursor = this.cursor;
    const { section = "level", token } = cursor;
    if (
      !cursor.hasLevels &&
      token.first &&
      /^(?:level|controls|concessions)$/i.test(token.name) &&
      !cursor.isVariable(token)
    ) {
      const next = cursor.after(token);
      if (next.kind === "name" && !next.first && next.name.toLowerCase() !== "free" && !typedLabel(cursor)) {
        this.source.fail(token, 'a model with levels must begin with "Level"');
      }
    }
    if (section === "rows") {
      const first = cursor.draft.rowNames.length;
      this.rows.read();
      this.levels.placeRows(first);
    } else if (section === "bounds") readBoundStatement(cursor, this.expressions);
    else if (section === "controls") this.levels.readControl();
    else if (section === "concessions") this.levels.readConcession();
    else if (section === "integers" || section === "binaries" || section === "free") this.readDeclared(section);
    else if (section === "level") this.levels.readAlongside();
    else if (section === "max" || section === "min" || section === "end") {
      if (cursor.hasLevels && isWord(token, "alongside"))
        this.source.fail(token, `"Alongside" is out of place; ${ALONGSIDE_ADVICE}`);
      this.refuseSecondObjective();
      const isRow = token.first || isRelation(token.kind);
      cursor.expected(isRow ? '"Subject To" before the rows' : '"+", "-" or "Subject To"');
    } else this.source.fail(token, `${UNSUPPORTED[section]} are not supported`, "unsupported");
  }

  /** After the objective, a sum with no relation is no row. */
  private refuseSecondObjective(): void {
    const { cursor, source } = this;
    const { token } = cursor;
    const label = typedLabel(cursor);
    const opener = label ? cursor.after(label) : token;
    const opensSum = opener.kind === "name" || opener.kind === "number" || (label && isSign(opener.kind));
    if (!opensSum || !(label || token.first) || cursor.relationAhead(opener) || declarationAhead(cursor)) return;
    cursor.refuseMisspelling(token);
    const reading = label ? "this is a second objective" : "this line lacks a sign, or is a second objective";
    source.fail(label ?? token, `${reading}; ${ONE_OBJECTIVE}`, label ? "unsupported" : "invalid");
  }

  /** One name of a list of integer, binary or free variables. */
  private readDeclared(section: "integers" | "binaries" | "free"): void {
    const { cursor } = this;
    const { draft } = cursor;
    if (!cursor.is("name")) cursor.expected("a variable");
    if (cursor.token.first) cursor.refuseMisspelling(cursor.token);
    const columns = columnsNamed(cursor, cursor.token);
    // Under `Free`, a variable keeps an upper bound that it was given.
    if (section === "free") for (const column of columns) draft.columnMin[column] = -Infinity;
    else declare(cursor, section, columns);
    cursor.advance();
  }

  finish(): LpText {
    const { cursor, rows, levels } = this;
    const { draft } = cursor;
    levels.finish();
    rows.finish();
    for (const column of cursor.binaries) draft.boundBinary(column);
    for (const symbol of this.objectiveSymbols) {
      if (!cursor.isVariable(symbol)) continue;
      this.source.fail(
        symbol,
        `${quote(symbol.name)} names both the objective and a variable; define it in a row instead`,
      );
    }
    checkForMistakes(cursor, rows.onlyOnRight, this.expressions.exponents);
    this.expressions.digitNames.warn();
    this.expressions.hyphenNames.warn();
    warnOfMarkedLines(cursor);
    warnOfSharedNames(cursor);
    if (cursor.section !== "end") warnOfPrintedFreeVariables(cursor);
    return cursor.hasLevels ? { draft, locate: (path) => levels.locate(path) } : { draft };
  }
}

/**
 * A file that Gurobi or CPLEX wrote is read by that solver's rules for names, and as typed text if it has been edited
 * so that they fail. Any other file is read as typed text, and failing that with CPLEX's names.
 */
export function readLpText(source: Source): LpText {
  const writer = startsWithLevel(source) ? undefined : writerOf(source.text);
  const hasOwnNames = writer === "Gurobi" || writer === "CPLEX";
  const parse = (attempt: Source, naming: Naming): LpReader => {
    const reader = new LpReader(new Cursor(attempt, naming, writer));
    reader.parse();
    if (naming === "CPLEX") checkSolverNames(reader.cursor, reader.rows.onlyOnRight);
    return reader;
  };
  const reader = firstReading(source, hasOwnNames ? [writer, "typed"] : ["typed", "CPLEX"], parse, !hasOwnNames);
  const { cursor, rows } = reader;
  // This check comes after the choice of rules: were it to fail the attempt, those of typed text would split other names too.
  if (cursor.naming === "Gurobi") checkSolverNames(cursor, rows.onlyOnRight);
  if (writer === "Gurobi" && cursor.naming === "typed") {
    const reason = "the file opens like Gurobi's but is not spaced like it, so each + and - is read as an operator";
    cursor.source.warn("naming", undefined, reason);
  }
  return reader.finish();
}

export function startsWithLevel(source: Source): boolean {
  return new Cursor(source).keyword()?.section === "level";
}
