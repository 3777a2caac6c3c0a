/** Classes of characters, with those that a paste from a PDF or a web page brings. */

/** White space of any width, none included. */
export function isSpace(code: number): boolean {
  if (code < 0x80) return code === 32 || (code >= 9 && code <= 13);
  return (
    code === 0xa0 ||
    code === 0x85 ||
    (code >= 0x2000 && code <= 0x200b) ||
    code === 0x2028 ||
    code === 0x2029 ||
    code === 0x202f ||
    code === 0x205f ||
    code === 0x2060 ||
    code === 0x3000 ||
    code === 0xfeff
  );
}

/** The hyphen, the minus sign, and the dashes that word processors put in their place. */
export function isMinus(code: number): boolean {
  return code === 45 || code === 0x2212 || (code >= 0x2010 && code <= 0x2015) || code === 0xfe63 || code === 0xff0d;
}

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}
