/**
 * Objects keyed by users' names are filled while they have no prototype. Then `__proto__` is a key like any other,
 * and V8 keeps a hash table from the start instead of deriving a hidden class for each new set of keys.
 */
export function openRecord<T>(): Record<string, T> {
  return Object.create(null);
}

/** Makes a filled record an ordinary object. */
export function closeRecord<T extends object>(record: T): T {
  return Object.setPrototypeOf(record, Object.prototype);
}
