import { Draft } from "../model/draft.js";
import { firstReading } from "../text/first-reading.js";
import { LineReader } from "../text/line-reader.js";
import { senseOf } from "../text/sense.js";
import type { Source } from "../text/source.js";
import { nearest, quote, suggestion } from "../text/wording.js";
import { MpsBounds } from "./bounds.js";
import { MpsColumns } from "./columns.js";
import { splitFixed } from "./fixed-layout.js";
import { MpsRows } from "./rows.js";
import { headingOf, MPS_SECTIONS, REFUSED_SECTIONS } from "./sections.js";

const ASTERISK = 42;
const DOLLAR = 36;

/** One pass over an MPS file, in one of the two layouts. */
class MpsReader {
  readonly line: LineReader;
  private readonly draft: Draft;
  private readonly rows: MpsRows;
  private readonly columns: MpsColumns;
  private readonly bounds: MpsBounds;
  private section = "";
  /** By section: its named sets. */
  private readonly sets = new Map<string, { first: string; others: Set<string> }>();
  private senseStated = false;
  private writtenByGlpk = false;

  constructor(
    private readonly source: Source,
    private readonly fixed: boolean,
  ) {
    this.line = new LineReader(source);
    this.draft = new Draft(source, () => this.line.place(0));
    this.draft.addLevel();
    this.rows = new MpsRows(this.line, this.draft);
    this.columns = new MpsColumns(this.line, this.draft, this.rows);
    this.bounds = new MpsBounds(this.line, this.draft, (field) => this.inFirstSet(field));
  }

  read(): Draft {
    const { line, draft, rows, source } = this;
    while (this.section !== "ENDATA" && line.next()) {
      if (this.isComment()) this.readComment();
      else {
        const heading = headingOf(line, this.section);
        if (heading === undefined) this.readData();
        else this.open(heading);
      }
    }
    if (this.section !== "ENDATA") {
      const end = source.text.trimEnd().length;
      source.fail({ start: end, end }, "expected ENDATA; the file may have been cut short");
    }
    this.checkTail();
    rows.finish();
    this.columns.finish();
    this.bounds.finish();
    if (rows.objectiveName === undefined)
      source.warn("objective", undefined, "there is no N row, so the objective is 0");
    if (this.writtenByGlpk && !this.senseStated) {
      source.warn(
        "sense",
        undefined,
        "GLPK writes no sense into MPS, so this is minimised; to maximise, add OBJSENSE MAX",
      );
    }
    draft.levels[0].constant = 0 - (rows.objectiveRhs ?? 0);
    return draft;
  }

  /** Away from the margin, a `*` or `$` may also begin a name. */
  private isComment(): boolean {
    const { line } = this;
    const first = line.firstCode(0);
    if (first !== ASTERISK && first !== DOLLAR) return false;
    if (first === ASTERISK && line.starts[0] === line.lineStart) return true;
    if (this.section === "OBJNAME") return false;
    for (let field = 0; field < line.count - 1; field++) {
      if (line.isNumber(field + 1) && (this.fixed || this.rows.index.has(line.word(field)))) return false;
    }
    return !/'MARKER'/.test(line.rest(0));
  }

  private readComment(): void {
    if (this.rows.index.size > 0) return;
    const comment = this.line.rest(0);
    const sense = senseOf(/^\*\s*SENSE\s*:\s*(max|min)/i.exec(comment)?.[1]);
    if (sense && !this.senseStated) this.draft.levels[0].sense = sense;
    // One of the comments with which GLPK opens a file.
    if (/^\*\sClass:\s+(?:LP|MIP)$/i.test(comment)) this.writtenByGlpk = true;
  }

  private open(heading: string): void {
    const { line } = this;
    if (Object.hasOwn(REFUSED_SECTIONS, heading)) {
      this.source.fail(line.place(0), `${REFUSED_SECTIONS[heading]} are not supported`, "unsupported");
    }
    this.section = heading;
    if (line.word(0).toUpperCase() === "LAZYCONS") this.draft.dropLaziness();
    if (heading === "NAME") this.draft.name = line.rest(1);
    else if (line.count > 1 && heading === "OBJSENSE") this.readSense(1);
    else if (line.count > 1 && heading === "OBJNAME") this.readObjectiveName(1);
  }

