const assert = require("node:assert/strict");
const { readdirSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { hd44780, stateOf } = require("../support/command");
const { replayed } = require("../support/traces");

const DRIVERS = join(__dirname, "../fixtures/traces");
const CAPTURES = process.env.HD44780_CAPTURES;
const FIELDS = ["geometry", "codes", "cgram", "address", "display", "cursor", "blink", "controllers"];

/** `actual`, with a null wherever `expected` has one. */
function known(expected, actual) {
  if (expected === null || typeof expected !== "object") return expected === null ? null : actual;
  const entries = Object.keys(expected).map((key) => [key, known(expected[key], actual[key])]);
  return Array.isArray(expected) ? entries.map(([, value]) => value) : Object.fromEntries(entries);
}

function replaysAll(folder, endings, flags) {
  for (const file of readdirSync(folder).filter((name) => endings.test(name))) {
    it(`replays ${file}`, async () => {
      const labels = JSON.parse(readFileSync(join(folder, file.replace(endings, ".json")), "utf8"));
      const expected = Object.fromEntries(Object.entries(labels).filter(([field]) => FIELDS.includes(field)));
      const state = await stateOf(["replay", ...flags, "--geometry", labels.geometry, join(folder, file)]);
      assert.deepEqual(known(expected, state), expected);
      assert.equal(
        state.findings.some(({ rule }) => rule === "busy"),
        labels.timing.early_at_270_khz > 0,
      );
    });
  }
}

describe("hd44780 replay", () => {
  describe("of other people's drivers", () => replaysAll(DRIVERS, /\.vcd$/, ["--from-power-on"]));

  describe("of real modules", () => {
    if (CAPTURES) replaysAll(CAPTURES, /\.(?:vcd|sr)$/, []);
    else it("is skipped, because HD44780_CAPTURES names no folder");
  });

  it("takes a second enable line to mean a 40x4", async () => {
    assert.equal((await stateOf(["replay", join(DRIVERS, "liquidcrystalfast-40x4-text.vcd")])).geometry, "40x4");
  });

  it("finds the initialisation of every driver by itself", async () => {
    for (const file of readdirSync(DRIVERS).filter((name) => name.endsWith(".vcd"))) {
      assert.deepEqual((await replayed(readFileSync(join(DRIVERS, file)))).assumed, [], file);
    }
  });

  it("lists the instructions with --log, stops with --at, and says when a driver is lucky", async () => {
    const file = join(DRIVERS, "liquidcrystal-4bit-16x2-text.vcd");
    const { stdout } = await hd44780(["replay", "--log", file]);
    assert.match(stdout, /\d ms {2}clear display\n[^]*only by luck.* 192 kHz/);
    const { log, text } = await stateOf(["replay", "--log", file]);
    const third = log.filter(({ operation }) => operation.startsWith("write"))[2];
    assert.equal(
      (await stateOf(["replay", "--at", `${third.atNs / 1000}us`, file])).text[0],
      text[0].slice(0, 3).padEnd(16),
    );
    assert.equal((await hd44780(["replay", "--at", "2", file])).status, 2);
  });

  it("fails on a finding only with --strict", async () => {
    const file = join(DRIVERS, "npm-lcd-16x2-overflow-80.vcd");
    const [lenient, strict] = await Promise.all([hd44780(["replay", file]), hd44780(["replay", "--strict", file])]);
    assert.deepEqual([lenient.status, strict.status], [0, 1]);
    assert.match(strict.stdout, /error busy/);
  });
});
