const assert = require("node:assert/strict");
const fc = require("fast-check");
const fixture = require("../fixtures/flow-format-1.json");
const { helper, load } = require("../support/flows");

const KINDS = ["init", "write", "glyph", "read", "control"];
/** What the language says, where a message of ours should have. */
const ACCIDENT =
  /TypeError|RangeError|Cannot (?:read|convert)|is not (?:a function|iterable)|Invalid (?:array|count|string)|no entry/;

const settingsOf = (kind) => {
  const node = fixture.find(({ type }) => type === `hd44780-${kind}`);
  return Object.entries(node).filter(([name]) => !["id", "type", "z", "x", "y", "wires", "display"].includes(name));
};
const circular = {};
circular.self = circular;

// "hardware" is not among these, and must not be: it would reach this computer's own devices.
const value = fc.oneof(
  fc.anything({
    withBigInt: true,
    withDate: true,
    withTypedArray: true,
    withMap: true,
    withNullPrototype: true,
    withSparseArray: true,
    withUnicodeString: true,
    maxDepth: 2,
  }),
  fc.integer({ min: -1, max: 41 }),
  fc.constantFrom(
    ..."bar sparkline big scroll wrap prefix on off clear data instruction position page rotate remove-page entry-mode shift-display ram svg 40x4 8x1 mcp23017 5x10 jsonata json date flow __proto__ constructor 1e308 {heart}".split(
      " ",
    ),
  ),
  fc.constantFrom(
    circular,
    Buffer.from("ä"),
    Symbol("s"),
    () => {},
    { msgs: [null, { pos: 9, msg: {} }] },
    [{ text: [1] }],
    [1, 2, 3, 4, 5, 6, 7],
    Object.create(null),
  ),
);

/** Mostly good values and a few arbitrary ones, so that the work gets past the first check. */
const mixed = (entries, wild = value) =>
  fc
    .tuple(
      fc.subarray(entries, { maxLength: Math.min(3, entries.length) }),
      fc.array(fc.tuple(fc.constantFrom(...entries.map(([name]) => name)), wild), { maxLength: 3 }),
    )
    .map((lists) => Object.fromEntries(lists.flat()));

function requireClear({ error }) {
  if (error) assert.doesNotMatch(error.message, ACCIDENT);
}

describe("every node", () => {
  afterEach(() => helper.unload());

  for (const kind of KINDS) {
    it(`${kind} answers any message with a result or a clear error, once`, async () => {
      const { send, state, outcomes } = await load({ node: { type: kind } }, { geometry: "20x4" });
      const message = fc.tuple(mixed([...settingsOf(kind), ["topic", "line1"], ["action", "on"]]), value);
      await fc.assert(
        fc.asyncProperty(message, async ([msg, payload]) => requireClear(await send("node", { payload, ...msg }))),
        { numRuns: 600 },
      );
      await state();
      assert.deepEqual([outcomes.length, new Set(outcomes).size], [600, 600]);
    });
  }

  it("answers with a result or a clear error, whatever was saved in it and in its display", async function () {
    this.timeout(120_000);
    const inFile = fc.oneof(
      fc.jsonValue({ maxDepth: 2 }),
      value.filter((each) => typeof each === "string" || Number.isInteger(each)),
    );
    const nodes = fc.record(
      Object.fromEntries(
        KINDS.map((kind) => [kind, mixed(settingsOf(kind), inFile).map((saved) => ({ ...saved, type: kind }))]),
      ),
    );
    const property = fc.asyncProperty(nodes, mixed(settingsOf("display"), inFile), async (saved, display) => {
      const { send } = await load(...JSON.parse(JSON.stringify([saved, display])));
      try {
        for (const kind of KINDS) requireClear(await send(kind, { payload: "1" }));
      } finally {
        await helper.unload();
      }
    });
    await fc.assert(property, { numRuns: 200 });
  });
});
