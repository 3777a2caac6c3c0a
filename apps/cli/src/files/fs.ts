/** An `import` of `node:fs` evaluates all its lazy exports, which loads the streams and adds to every start. */
export const fs: typeof import("node:fs") = process.getBuiltinModule("node:fs");
