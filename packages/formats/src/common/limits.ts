/** What the readers refuse to exceed. Below these limits, time and memory are linear in the file's size. */
export const LIMITS = {
  /** Bytes of a file, before and after unzipping: 256 MiB, half of the longest string that JavaScript allows. */
  fileSize: 268_435_456,
  /** Variables, and rows. JavaScript objects slow down sharply at about eight million keys. */
  variables: 5_000_000,
  rows: 5_000_000,
  /** Non-zeros of a model, and filled cells of a sheet. */
  nonZeros: 20_000_000,
  levels: 5000,
  /** Levels times variables, since each level has a cost for every variable. */
  costs: 100_000_000,
  /** In a levels file, the patterns with a star times the names that each is compared with. */
  patterns: 2_000_000_000,
  /** Characters of a name. Much longer strings hash alike, and look-ups would take quadratic time. */
  nameLength: 4096,
  /** Depth of JSON objects and arrays, and of parentheses in LP text. A model needs six. */
  nesting: 64,
} as const;

/** In LP and MPS files, a bound or a right-hand side of this magnitude or more means no limit. */
export const INFINITE_MAGNITUDE = 1e20;
