import type { CompiledModel } from "@echelon-lp/model";
import type { Loss } from "../common/types.js";
import { printable, quote, quoteSome } from "../text/wording.js";

/** An MPS or LP file, with the names by which an aux file must refer to its parts. */
export interface PortableFile {
  text: string;
  title: string;
  columns: string[];
  followerRows: string[];
}

/**
 * The follower of a two-level model, in the current dialect.
 * @param reference The keyword and the name of the model file, if it has one.
 */
export function writeAux(model: CompiledModel, file: PortableFile, reference: string[], losses: Loss[]): string {
  const { name, sense, cost, constant } = model.levels[1];
  const isOwn = (j: number): boolean => model.columnLevel[j] === 1;
  const others = model.columnNames.filter((_, j) => !isOwn(j) && cost[j] !== 0);
  const dropped = [
    ...(others.length > 0 ? [`terms in ${quoteSome(others)}`] : []),
    ...(constant !== 0 ? ["constant"] : []),
  ];
  if (dropped.length > 0) {
    const what = `an aux file holds only the costs of the follower's own variables, so the objective of ${quote(name)} loses its ${dropped.join(" and its ")}`;
    losses.push({
      kind: "objective",
      message: `${what}: its reaction stays, but its value and the compromise may change`,
    });
  }
  const variables = file.columns.flatMap((column, j) => (isOwn(j) ? [`${column} ${cost[j]}`] : []));
  return [
    ...["@NUMVARS", variables.length, "@NUMCONSTRS", file.followerRows.length],
    ...(sense === "max" ? ["@OBJSENSE", "MAX"] : []),
    ...["@VARSBEGIN", ...variables, "@VARSEND", "@CONSTRSBEGIN", ...file.followerRows, "@CONSTRSEND"],
    ...(file.title === "" ? [] : ["@NAME", file.title]),
    ...reference.map(printable),
    "",
  ].join("\n");
}
