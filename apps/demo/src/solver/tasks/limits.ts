import type { Reporter } from "../protocol.js";

/** Seconds. A picture that would take longer is drawn as far as it came, and says so. */
export const PICTURE_TIME_LIMIT = 20;

/** An `onProgress` that shows the time so far. */
export function elapsed(reporter: Reporter<never>): (progress: { seconds: number }) => void {
  return ({ seconds }) => reporter.progress(() => ({ text: `${Math.round(seconds)} s` }));
}
