const { mkdirSync, readdirSync, readFileSync, readlinkSync, renameSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { scratch } = require("./command");

let worlds = 0;

/** The test's side of mock-system.js. */
function mockWorld(initial = {}) {
  const folder = scratch(`world-${worlds++}`);
  const systemModule = join(folder, "system.js");
  mkdirSync(folder);
  writeFileSync(
    systemModule,
    `module.exports = require(${JSON.stringify(require.resolve("./mock-system"))}).mockIn(__dirname);`,
  );
  const set = (world) => {
    writeFileSync(join(folder, "world.part"), JSON.stringify(world));
    renameSync(join(folder, "world.part"), join(folder, "world.json"));
  };
  const isDevice = (fd) => {
    try {
      return readlinkSync(`/proc/self/fd/${fd}`) === join(folder, "device");
    } catch {
      return false;
    }
  };
  set(initial);
  return {
    systemModule,
    set,
    /** As it was when a device was last closed. */
    seen: () => JSON.parse(readFileSync(join(folder, "seen.json"), "utf8")),
    openDevices: () => readdirSync("/proc/self/fd").filter(isDevice).length,
  };
}

module.exports = { mockWorld };
