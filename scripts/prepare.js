// `npm install git+...` clones the repository, runs this script and packs the command's bundle. pnpm runs the script
// too, after each install, and there it has nothing to do.
import { execSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";

/**
 * With `--global`, npm links its temporary clone into the global folder by mistake, installs through that link, and
 * then deletes the clone. An empty folder in place of the link lets the install land.
 *
 * @param {string} name
 * @returns {void}
 */
function unlinkTemporaryClone(name) {
  const { npm_config_global: isGlobal, npm_config_global_prefix: prefix } = process.env;
  if (isGlobal !== "true" || !prefix || !basename(process.cwd()).startsWith("git-clone")) return;
  const installed = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", name);
  if (!existsSync(installed) || realpathSync(installed) !== realpathSync(".")) return;
  unlinkSync(installed);
  mkdirSync(installed);
}

if (process.env.npm_config_user_agent?.startsWith("npm/")) {
  const { name, packageManager } = JSON.parse(readFileSync("package.json", "utf8"));
  const pnpm = `npm exec --yes -- ${packageManager}`;
  // The settings of `npm install --global` reach this script, and must not reach the workspace's install.
  const env = { ...process.env, npm_config_global: "false", npm_config_location: "project", CI: "true" };
  execSync(`${pnpm} install --frozen-lockfile --prod=false`, { stdio: "inherit", env });
  execSync(`${pnpm} --filter @echelon-lp/cli build`, { stdio: "inherit", env });
  unlinkTemporaryClone(name);
}
