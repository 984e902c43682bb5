// The core on a 20x4, through the public API, with the copying in and out of its memory.
const assert = require("node:assert/strict");
const { createEmulator, Pin } = require("..");
const { romNamed } = require("../dist/lib/catalog/roms");
const { cellRows } = require("../test/support/pins");
const { plainModel, ROW_STARTS, vrEmuLcd } = require("./baselines");
const { interleave, rateOf, ratiosOf, show, spreadOf } = require("./measure");

const ROWS_A_BATCH = 400;
const FRAMES_A_CALL = 50;
/** Drawn alike by every ROM in the race. */
const LETTERS = Buffer.from("BCEFHKLNOPRTUVXZ0123456");
const SET_UP = Uint16Array.of(0x38, 0x0c, 0x06);

/** One address and twenty data bytes, again and again. Each `turn` ends on another screen. */
function wordsOf(turn) {
  const rows = Array.from({ length: ROWS_A_BATCH }, (_, row) => [
    0x80 | ROW_STARTS[row % 4],
    ...Array.from({ length: 20 }, (_, column) => Pin.RS | LETTERS[(turn + 7 * row + column) % LETTERS.length]),
  ]);
  return Uint16Array.from(rows.flat());
}

/** The same on a 4-bit bus. Each nibble is the lines, E up and E down; a step that would change nothing is left out. */
function eventsOf(words) {
  const events = [];
  let [before, waitNs] = [-1, 0];
  for (const word of words) {
    for (const lines of [word & 0x1f0, (word & Pin.RS) | ((word << 4) & 0xf0)]) {
      if (lines !== before) events.push(500, lines);
      events.push(waitNs + 700, lines | Pin.E, 600, lines);
      [before, waitNs] = [lines, 0];
    }
    waitNs = 62_000;
  }
  events[0] = 62_000;
  return Uint32Array.from(events);
}

function requireScreen(rowsAt, words) {
  const { dots } = romNamed("0A");
  const codes = words.slice(-84).filter((word) => word & Pin.RS);
  codes.forEach((code, cell) =>
    assert.deepEqual(rowsAt(cell), [...dots.subarray(16 * (code & 0xff), 16 * (code & 0xff) + 8)]),
  );
}

function ours(dataLines) {
  const emulator = createEmulator({ geometry: "20x4", dataLines });
  const options = { into: emulator.dots() };
  return {
    emulator,
    feed: (words) => emulator.feedBytes(words),
    draw: () => emulator.dots(options),
    rowsAt: (cell) => cellRows(options.into, cell),
  };
}

module.exports = async function core({ vremulcd }) {
  const baseline = vremulcd ? vrEmuLcd(vremulcd) : plainModel();
  const [byBytes, byPins] = [ours(8), ours(4)];
  for (const contestant of [baseline, byBytes, byPins]) contestant.feed(SET_UP);
  byPins.emulator.transfer(0x28);
  let turn = 0;

  const bytes = (contestant) => () => {
    const words = wordsOf(turn++);
    const work = () => (contestant.feed(words), words.length);
    return rateOf({ work, verify: () => (contestant.draw(), requireScreen(contestant.rowsAt, words)) });
  };
  const frames = (contestant) => () => {
    const words = wordsOf(turn++);
    contestant.feed(words);
    const work = () => {
      for (let frame = 0; frame < FRAMES_A_CALL; frame++) contestant.draw();
      return FRAMES_A_CALL;
    };
    return rateOf({ work, verify: () => requireScreen(contestant.rowsAt, words) });
  };
  const pinEvents = () => {
    const words = wordsOf(turn++);
    const events = eventsOf(words);
    const verify = () => {
      byPins.draw();
      requireScreen(byPins.rowsAt, words);
      assert.deepEqual(byPins.emulator.state().findings, []);
    };
    return rateOf({ work: () => (byPins.emulator.feedPins(events), events.length / 2), verify });
  };

  const rates = await interleave(
    {
      bytes: bytes(byBytes),
      theirBytes: bytes(baseline),
      pinEvents,
      frames: frames(byBytes),
      theirFrames: frames(baseline),
    },
    21,
    5,
  );
  const races = { bytes: "theirBytes", pinEvents: "theirBytes", frames: "theirFrames" };
  const ratios = Object.entries(races).map(([work, theirs]) => [work, ratiosOf(rates[work], rates[theirs])]);
  return {
    title: `The core, against ${baseline.name}`,
    head: ["Work", "Ours, millions a second", "Theirs", "Ratio"],
    rows: ratios.map(([work, ratio]) => [
      work,
      show(spreadOf(rates[work]), 1e6),
      show(spreadOf(rates[races[work]]), 1e6),
      show(ratio),
    ]),
    summary: {
      baseline: baseline.name,
      ratios: Object.fromEntries(ratios.map(([work, { median }]) => [work, median])),
    },
  };
};
