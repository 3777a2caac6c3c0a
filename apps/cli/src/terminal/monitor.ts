import { InterruptListener } from "./interrupt.js";
import { printable } from "./text.js";

/** Work that ends within this many milliseconds has nothing to save, and is spared the cost of a thread. */
const LISTEN_AFTER = 200;
/** Likewise, it is over before anyone could read its progress. */
const DRAW_AFTER = 300;
const DRAW_EVERY = 100;
const CLEAR_LINE = "\r\u001b[K";

/** Watches over a command's long work: it shows progress on a terminal, and turns Ctrl-C into a cancellation. */
class Monitor {
  private readonly start: number = Date.now();
  private listener: InterruptListener | undefined;
  private nextDraw = DRAW_AFTER;

  /** An `onProgress` for any of the libraries, which shows the line that `describe` makes. */
  callback<Progress>(describe: (progress: Progress) => string): (progress: Progress) => boolean {
    return (progress) => {
      const elapsed = Date.now() - this.start;
      if (elapsed < LISTEN_AFTER) return true;
      this.listener ??= new InterruptListener();
      if (elapsed >= this.nextDraw && canRedraw()) {
        this.nextDraw = elapsed + DRAW_EVERY;
        const line = printable(`${(elapsed / 1000).toFixed(1)} s  ${describe(progress)}  (Ctrl-C stops)`);
        process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || line.length) - 1));
      }
      return !this.listener.interrupted;
    };
  }

  /** Clears the progress line and gives Ctrl-C back. */
  end(): void {
    this.listener?.release();
    if (this.nextDraw > DRAW_AFTER) process.stderr.write(CLEAR_LINE);
  }
}

function canRedraw(): boolean {
  return process.stderr.isTTY && process.env.TERM !== "dumb";
}

/** Does `work` under a monitor, and leaves the terminal clean however it ends. */
export function monitored<Result>(work: (monitor: Monitor) => Result): Result {
  const monitor = new Monitor();
  try {
    return work(monitor);
  } finally {
    monitor.end();
  }
}
