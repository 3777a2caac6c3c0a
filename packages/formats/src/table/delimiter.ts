/** A table is known by its header, which also shows what separates its cells. */

/** How much of a file is searched for the header and the owners: enough for thousands of variables. */
const OPENING_LENGTH = 65_536;

/** The character around the heading `Sense`, preferably where `Limit` follows it. */
export function delimiterOf(text: string): string | undefined {
  return (/([,;\t])[ "]*sense[ "]*\1[ "]*limit/i.exec(text) ?? /([,;\t])[ "]*sense[ "]*(?:\1|$)/im.exec(text))?.[1];
}

/** A header with the owners under it shows a table, even where its title begins like another format. */
export function opensAsTable(text: string): boolean {
  return /([,;\t])"?sense"?\1"?limit\b.{0,200}\r?\n"?owner"?\1/i.test(text.slice(0, OPENING_LENGTH));
}
