/** A levels file is `.mlp` with patterns in its lists, the list `Rows`, and `Objective` for the model's own. */
import type { Concession } from "@echelon-lp/model";
import { levelNames } from "@echelon-lp/model/internal";
import type { Keyword } from "../lp/keywords.js";
import { LpReader } from "../lp/read-lp-text.js";
import type { Token } from "../lp/token.js";
import type { Path } from "../text/path.js";
import type { Place, Source } from "../text/source.js";
import { quote, quoteSome, suggestion } from "../text/wording.js";
import { ADDED_BY_TOOLS, type BaseModel, type Kind } from "./base-model.js";
import { Claims, COMMON, type Pattern } from "./claims.js";
import { LevelsCursor } from "./levels-cursor.js";

export class LevelsReader extends LpReader {
  declare readonly cursor: LevelsCursor;
  readonly claims: Claims;
  /** For each level with `Objective`, the model's level whose objective it takes. */
  readonly takenObjectives = new Map<number, number>();
  private readonly concessions: { level: number; pattern: Pattern; concession: Concession }[] = [];
  private listed: Kind = "variable";

  constructor(
    source: Source,
    private readonly base: BaseModel,
  ) {
    super(new LevelsCursor(source, base));
    this.claims = new Claims(source, base);
  }

  /** @returns Where a part of the model was written. */
  read(): (path: Path) => Place | undefined {
    const { cursor, levels } = this;
    if (cursor.keyword()?.section !== "level") cursor.expected('"Level", with which a levels file begins');
    this.parse();
    levels.finish();
    this.rows.finish();
    for (const column of cursor.binaries) cursor.draft.boundBinary(column);
    // As in a model, a lone level needs no list.
    if (levels.blocks.length === 1 && levels.current.controls === undefined) this.claims.owners.variable.fill(0);
    this.concede();
    return (path) => levels.locate(path);
  }

  /** The file is short and typed by hand, so it needs no `End`. */
  protected override warnOfNoEnd(): void {}

  protected override open(keyword: Keyword): void {
    const { cursor } = this;
    const word = cursor.token.name.toLowerCase();
    this.listed = word === "rows" ? "row" : "variable";
    if (word !== "objective" && word !== "rows") {
      super.open(keyword);
      return;
    }
    const heading = cursor.advance(keyword.end);
    cursor.skip(":");
    cursor.section = keyword.section;
    if (word === "objective") this.takeObjective(heading);
  }

  private takeObjective(heading: Place): void {
    const { cursor, source, levels } = this;
    const block = levels.current;
    if (block.hasObjective) source.fail(heading, "this level already has an objective");
    if (!cursor.token.first && !cursor.keyword() && !cursor.is(";"))
      source.fail(
        cursor.token,
        `"Objective" stands alone, for the model's own; another follows "Maximize" or "Minimize"`,
      );
    const names = levelNames(this.base.model);
    const own = names.length === 1 ? 0 : names.indexOf(block.level.name ?? "");
    if (own < 0)
      source.fail(heading, `the model has several objectives; call this level as one of ${quoteSome(names)}`);
    block.hasObjective = true;
    this.takenObjectives.set(levels.blocks.length - 1, own);
  }

  protected override readStatement(): void {
    const { cursor, levels } = this;
    const level = levels.blocks.length - 1;
    if (cursor.section === "controls") {
      const isCommon = this.listed === "row" && levels.current.firstCommon !== undefined;
      const { token } = cursor;
      const pattern = cursor.pattern();
      if (token.first && pattern.text === token.name && this.base.find(this.listed, token.name, true).length === 0)
        this.refuseMisspelling(token);
      this.claims.claim(this.listed, pattern, isCommon ? COMMON : level);
    } else if (cursor.section === "concessions") {
      const pattern = cursor.pattern();
      if (!cursor.skip("=") && !cursor.skip(":")) cursor.expected('"=" and the concession');
      this.concessions.push({ level, pattern, concession: levels.readAmount() });
    } else super.readStatement();
  }

  private refuseMisspelling(token: Token): void {
    const meant = suggestion(token.name, ["Rows", "Objective"]);
    if (meant !== "") this.source.fail(token, `unknown keyword ${quote(token.name)}${meant}`);
    this.cursor.refuseMisspelling(token);
  }

  /** A level concedes only on its own variables, and on each by the first pattern that matches it. */
  private concede(): void {
    const { source, claims } = this;
    const names = this.base.names.variable.list;
    for (const { level, pattern, concession } of this.concessions) {
      const block = this.levels.blocks[level];
      block.level.concessions ??= [];
      for (const [part, found] of claims.matches("variable", pattern)) {
        const own = found.filter((j) => claims.owners.variable[j] === level).map((j) => names[j]);
        if (own.length === 0) source.fail(pattern, `this level controls no variable that ${quote(part)} matches`);
        const open = own.filter((name) => !block.concessions.has(name) && !ADDED_BY_TOOLS.variable.includes(name));
        if (open.length === 0)
          source.fail(pattern, `${quote(own[0])} already has a concession; the first pattern that matches wins`);
        for (const name of open) {
          block.concessions.set(name, pattern);
          block.level.concessions.push([name, concession]);
        }
      }
    }
  }
}
