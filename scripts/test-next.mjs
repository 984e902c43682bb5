// Runs the node and browser tests on Node-RED 5 under Node 24. Both go in a folder of their own, since that package's
// `node` would otherwise shadow the real one in every npm script.
import { execSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";

const NODE = `node-${process.platform}-${process.arch}`;
const VERSIONS = { [NODE]: "24.21.0", "node-red": "5.0.7" };
const folder = resolve(`build/next-${Object.values(VERSIONS).join("-")}`);
const node = join(folder, "node_modules", NODE, "bin/node");

if (!existsSync(node)) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), JSON.stringify({ dependencies: VERSIONS }));
  execSync("npm install --ignore-scripts --no-audit --no-fund --loglevel=error", { cwd: folder, stdio: "inherit" });
}

const options = [
  "--no-config",
  "--require",
  "test/support/setup.js",
  "--reporter",
  "test/support/reporter.js",
  "--timeout",
  "30s",
];
const { status } = spawnSync(
  node,
  ["node_modules/mocha/bin/mocha.js", ...options, "test/{nodes,browser,examples}/*.test.js", ...process.argv.slice(2)],
  {
    stdio: "inherit",
    env: { ...process.env, HD44780_NODE_RED: join(folder, "node_modules/node-red/lib/red.js") },
  },
);
process.exitCode = status ?? 1;
