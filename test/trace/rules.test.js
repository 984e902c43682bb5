const assert = require("node:assert/strict");
const { Pin } = require("../..");
const { FOUR_WIRES, replayed, Script, toCsv, toVcd } = require("../support/traces");

const { RS, RW, E } = Pin;
const A = RS | 0x41;
const ready = () => new Script(false).initialise();
const run = (script, settings, options) => replayed(toVcd(script.changes, script.wires, options), settings);
const SLOW_BUS = { module: "MGD1602A-NSW-BBS-01" };

describe("replay's rules", () => {
  // Each makes a trace that just meets its rule when `by` is 0, and breaks it when `by` is 1.
  for (const [rule, make, message, settings] of [
    [
      "busy",
      (by) =>
        ready()
          .strobe(A)
          .wait(34_000 - by)
          .strobe(A),
      /"write 0x41 'A' to DDRAM 0x01": it came 36.999 µs .* busy for 37 µs/,
    ],
    [
      "power-on",
      (by) => new Script(false).wait(40e6 - 4000 - by).initialise(),
      /on for 40 ms.* needs 40 ms/,
      { fromPowerOn: true },
    ],
    ["enable-high", (by) => ready().strobe(A, { highNs: 140 - by }), /high for 139 ns.* needs 140 ns\. Keep E/],
    [
      "enable-low",
      (by) =>
        ready()
          .strobe(RW | 0xff)
          .set(450 - by, RW | 0xff | E)
          .set(1000, RW | 0xff),
      /449 ns/,
      { module: "MI4004F-W" },
    ],
    [
      "enable-cycle",
      (by) =>
        ready()
          .strobe(RW | 0xff)
          .set(200 - by, RW | 0xff | E)
          .set(1000, RW | 0xff),
      /1199 ns/,
    ],
    ["address-setup", (by) => ready().strobe(A, { setupNs: 40 - by }), /39 ns/, SLOW_BUS],
    [
      "address-hold",
      (by) =>
        ready()
          .strobe(A)
          .set(10 - by, 0x41),
      /9 ns/,
    ],
    [
      "data-setup",
      (by) =>
        ready()
          .set(1000, RS)
          .set(1000, RS | E)
          .set(1000, A | E)
          .set(40 - by, A),
      /39 ns/,
    ],
    [
      "data-hold",
      (by) =>
        ready()
          .strobe(A)
          .set(10 - by, RS),
      /9 ns/,
    ],
    ["invalid-address", (by) => ready().send(0xa7 + by), /"set DDRAM address 0x28"/],
    [
      "nibble-phase",
      (by) =>
        new Script()
          .initialise()
          .strobe(by ? 0x40 : RS | 0x40)
          .strobe(RS | 0x10),
      /half a byte/,
    ],
    ["stale-read", (by) => ready().send("A", ...(by ? [] : [0x81]), RS | RW | 0xff), /Set the address/],
    [
      "status-delay",
      (by) =>
        ready()
          .strobe(A)
          .wait(78_000 - by)
          .strobe(RW | 0xff),
      /needs 80 µs/,
      { module: "MI1602K1" },
    ],
    [
      "busy-settle",
      (by) =>
        ready()
          .strobe(A)
          .wait(41_852 - by)
          .strobe(A),
      /1851 ns/,
      { module: "LT-1602F-801" },
    ],
    [
      "not-initialised",
      (by) => new Script(false).wait(50e6).send(...(by ? [] : [0x38]), 0x0c, "A"),
      /no function set/,
      { fromPowerOn: true },
    ],
    ["not-initialised", (by) => ready().send(0x38 - 8 * by, "A"), /one line.* needs two lines/],
    ["display-off", (by) => ready().send("A", 0x0c - 4 * by), /display off.* left off/],
    [
      "text-in-cgram",
      (by) => ready().send(0x40, "\x1f\x0a\xff", ...(by ? [] : [0x80]), "Hi"),
      /"write 0x48 to CGRAM 0x03"/,
    ],
    ["undefined-glyph", (by) => ready().send(0x48, "\0".repeat(7 - by), 0x80, "\x09"), /code 0x09/],
    ["outside-window", (by) => ready().send("x".repeat(16 + by)), /DDRAM 0x10": no cell of a 16x2/],
    [
      "bus-contention",
      (by) =>
        ready()
          .send("A", 0x85)
          .strobe(RW | (0x05 + by)),
      /host still drove/,
    ],
  ]) {
    it(`${rule}: ${message.source.replaceAll("\\", "")}`, async () => {
      assert.deepEqual((await run(make(0), settings)).rules, []);
      const { rules, findings } = await run(make(1), settings);
      assert.deepEqual(rules, [rule]);
      assert.match(findings[0].message, /^At [\d.]+ .?s, "/);
      assert.match(findings[0].message, message);
    });
  }

  it("init-too-fast: a function set is lost", async () => {
    const rulesAfter = async (ns) =>
      (
        await run(
          new Script(false)
            .strobe(0x38)
            .wait(ns - 3000)
            .send(0x38, 0x0c),
        )
      ).rules;
    assert.deepEqual([await rulesAfter(37_000), await rulesAfter(36_999)], [[], ["busy", "init-too-fast"]]);
  });

  it("bus-contention: an x on the bus, or both controllers read at once", async () => {
    const { changes } = new Script().initialise().send(RW | 0xff);
    const clean = toVcd(changes, FOUR_WIRES);
    assert.deepEqual((await replayed(clean.replace(/1\*\n(?=#\d+\n0\*\n#\d+\n$)/, "$&x+\n"))).rules, [
      "bus-contention",
    ]);
    const both = new Script().initialise().strobe(RW | 0xff, { enable: E | Pin.E2 });
    assert.deepEqual((await replayed(toVcd(both.changes, { ...FOUR_WIRES, E2: Pin.E2 }), { geometry: "40x4" })).rules, [
      "bus-contention",
    ]);
  });

  it("names the cause of a screen that is blank", async () => {
    assert.deepEqual((await run(ready().send(0x40, "\0".repeat(8), "7"))).rules, ["text-in-cgram"]);
    assert.deepEqual((await run(ready().send(0x07, "Hello"))).rules, ["outside-window"]);
    assert.deepEqual((await run(new Script(false).send(0x01, 0x38, "Hello"))).rules, ["display-off"]);
  });

  it("doubts the wires and the sample rate before the driver", async () => {
    const { changes } = new Script().initialise().send("Hello");
    const reversed = await replayed(toVcd(changes, { ...FOUR_WIRES, D4: 128, D5: 64, D6: 32, D7: 16 }), {
      fromPowerOn: true,
    });
    assert.match(reversed.warnings.join(), /0xC where 0x3 belongs.* reversed/);
    const missed = await replayed(
      toVcd(changes.toSpliced(-14, 2).concat(new Script().wait(1e9).send(0xc0, "x").changes.slice(1)), FOUR_WIRES, {
        timescale: "1 us",
        tickNs: 1000,
      }),
    );
    assert.match(missed.warnings.join(), /one sample wide/);
  });

  it("does not blame text that a shift may have shown", async () => {
    assert.deepEqual((await run(ready().send("x".repeat(20), 0x18, 0x18, 0x02))).rules, []);
  });

  it("does not report a time that the sample rate cannot judge", async () => {
    const { changes, wires } = ready()
      .send("Hi")
      .set(1000, A)
      .set(1000, A | E)
      .set(1000, RS);
    const rulesOf = async (file) => (await replayed(file)).rules;
    assert.deepEqual(await rulesOf(toVcd(changes, wires)), ["data-hold"]);
    assert.deepEqual(await rulesOf(toVcd(changes, wires, { timescale: "1 us", tickNs: 1000 })), []);
    assert.deepEqual(
      await rulesOf(toVcd(changes, wires, { header: "$comment Acquisition with 8/8 channels at 1 MHz $end\n" })),
      [],
    );
    assert.deepEqual(await rulesOf(toVcd(changes, wires, { header: "$version Saleae Logic $end\n" })), []);
    assert.deepEqual(await rulesOf(toCsv(changes, wires)), []);
  });

  it("gives the slowest oscillator at which nothing is lost, and none for a driver that polls", async () => {
    const hasty = ready().strobe(A).wait(37_000).strobe(A);
    assert.equal((await run(hasty)).slowestOscillatorKhz, 250);
    assert.deepEqual(
      [(await run(hasty, { oscillator: 250 })).rules, (await run(hasty, { oscillator: 249 })).rules],
      [[], ["busy"]],
    );
    assert.equal((await run(hasty, { oscillator: 190 })).slowestOscillatorKhz, 250);
    assert.equal(
      (
        await run(
          new Script(false)
            .strobe(0x38)
            .strobe(RW | 0xff)
            .wait(35_000)
            .strobe(0x0c),
        )
      ).slowestOscillatorKhz,
      null,
    );
  });
});
