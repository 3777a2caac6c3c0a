/** How far a search is from its proof. */
export interface Standing {
  /** What the search optimises, such as `the value of city`. */
  subject: string;
  /** At the best point; `NaN` before the first. */
  best: number;
  /** No point is better than this. */
  bound: number;
  /** The distance of the two: relative for a value, and their difference for a share. */
  gap: number;
  isShare: boolean;
}

/** How far a task is. */
export interface Progress {
  /** In a few words. */
  text: string;
  standing?: Standing | undefined;
}

/** What a running task tells the page. */
export interface Reporter<Output> {
  /**
   * Both are worked out only when a message is due, so call this as often as you like.
   *
   * @param partial A valid but unfinished output, which the page shows meanwhile and keeps if the task is cancelled.
   */
  progress(describe: () => Progress, partial?: () => Output | undefined): void;
}

/** An error as plain data. */
export interface Fault {
  message: string;
  file?: string | undefined;
  /** From 1, where the fault has a place in a text. */
  line?: number | undefined;
  column?: number | undefined;
  length?: number | undefined;
  /** The faulty line. */
  excerpt?: string | undefined;
}

export type TaskMessage =
  | { kind: "started" }
  | { kind: "progress"; progress: Progress }
  | { kind: "partial" | "done"; output: unknown }
  | { kind: "failed"; fault: Fault };
