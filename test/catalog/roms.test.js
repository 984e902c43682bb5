const assert = require("node:assert/strict");
const { createHash } = require("node:crypto");
const { parseRomFile } = require("../../dist/lib/catalog/rom-file");
const { romNamed } = require("../../dist/lib/catalog/roms");

// As MAME lists them.
const SHA1 = {
  "0A": "65cf075a988cdcbb316b9afdd0529b374a1a65ec",
  A00: "2d4f9cf5ff81f20d2f4e4640f5b8a697a3781eef",
  A02: "db8f59573c81933cfc9d3232d419406f0896e60b",
};

describe("ROMs", () => {
  for (const [name, sha1] of Object.entries(SHA1)) {
    it(`${name} has the published checksum`, () => {
      assert.equal(createHash("sha1").update(romNamed(name).dots).digest("hex"), sha1);
    });
  }

  it("reads a glyph on one line as it reads a band", () => {
    const band = parseRomFile("0x41 U+0041 0x42 -\n.@@@. @....\n@...@ ....@\n", "band");
    assert.deepEqual(parseRomFile("# note\r\n0x41 U+0041 0E 11\r\n0x42 - 10 01", "lines"), band);
    assert.deepEqual([...band.dots.subarray(0x410, 0x413)], [14, 17, 0]);
  });

  for (const [text, message] of [
    ["", /has no glyphs/],
    ["hello", /line 1: expected a code/],
    ["0x05 -", /CGRAM code/],
    ["0x41 -\n0x41 -", /line 2: "0x41" is given twice/],
    ["0x41 A", /write it as U\+0041/],
    ["0x41 - 0x42 -\n.....", /a row for each of 2 glyphs/],
    ["0x41 -\n3F", /"3F" is no row/],
  ]) {
    it(`refuses ${JSON.stringify(text)}`, () => assert.throws(() => parseRomFile(text, "mine.txt"), message));
  }
});
