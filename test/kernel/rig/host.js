// The tools of the machine that runs the tests.
const { spawnSync } = require("node:child_process");
const { existsSync } = require("node:fs");
const { delimiter, join } = require("node:path");

const ROOT = join(__dirname, "../../..");

/** Takes each command with the Debian package that has it. */
function requireTools(packages) {
  const folders = process.env.PATH.split(delimiter);
  const missing = Object.keys(packages).filter((tool) => !folders.some((folder) => existsSync(join(folder, tool))));
  if (missing.length === 0) return;
  const names = [...new Set(missing.map((tool) => packages[tool]))].join(" ");
  const error = new Error(`The kernel tests need Debian 12 and more of its packages: apt-get install ${names}`);
  throw Object.assign(error, { stack: error.message });
}

/** What a command prints. Its complaints are shown only if it fails. */
function run(command, args, options = {}) {
  const { error, status, stdout, stderr } = spawnSync(command, args, {
    encoding: "utf8",
    maxBuffer: Infinity,
    ...options,
  });
  if (error) throw error;
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} failed:\n${stdout ?? ""}${stderr}`);
  return stdout;
}

module.exports = { ROOT, requireTools, run };
