/** Every case needs milliseconds. The clock only ends a call that is lost where no count of nodes would. */
export const CLOCK = { timeLimit: 2 };

/** Far more nodes than any of these models needs. */
export const SEARCH = { ...CLOCK, nodeLimit: 2000 };

/** The plain model for a search over so many levels. */
export const searchShape = (levels) => ({ levels, size: levels === 3 ? "tiny" : "small" });
