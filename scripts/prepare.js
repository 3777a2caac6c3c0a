// `npm install git+...` clones the repository, runs this script and packs the command's bundle. pnpm runs the script
// too, after each install, and there it has nothing to do.
import { execSync } from "node:child_process";
import { readFileSync } from "node:fs";

if (process.env.npm_config_user_agent?.startsWith("npm/")) {
  const { packageManager } = JSON.parse(readFileSync("package.json", "utf8"));
  const pnpm = `npm exec --yes -- ${packageManager}`;
  // The settings of `npm install --global` reach this script, and must not reach the workspace's install.
  const env = { ...process.env, npm_config_global: "false", npm_config_location: "project", CI: "true" };
  execSync(`${pnpm} install --frozen-lockfile --prod=false`, { stdio: "inherit", env });
  execSync(`${pnpm} --filter @echelon-lp/cli build`, { stdio: "inherit", env });
}
