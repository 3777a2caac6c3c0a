type Group = "balanced" | "integers" | "readers" | "structure" | "tables";

/**
 * What each group has still to fetch. The facades of `defer-modules.ts` add to it, also those in chunks that come later.
 * Outside a build there are none, and the code is there from the start.
 */
export const loaders: Record<Group, Set<() => Promise<unknown>>> = {
  balanced: new Set(),
  integers: new Set(),
  readers: new Set(),
  structure: new Set(),
  tables: new Set(),
};

/** The work has reached code of a group that is not there yet. */
export class NotFetched extends Error {
  constructor(readonly group: Group) {
    super(`The code for ${group} has not been fetched.`);
  }
}

/** The result of some work, which begins again each time that it needs more code. Each round uses up a loader. */
export async function withCode<Output>(work: () => Output): Promise<Output> {
  for (;;) {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof NotFetched) || loaders[error.group].size === 0) throw error;
      await fetchGroup(error.group);
    }
  }
}

/** A lazy chunk, or an error that a user can act on. */
export function fetched<Chunk>(chunk: Promise<Chunk>): Promise<Chunk> {
  return chunk.catch((cause: unknown) => {
    throw new Error("A part of the solver could not be fetched. Check the connection and reload the page.", { cause });
  });
}

export function fetchGroup(group: Group): Promise<unknown> {
  const waiting = loaders[group];
  return fetched(Promise.all([...waiting].map((loader) => loader().then(() => waiting.delete(loader)))));
}
