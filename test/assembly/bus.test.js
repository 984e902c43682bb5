const assert = require("node:assert/strict");
const { createEmulator, Pin } = require("../..");
const { Pins } = require("../support/pins");

const { RS, RW, E } = Pin;
const A = RS | 0x41;
const STRICT = { module: "MI4004F-W" };
const fourBit = (settings) => new Pins(settings).run(0x28, 0x28, 0x0c);

// Each drives the pins with one time set to `ns`; `limitNs` is the figure in the module's sheet.
const TIMES = [
  ["enable-high", STRICT, 450, (pins, ns) => pins.strobe(A, { highNs: ns })],
  ["enable-high", {}, 140, (pins, ns) => pins.strobe(A, { highNs: ns })],
  [
    "enable-cycle",
    {},
    1200,
    (pins, ns) =>
      pins
        .after(0, RW)
        .after(9, RW | E)
        .after(500, RW)
        .after(ns - 500, RW | E),
  ],
  [
    "enable-low",
    STRICT,
    450,
    (pins, ns) =>
      pins
        .after(0, RW)
        .after(999, RW | E)
        .after(999, RW)
        .after(ns, RW | E),
  ],
  ["address-setup", STRICT, 140, (pins, ns) => pins.strobe(A, { setupNs: ns })],
  [
    "address-hold",
    {},
    10,
    (pins, ns) =>
      pins
        .after(0, A | E)
        .after(999, A)
        .after(ns, 0x41),
  ],
  [
    "data-setup",
    STRICT,
    195,
    (pins, ns) =>
      pins
        .after(0, RS)
        .after(999, RS | E)
        .after(999, A | E)
        .after(ns, A),
  ],
  [
    "data-hold",
    { module: "MGD1602A-NSW-BBS-01" },
    20,
    (pins, ns) =>
      pins
        .after(0, A)
        .after(99, A | E)
        .after(999, A)
        .after(ns, RS),
  ],
  ["busy", {}, 37_000, (pins, ns) => [pins.strobe(A, { holdNs: ns - 2000 }), pins.strobe(A)]],
  ["busy", { oscillator: 190 }, 2_160_000, (pins, ns) => [pins.strobe(1, { holdNs: ns - 2000 }), pins.strobe(A)]],
  ["busy", { oscillator: 350 }, 28_543, (pins, ns) => [pins.strobe(A, { holdNs: ns - 2000 }), pins.strobe(A)]],
  ["power-on", { fromPowerOn: true }, 40e6, (pins, ns) => pins.wait(ns - 3000).strobe(0x30)],
  ["power-on", { ...STRICT, fromPowerOn: true }, 15e6, (pins, ns) => pins.wait(ns - 3000).strobe(0x30)],
  [
    "status-delay",
    { module: "MI1602K1" },
    80_000,
    (pins, ns) => [pins.strobe(A, { holdNs: ns - 1000 }), pins.strobe(RW)],
  ],
  [
    "busy-settle",
    { module: "LT-1602F-801" },
    44_852,
    (pins, ns) => [pins.strobe(A, { holdNs: ns - 2000 }), pins.strobe(A)],
  ],
];

