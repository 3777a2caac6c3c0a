import type { Diagnostic } from "./types.js";

/**
 * - `invalid`: the file is damaged, breaks its format's rules or describes no valid model.
 * - `integer`: `readLp` met integer variables; its option `integer` or `relax` would read them.
 * - `unsupported`: it has a part that is not linear programming, or the format cannot hold the model.
 * - `limit`: it exceeds one of `LIMITS`.
 * - `aux-file`: it is an aux file, given where its MPS or LP file belongs.
 * - `sheet`: several sheets of a workbook hold a model; the option `sheet` would choose one.
 */
export type FormatErrorCode = "invalid" | "integer" | "unsupported" | "limit" | "aux-file" | "sheet";

/** A file that cannot be read, or a model that cannot be written. `Diagnostic` explains the fields. */
export class FormatError extends Error implements Diagnostic {
  override readonly name = "FormatError";
  declare readonly reason: string;
  declare readonly file?: string | undefined;
  declare readonly line?: number | undefined;
  declare readonly column?: number | undefined;
  declare readonly length?: number | undefined;
  declare readonly sourceLine?: string | undefined;
  declare readonly excerpt?: string | undefined;
  declare readonly path?: string | undefined;
  /** For the code `sheet`: the sheets that hold a model, of which the option `sheet` can name one. */
  declare readonly sheets?: string[];

  constructor(
    readonly code: FormatErrorCode,
    diagnostic: Diagnostic,
  ) {
    super(diagnostic.message);
    Object.assign(this, diagnostic);
  }
}
