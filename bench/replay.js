// The command itself, with its start, on traces of a 4-bit bus that have only changes in them.
const assert = require("node:assert/strict");
const { appendFileSync, rmSync, statSync } = require("node:fs");
const { stateOf } = require("../test/support/command");
const { FOUR_WIRES, saved, Script, toVcd, vcdBody } = require("../test/support/traces");
const { interleave, ratiosOf, show, spreadOf } = require("./measure");

function traceOf(megabytes) {
  const script = new Script().initialise();
  const file = saved(toVcd(script.changes, FOUR_WIRES));
  while (statSync(file).size < megabytes * 1e6) {
    script.changes = [];
    for (let count = 0; count < 100; count++) script.send(0x80, `Hello, world ${count}`);
    appendFileSync(file, vcdBody(script.changes, FOUR_WIRES));
  }
  return file;
}

module.exports = async function replay() {
  const files = { small: traceOf(10), large: traceOf(100) };
  const rateOn = (file) => async () => {
    const startMs = performance.now();
    const { text, findings } = await stateOf(["replay", file]);
    const rate = statSync(file).size / 1000 / (performance.now() - startMs);
    assert.deepEqual([text[0], findings], ["Hello, world 99 ", []]);
    return rate;
  };
  const { small, large } = await interleave({ small: rateOn(files.small), large: rateOn(files.large) }, 5, 1);
  for (const file of Object.values(files)) rmSync(file);
  return {
    title: "hd44780 replay",
    head: ["", "10 MB", "100 MB", "Ratio"],
    rows: [["MB of VCD a second", show(spreadOf(small)), show(spreadOf(large)), show(ratiosOf(large, small))]],
  };
};
