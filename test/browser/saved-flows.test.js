// The fixture stands for users' flows. It is never edited: a new format gets a new one, and this one must still pass.
const assert = require("node:assert/strict");
const flow = require("../fixtures/flow-format-1.json");
const { closeForm, describeInBrowser, openForm } = require("../support/browser");
const { shows, withProbes } = require("../support/probe");

const ours = flow.filter(({ type }) => type.startsWith("hd44780-"));

describeInBrowser("a flow of format 1", (openEditor) => {
  it("has every setting, runs, and comes through every form unchanged", async () => {
    const { page, server } = await openEditor(withProbes(flow));
    const { codes, cursor, blink } = await shows(server, "lcd", /^\n {8}▯ T 21\.5°C!\n\n$/);
    assert.deepEqual([codes[1][8], codes[1][16], cursor, blink], [5, 0xb0, true, true]);
    assert.doesNotMatch(server.log(), /\[error\]/);

    for (const { id } of ours) {
      await openForm(page, id);
      await closeForm(page);
    }
    for (const node of ours) {
      const { valid, settings } = await page.evaluate((id) => {
        const found = RED.nodes.node(id);
        return {
          valid: found.valid,
          settings: Object.fromEntries(Object.keys(found._def.defaults).map((name) => [name, found[name]])),
        };
      }, node.id);
      const saved = Object.entries(node).filter(([name]) => !["id", "type", "z", "x", "y", "wires"].includes(name));
      assert.deepEqual([valid, settings], [true, Object.fromEntries(saved)]);
    }
  });
});
