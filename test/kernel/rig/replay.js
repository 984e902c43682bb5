// Plays recorded traffic into a fresh emulator. The wiring is spelled out here, so that a wrong table in lib/ shows.
const assert = require("node:assert/strict");
const { createEmulator, Pin } = require("../../..");

const DEFAULT_PINS = { rs: 25, e: 24, d4: 23, d5: 17, d6: 18, d7: 22 };
const PCF8574_PINS = { rs: 0, rw: 1, e: 2, backlight: 3, d4: 4, d5: 5, d6: 6, d7: 7 };
const SIGNALS = {
  rs: Pin.RS,
  rw: Pin.RW,
  e: Pin.E,
  e2: Pin.E2,
  backlight: Pin.BACKLIGHT,
  ...Object.fromEntries(Array.from({ length: 8 }, (_, bit) => [`d${bit}`, 1 << bit])),
};

const pinWord = (pins, isHigh) =>
  Object.entries(pins).reduce((word, [signal, line]) => (isHigh(line) ? word | SIGNALS[signal] : word), 0);

/** The pins as the `pins` setting takes them. */
const pinsSetting = (pins) =>
  Object.entries(pins)
    .map((pair) => pair.join("="))
    .join(",");

function replayGpio(events, pins, geometry) {
  const emulator = createEmulator({ geometry, dataLines: "d0" in pins ? 8 : 4 });
  const levels = new Map();
  for (const { atNs, line, level } of events.filter((event) => "level" in event)) {
    levels.set(line, level);
    emulator.setPins(
      pinWord(pins, (wired) => levels.get(wired)),
      atNs,
    );
  }
  return emulator.state();
}

function replayBackpack(events, geometry) {
  const emulator = createEmulator({ geometry, dataLines: 4 });
  // A PCF8574 powers up with every pin high.
  for (const { atNs, port } of [{ atNs: 0, port: 0xff }, ...events.filter((event) => "port" in event)]) {
    emulator.setPins(
      pinWord(PCF8574_PINS, (bit) => (port >> bit) & 1),
      atNs,
    );
  }
  return emulator.state();
}

/** The display is on, shows exactly `rows`, and was driven within the datasheet. */
function assertShows({ text, display, findings }, rows) {
  assert.deepEqual(
    { rows: text.map((row) => row.trimEnd()), display, findings },
    { rows, display: true, findings: [] },
  );
}

/** The eight rows of the CGRAM glyph in a cell, counted from 1. */
function glyphAt({ codes, cgram }, row, column) {
  const code = codes[row - 1][column - 1];
  assert.ok(code < 16, `code ${code} is not in CGRAM`);
  return cgram.slice((code % 8) * 8, (code % 8) * 8 + 8);
}

module.exports = { DEFAULT_PINS, pinsSetting, replayGpio, replayBackpack, assertShows, glyphAt };
