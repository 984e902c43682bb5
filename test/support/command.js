const { execFile } = require("node:child_process");
const { mkdtempSync, rmSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");

const COMMAND = join(__dirname, "../..", require("../../package.json").bin.hd44780);

function hd44780(args, input = "") {
  return new Promise((resolve) => {
    const child = execFile(process.execPath, [COMMAND, ...args], (error, stdout, stderr) => {
      resolve({ status: error?.code ?? 0, stdout, stderr });
    });
    child.stdin.on("error", () => {}).end(input);
  });
}

/** The state that a call prints with --json. */
async function stateOf(args, input) {
  const { status, stdout, stderr } = await hd44780([...args, "--json"], input);
  if (status !== 0) throw new Error(`exit ${status}: ${stderr}`);
  return JSON.parse(stdout);
}

let folder;

/** A path in a folder that goes when the tests end. */
function scratch(name) {
  if (!folder) {
    folder = mkdtempSync(join(tmpdir(), "hd44780-"));
    process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  }
  return join(folder, name);
}

module.exports = { hd44780, stateOf, scratch };
