const { existsSync } = require("node:fs");
const { delimiter, join } = require("node:path");

/** The path of the first of these commands that is installed. Debian keeps servers in /usr/sbin. */
function findTool(...names) {
  const folders = [...process.env.PATH.split(delimiter), "/usr/sbin"];
  return folders.flatMap((folder) => names.map((name) => join(folder, name))).find((file) => existsSync(file));
}

/** Like `it`. Without the tool the test is skipped and says so, but never in CI. */
function withTool(name, title, test) {
  return findTool(name) || process.env.CI ? it(title, test) : it(`${title} (skipped: there is no ${name} on PATH)`);
}

module.exports = { findTool, withTool };
