/*
 * V8 discards a class's layout at a garbage collection that finds no instance of it, and with the layout all the code
 * that it has optimised for that class. A pause between two solves would so make the second as slow as the first of
 * the process. The latest instance of each class is therefore kept, if it is small.
 */

/** In rows, columns and non-zeros together. What a larger problem loses to compiling again hardly counts. */
const SMALL = 20_000;

const kept = new Map<unknown, object>();

/** @param instances They must hold nothing of the caller's, since they may live on until the process ends. */
export function keepCompiled(size: number, instances: readonly (object | undefined)[]): void {
  if (size <= SMALL) for (const instance of instances) if (instance) kept.set(instance.constructor, instance);
}