  private readSense(field: number): void {
    const { line } = this;
    const word = line.word(field);
    this.draft.levels[0].sense =
      senseOf(word) ??
      line.fail(field, `expected MAX or MIN, found ${quote(word)}${suggestion(word, ["MAXIMIZE", "MINIMIZE"])}`);
    this.senseStated = true;
  }

  private readObjectiveName(field: number): void {
    this.rows.chosenObjective = { name: this.line.rest(field), place: this.line.place(field) };
  }

  private readData(): void {
    const { line, section } = this;
    if (section === "OBJSENSE") this.readSense(0);
    else if (section === "OBJNAME") this.readObjectiveName(0);
    else if (section === "" || section === "NAME" || (line.count === 1 && !this.fixed)) this.readStrayLine();
    else {
      if (this.fixed) splitFixed(line);
      if (line.count === 0) return;
      if (section === "ROWS") this.rows.declare();
      else {
        this.dropComment();
        if (section === "COLUMNS") this.columns.read(this.fixed && line.starts[0] >= line.lineStart + 14);
        else if (section === "BOUNDS") this.bounds.read();
        else this.readVector();
      }
    }
  }

  /** A line that is neither a heading nor data: the model's name below NAME, or a mistake. */
  private readStrayLine(): void {
    const { line } = this;
    const word = line.word(0);
    const indented = line.starts[0] > line.lineStart;
    if (this.section === "NAME" && !this.draft.name && line.count === 1 && !nearest(word, MPS_SECTIONS)) {
      this.draft.name = word;
    } else if (indented && this.rows.index.size > 0 && !nearest(word, MPS_SECTIONS)) {
      line.fail(1, `expected more fields after ${quote(word)}`);
    } else {
      line.fail(0, `expected a section of an MPS file, found ${quote(word)}${suggestion(word, MPS_SECTIONS)}`);
    }
  }

  /** A field that begins with `$` starts a comment, unless it names a row or a column or stands where a set may. */
  private dropComment(): void {
    const { line } = this;
    const inBounds = this.section === "BOUNDS";
    for (let field = inBounds ? 2 : 1; field < line.count; field++) {
      if (line.firstCode(field) !== DOLLAR) continue;
      // `$name 5` is rather a misspelt entry.
      if (line.count === field + 2 && line.isNumber(field + 1) && line.word(field).length > 1) continue;
      if (!(inBounds ? this.draft.columnIndex : this.rows.index).has(line.word(field))) line.count = field;
    }
  }

  /** A line of RHS or RANGES: a set's name if there is one, then pairs of row and value. */
  private readVector(): void {
    const { line, rows } = this;
    line.expectEnd(9);
    // An even count means no set, unless a value is missing: then the second field is a row's name.
    const named = line.count % 2 === 1 || (!line.isNumber(1) && rows.index.has(line.word(1)));
    if (named && line.count === 1) line.fail(1, "expected a row's name and a value");
    if (named && !this.inFirstSet(0)) return;
    for (let field = named ? 1 : 0; field < line.count; field += 2) {
      if (this.section === "RHS") rows.setRhs(field);
      else rows.setRange(field);
    }
  }

  /** A file may hold several sets of right-hand sides, ranges or bounds; the first of each is the model's. */
  private inFirstSet(field: number): boolean {
    const name = this.line.word(field);
    let sets = this.sets.get(this.section);
    if (sets === undefined) {
      sets = { first: name, others: new Set() };
      this.sets.set(this.section, sets);
    }
    if (name === sets.first) return true;
    if (!sets.others.has(name)) {
      this.draft.checkName(name);
      sets.others.add(name);
      const reason = `the ${this.section} set ${quote(name)} is ignored: only the first, ${quote(sets.first)}, is read`;
      this.source.warn("second set", this.line.place(field), reason);
    }
    return false;
  }

  /** Some writers put a quadratic part after ENDATA. */
  private checkTail(): void {
    const { line } = this;
    while (line.next()) {
      const heading = line.firstCode(0) === ASTERISK ? undefined : headingOf(line, "ENDATA");
      if (heading === undefined || heading === "NAME" || heading === "ENDATA") continue;
      this.open(heading);
      line.fail(0, `${heading} comes after ENDATA, which ends the model`);
    }
  }
}

/** Reads the free layout, which covers every fixed file without spaces in its names, and failing that the fixed one. */
export function readMps(source: Source): Draft {
  return firstReading(source, [false, true], (attempt, fixed) => new MpsReader(attempt, fixed).read());
}
