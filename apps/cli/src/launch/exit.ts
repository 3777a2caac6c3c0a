/**
 * Ends the process once both streams have taken all that was written to them. Node 20 can deadlock at a natural exit:
 * it waits for V8's optimising thread, which may itself be waiting for a garbage collection on the main thread.
 */
export async function exitWhenWritten(): Promise<never> {
  for (const stream of [process.stdout, process.stderr]) {
    // Even an empty write fails on a full device, so only a stream with text still to send gets one.
    if (stream.writableLength > 0) await new Promise((resolve) => stream.write("", resolve));
  }
  // A failed write is reported by an event, which must have its turn.
  await new Promise((resolve) => setImmediate(resolve));
  process.exit();
}