describe("the pin bus", () => {
  for (const [rule, settings, limitNs, drive] of TIMES) {
    it(`finds ${rule} just under ${limitNs} ns, and not at it, with ${JSON.stringify(settings)}`, () => {
      const [broken, met] = [new Pins(settings), new Pins(settings)];
      drive(broken, limitNs - 1);
      drive(met, limitNs);
      assert.deepEqual([broken.rules, met.rules], [[rule], []]);
    });
  }

  it("counts a write whose pulse was too short, and names the byte, the time and the limit", () => {
    const pins = fourBit();
    pins.strobe(RS | 0x40, { highNs: 100 });
    pins.strobe(RS | 0x10, { highNs: 120 });
    const { text, findings } = pins.state;
    assert.equal(text[0][0], "A");
    assert.equal(findings[0].count, 2);
    assert.match(findings[0].message, /write 0x41 'A' to DDRAM 0x00.*100 ns.*140 ns/);
  });

  it("loses a strobe while busy, and keeps the nibble phase", () => {
    const pins = fourBit();
    pins.send(A, 0);
    pins.strobe(RS | 0x70);
    assert.equal(pins.wait(1e5).run("B").state.text[0].trimEnd(), "AB");
    assert.deepEqual(pins.rules, ["busy"]);
  });

  it("answers a status read while busy, and stays busy", () => {
    const pins = fourBit();
    pins.send(0x01, 0);
    assert.deepEqual([pins.send(RW, 1e6), pins.send(RW, 6e5), pins.send(RW)], [0x80, 0x80, 0x00]);
    assert.deepEqual(pins.rules, []);
  });

  it("is busy during the power-on reset, and loses what is written then", () => {
    const pins = new Pins({ fromPowerOn: true });
    assert.equal(pins.send(RW, 0), 0x80);
    assert.equal(pins.run(0x0c).state.display, false);
  });

  it("latches the level from before a change at the very time that E falls, in either order", () => {
    for (const order of [[0x42], [E | 0x42, 0x42]]) {
      const pins = new Pins()
        .after(0, A)
        .after(999, A | E)
        .wait(999);
      for (const step of order) pins.after(0, step);
      assert.equal(pins.state.codes[0][0], 0x41);
      assert.deepEqual(pins.rules, ["address-hold", "data-hold"]);
    }
  });

  it("finds RS changing while E is high", () => {
    assert.deepEqual(
      new Pins()
        .after(0, 0x41 | E)
        .after(500, A | E)
        .after(500, A).rules,
      ["address-setup"],
    );
  });

  it("takes RS from the second nibble when it changes between them", () => {
    const pins = fourBit();
    pins.strobe(0x40);
    pins.strobe(RS | 0x10);
    assert.deepEqual([pins.state.codes[0][0], pins.rules], [0x41, ["nibble-phase"]]);
  });

  it("finds an address just past a line, and none at its end", () => {
    assert.deepEqual([fourBit().run(0xa8).rules, fourBit().run(0xa7).rules], [["invalid-address"], []]);
  });

  it("reads unwired data lines as 1", () => {
    const pins = new Pins({ dataLines: 4 });
    pins.strobe(RS | 0x40);
    assert.equal(pins.state.codes[0][0], 0x4f);
  });

  it("finds nothing in the edge that a backpack makes at power-on", () => {
    const emulator = createEmulator({ ...STRICT, fromPowerOn: true });
    emulator.setPins(0xffff, 0);
    emulator.setPins(0, 1e6);
    assert.deepEqual(emulator.state().findings, []);
  });

  it("keeps time to the nanosecond after a year", () => {
    const year = 366n * 86_400n * 1_000_000_000n;
    const pins = new Pins().wait(year);
    pins.strobe(A, { holdNs: 36_999 });
    assert.equal(pins.emulator.transfer(RW), 0x81);
    assert.equal(pins.wait(1).emulator.transfer(RW), 0x01);
    assert.equal(pins.emulator.nowNs, year + 40_000n);
  });

  it("takes a batch as it takes single changes, and refuses time that runs backwards", () => {
    const events = Array.from({ length: 5000 }, (_, index) => [
      [40_000, RS | (index & 0xff) | E],
      [500, RS | (index & 0xff)],
    ]).flat();
    const [batched, single] = [createEmulator(), new Pins()];
    batched.advance(1000);
    batched.feedPins(Uint32Array.from(events.flat()));
    for (const [ns, pins] of events) single.after(ns, pins);
    assert.deepEqual(batched.state(), single.state);
    assert.equal(batched.state().address, 5000 % 80);
    assert.throws(() => batched.setPins(0, 5), /atNs 5 is not allowed/);
  });
});
