// Batches take short cuts through the core. They must leave exactly what single calls leave.
const assert = require("node:assert/strict");
const fc = require("fast-check");
const { createEmulator, Pin } = require("../..");

const settings = fc.oneof(
  fc.record({
    module: fc.constantFrom("generic", "MI4004F-W", "LT-1602F-801", "MGD1602A-NSW-BBS-01"),
    dataLines: fc.constantFrom(4, 8),
  }),
  fc.constant({ fromPowerOn: true }),
);
const many = (item) => fc.array(item, { maxLength: 40, size: "max" }).map((groups) => groups.flat());

function requireSame(batches, inOne, singly) {
  const property = fc.property(settings, fc.array(batches, { minLength: 2, maxLength: 2 }), (chosen, parts) => {
    const [batched, single] = [createEmulator(chosen), createEmulator(chosen)];
    for (const part of parts) {
      inOne(batched, part);
      singly(single, part, chosen);
      assert.deepEqual(batched.snapshot(), single.snapshot());
    }
  });
  fc.assert(property, { numRuns: 1000 });
}

describe("a batch", () => {
  it("of pin events is checked and carried out as the events are one by one", () => {
    const limits = [10, 20, 40, 60, 140, 195, 220, 450, 500, 600, 1000, 1200, 37_000, 43_000];
    const delay = fc.oneof(
      fc.constantFrom(0, 2000, 70_000, 3e6, 40e6),
      fc.constantFrom(...limits.flatMap((ns) => [ns - 1, ns])),
    );
    const lines = fc
      .tuple(fc.oneof(fc.nat(255), fc.constantFrom(0x30, 0x28)), fc.constantFrom(0, 0, Pin.RS, Pin.RS, Pin.RW))
      .map(([a, b]) => a | b);
    const strobe = fc
      .tuple(lines, fc.constantFrom(Pin.E, Pin.E, Pin.E2, Pin.E | Pin.E2), delay, delay, delay, fc.boolean())
      .map(([pins, enable, first, second, third, setsLinesFirst]) => [
        ...(setsLinesFirst ? [first, pins] : []),
        second,
        pins | enable,
        third,
        pins,
      ]);
    requireSame(
      many(fc.oneof({ arbitrary: strobe, weight: 9 }, { arbitrary: fc.tuple(delay, fc.nat(0x1fff)), weight: 1 })),
      (emulator, events) => emulator.feedPins(Uint32Array.from(events)),
      (emulator, events) =>
        events.forEach(
          (pins, index) => index % 2 && emulator.setPins(pins, Number(emulator.nowNs) + events[index - 1]),
        ),
    );
  });

  it("of bytes is carried out as the bytes are one by one", () => {
    const run = fc
      .tuple(fc.array(fc.nat(255), { maxLength: 50, size: "max" }), fc.constantFrom(0, Pin.E, Pin.E2, Pin.E | Pin.E2))
      .map(([bytes, enables]) => bytes.map((byte) => Pin.RS | enables | byte));
    requireSame(
      many(fc.oneof(run, fc.tuple(fc.oneof(fc.nat(0x3ff), fc.nat(63))))),
      (emulator, words) => emulator.feedBytes(Uint16Array.from(words)),
      (emulator, words, { module }) => {
        for (const word of words)
          if (module === "MI4004F-W" || (word & (Pin.E | Pin.E2)) !== Pin.E2) emulator.transfer(word);
      },
    );
  });
});
