import { execFileSync } from "node:child_process";

/** What a program prints in `cwd`. One that hangs is ended, since the runner cannot time out a synchronous call. */
export function outputOf(program: string, args: string[], cwd: string, variables: Record<string, string>): string {
  const env = { ...process.env, ...variables };
  return execFileSync(program, args, { cwd, env, encoding: "utf8", timeout: 100_000, killSignal: "SIGKILL" });
}
