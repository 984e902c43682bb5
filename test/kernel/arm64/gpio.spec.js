const assert = require("node:assert/strict");
const { bootArm64 } = require("../rig/arm64");
const { assertShows, pinsSetting, replayGpio } = require("../rig/replay");

// The board's chip has eight lines, and line 3 is its power button.
const PINS = { rs: 0, e: 1, d4: 4, d5: 5, d6: 6, d7: 7 };

describe("the packed package under arm64 Node", () => {
  let guest;
  before(async () => (guest = await bootArm64()));
  after(() => guest?.stop());

  it("drives a 16x2 over GPIO", async () => {
    assert.equal(await guest.run("node --print process.arch"), "arm64\n");
    await guest.run(`hd44780 show --target hardware --chip gpiochip0 --pins ${pinsSetting(PINS)} 'Hello from\narm64'`);
    assertShows(replayGpio(guest.recording(), PINS, "16x2"), ["Hello from", "arm64"]);
  });
});
