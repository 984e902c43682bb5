// Times on the emulator's clock, which are the same on every computer.
const assert = require("node:assert/strict");
const { open } = require("../test/support/display");
const { rounded } = require("./measure");

const screenOf = (columns, letter) => new Array(4).fill(letter.repeat(columns));

async function costOf(settings, before, after) {
  const display = await open({ geometry: "20x4", oscillator: 190, ...settings });
  await display.write(before);
  const startNs = display.emulator.nowNs;
  const { length } = await display.operations(() => display.write(after));
  const ms = Number(display.emulator.nowNs - startNs) / 1e6;
  assert.deepEqual([await display.text(), display.emulator.findings()], [after, []]);
  await display.close();
  return { ms, operations: length };
}

module.exports = async function driver() {
  const [a, b] = [screenOf(20, "a"), screenOf(20, "b")];
  const reading = (digit) => a.with(1, `Temp 21.${digit} C`);
  const cases = [
    ["Repaint 20x4, GPIO", await costOf({}, a, b)],
    ["Repaint 20x4, PCF8574 at 100 kHz", await costOf({ wiring: "pcf8574" }, a, b)],
    ["Repaint 40x4, GPIO", await costOf({ geometry: "40x4" }, screenOf(40, "a"), screenOf(40, "b"))],
    ["The screen again with one digit changed", await costOf({}, reading(4), reading(5))],
    ["The screen again, unchanged", await costOf({}, a, a)],
  ];
  return {
    title: "The driver, modelled, with safe timing",
    head: ["Update", "ms", "Operations"],
    rows: cases.map(([update, { ms, operations }]) => [update, rounded(ms), operations]),
  };
};
