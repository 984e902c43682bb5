const assert = require("node:assert/strict");
const { readFileSync } = require("node:fs");
const { PNG } = require("pngjs");
const { hd44780, scratch, stateOf } = require("../support/command");

describe("hd44780 show", () => {
  it("prints the last text in a frame", async () => {
    const { stdout } = await hd44780(["show", "--geometry", "8x2", "first text", "-5 C"]);
    assert.match(stdout, /^┌────────┐\n│-5 C {4}│\n│ {8}│\n└────────┘\n/);
  });

  it("prints the design's state with --json, and reads standard input", async () => {
    const state = await stateOf(["show", "-"], "a\nb\n");
    const fields = "geometry codes cgram address display cursor blink controllers backlight text findings";
    assert.deepEqual(Object.keys(state), fields.split(" "));
    assert.deepEqual(
      state.text.map((row) => row.trimEnd()),
      ["a", "b"],
    );
  });

  for (const [flags, wires] of [
    [[], "RS RW E D4 D5 D6 D7"],
    [["--module", "MI4004F-W", "--wiring", "gpio8"], "RS RW E1 E2 D0 D1 D2 D3 D4 D5 D6 D7"],
  ]) {
    it(`saves ${wires} as a trace that replays to the same state`, async () => {
      const file = scratch("show.vcd");
      const shown = await stateOf(["show", ...flags, "--vcd", file, "one\ntwo\nthree"]);
      assert.equal(
        Array.from(readFileSync(file, "utf8").matchAll(/wire 1 . (\w+)/g), (match) => match[1]).join(" "),
        wires,
      );
      const { slowestOscillatorKhz, assumed, ...state } = await stateOf([
        "replay",
        ...flags,
        "--from-power-on",
        "--strict",
        file,
      ]);
      assert.deepEqual([state, assumed, slowestOscillatorKhz < 190], [shown, [], true]);
    });
  }

  it("saves pictures, in which text stays text", async () => {
    await hd44780(["show", "--svg", scratch("a.svg"), "--png", scratch("a.png"), '"><script>']);
    assert.match(readFileSync(scratch("a.svg"), "utf8"), /^<svg [^<>]*aria-label="&#34;&#62;&#60;script&#62; /);
    const { width, height } = PNG.sync.read(readFileSync(scratch("a.png")));
    assert.deepEqual([width, height], [802, 360]);
  });

  for (const [args, status, message] of [
    [[], 2, /no command/],
    [["paint"], 2, /"paint" is no command/],
    [["show"], 2, /needs a TEXT/],
    [["show", "--size", "3", "x"], 2, /--size/],
    [["show", "--geometry", "3x3", "x"], 2, /geometry "3x3"/],
    [["show", "x".repeat(65_537)], 1, /at most 65536 bytes/],
    [["replay"], 2, /one FILE/],
    [["replay", "no-such-file.vcd"], 1, /no such file/],
    [["replay", __filename], 1, /cannot replay/],
  ]) {
    it(`exits with ${status} and one line for ${args.join(" ").slice(0, 30) || "no arguments"}`, async () => {
      const result = await hd44780(args);
      assert.deepEqual([result.status, result.stdout, result.stderr.split("\n").length], [status, "", 2]);
      assert.match(result.stderr, message);
    });
  }
});
