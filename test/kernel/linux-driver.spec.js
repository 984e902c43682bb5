// A driver that we did not write checks the recorder and the emulator, which every other test here trusts.
const assert = require("node:assert/strict");
const { assertShows, DEFAULT_PINS, glyphAt, replayGpio } = require("./rig/replay");

describe("Linux's own hd44780 driver", () => {
  afterEach(function () {
    return this.guest.run("rmmod lcd_board hd44780 hd44780_common charlcd");
  });

  it("replays to the text, glyph and cursor that /dev/lcd was given", async function () {
    await this.guest.run("for name in charlcd hd44780_common hd44780 lcd_board; do insmod /modules/$name.ko; done");
    const defineGlyph1 = String.raw`\033[LG1000a1f1f0e040000;`;
    const showCursor = String.raw`\033[LC`;
    await this.guest.run(
      String.raw`printf '${defineGlyph1}\fLinux\nwrote\nthese four\nrows \001${showCursor}' >/dev/lcd`,
    );

    const state = replayGpio(await this.devices.recording(), DEFAULT_PINS, "20x4");
    assertShows(state, ["Linux", "wrote", "these four", "rows ▯"]);
    assert.deepEqual(glyphAt(state, 4, 6), [0x00, 0x0a, 0x1f, 0x1f, 0x0e, 0x04, 0x00, 0x00]);
    assert.deepEqual([state.cursor, state.address], [true, 0x5a]);
  });
});
