// Looks at the displays of a flow that runs in a Node-RED of its own.
const assert = require("node:assert/strict");
const { eventually } = require("./eventually");

/** The flow, with a way to read each of its displays over HTTP. */
function withProbes(flow) {
  const probes = flow
    .filter(({ type }) => type === "hd44780-display")
    .flatMap(({ id }) => [
      { id: `${id}-ask`, type: "http in", method: "get", url: `/probe/${id}`, wires: [[`${id}-probe`]] },
      { id: `${id}-probe`, type: "hd44780-read", display: id, read: "screen", wires: [["probe-answer"]] },
    ]);
  const nodes = [...probes, { id: "probe-answer", type: "http response", wires: [] }];
  return [...flow, { id: "probes", type: "tab" }, ...nodes.map((node) => ({ ...node, z: "probes", x: 0, y: 0 }))];
}

async function stateAt({ url }, display) {
  return (await fetch(`${url}probe/${display}`, { signal: AbortSignal.timeout(2000) })).json();
}

/** Waits until the display's rows, without their trailing spaces, match. */
function shows(server, display, pattern) {
  return eventually(async () => {
    const state = await stateAt(server, display);
    assert.match(state.text.map((row) => row.trimEnd()).join("\n"), pattern);
    assert.deepEqual(state.findings, []);
    return state;
  }, 20_000);
}

module.exports = { withProbes, stateAt, shows };
