// Keeps what is slow to fetch or build from one run to the next.
const { createHash } = require("node:crypto");
const { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { ROOT } = require("./host");

const CACHE = join(ROOT, "build/kernel");

/** The folder `name`, which `fill` makes afresh whenever it, or any of `inputs`, has changed. */
function cached(name, inputs, fill) {
  const folder = join(CACHE, name);
  const stamp = `${folder}.sha256`;
  const hash = createHash("sha256")
    .update(JSON.stringify([String(fill), inputs]))
    .digest("hex");
  if (existsSync(folder) && existsSync(stamp) && readFileSync(stamp, "utf8") === hash) return folder;
  for (const stale of [stamp, folder]) rmSync(stale, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  fill(folder);
  writeFileSync(stamp, hash);
  return folder;
}

module.exports = { cached };
