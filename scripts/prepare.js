// `npm install git+...` clones the repository, runs this script and packs the command's bundle and the libraries. pnpm
// runs the script too, after each install, and there it has nothing to do.
import { execSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, unlinkSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";

/**
 * With `--global`, npm links its temporary clone into the global folder by mistake, installs through that link, and
 * then deletes the clone. An empty folder in place of the link lets the install land.
 *
 * @param {string} name
 * @returns {void}
 */
function unlinkTemporaryClone(name) {
  const prefix = process.env.npm_config_global_prefix;
  if (!prefix || !basename(process.cwd()).startsWith("git-clone")) return;
  const installed = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", name);
  if (!existsSync(installed) || realpathSync(installed) !== realpathSync(".")) return;
  unlinkSync(installed);
  mkdirSync(installed);
}

/**
 * npm takes only one package from a repository. So each library's build becomes an entry of that package, and imports
 * the others by those names.
 *
 * @param {string} name
 * @returns {void}
 */
function gatherLibraries(name) {
  for (const library of readdirSync("packages")) {
    const built = join("packages", library, "dist");
    mkdirSync(join("dist", library), { recursive: true });
    for (const file of readdirSync(built)) {
      const text = readFileSync(join(built, file), "utf8");
      writeFileSync(join("dist", library, file), text.replaceAll("@echelon-lp/", `${name}/`));
    }
  }
}

if (process.env.npm_config_user_agent?.startsWith("npm/")) {
  const { name, packageManager } = JSON.parse(readFileSync("package.json", "utf8"));
  const pnpm = `npm exec --yes -- ${packageManager}`;
  // The settings of `npm install --global` reach this script, and must not reach the workspace's install.
  const env = { ...process.env, npm_config_global: "false", npm_config_location: "project", CI: "true" };
  execSync(`${pnpm} install --frozen-lockfile --prod=false`, { stdio: "inherit", env });
  execSync(`${pnpm} --filter @echelon-lp/cli build`, { stdio: "inherit", env });
  // Nothing can import from a global install.
  if (process.env.npm_config_global === "true") unlinkTemporaryClone(name);
  else {
    execSync(`${pnpm} --filter "./packages/*" build`, { stdio: "inherit", env });
    gatherLibraries(name);
  }
}
