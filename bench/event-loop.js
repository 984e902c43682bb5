// How long other flows must wait while a 40x4 is repainted.
const assert = require("node:assert/strict");
const { setTimeout } = require("node:timers/promises");
const { open } = require("../test/support/display");
const { mockWorld } = require("../test/support/mock-world");
const { interleave, quantile, rounded } = require("./measure");
const { openPeers } = require("./peers");

const REPAINTS = 1000;

/** The longest time between two turns of the event loop until `work` has ended, in ms. */
function longestHold(work) {
  return new Promise((resolve, reject) => {
    let [longestMs, lastMs, ended] = [0, 0, false];
    const turn = () => {
      const nowMs = performance.now();
      longestMs = Math.max(longestMs, nowMs - lastMs);
      lastMs = nowMs;
      if (ended) resolve(longestMs);
      else setImmediate(turn);
    };
    setImmediate(() => {
      lastMs = performance.now();
      setImmediate(turn);
      work().then(() => (ended = true), reject);
    });
  });
}

async function openOurs() {
  const world = mockWorld({ panel: { geometry: "40x4" } });
  const display = await open({ geometry: "40x4", target: "hardware", refresh: 0 }, world);
  async function finish() {
    await display.close();
    assert.deepEqual(world.seen().state.findings, []);
    return world.seen().state.text;
  }
  return { name: "Ours, with its worker", write: (rows) => display.write(rows), finish };
}

module.exports = async function eventLoop() {
  const peers = await openPeers().catch((error) => {
    console.error(`The other drivers are left out: ${error.message}`);
    return [];
  });
  const drivers = [await openOurs(), ...peers];
  const repaint = (driver) => () => {
    driver.rows = new Array(4).fill((driver.rows?.[0][0] === "a" ? "b" : "a").repeat(40));
    return longestHold(() => driver.write(driver.rows));
  };
  const contestants = Object.fromEntries(drivers.map((driver) => [driver.name, repaint(driver)]));
  contestants["No driver: a wait of 6 ms"] = () => longestHold(() => setTimeout(6));
  const holds = await interleave(contestants, REPAINTS, 100);
  for (const driver of drivers) assert.deepEqual(await driver.finish(), driver.rows, driver.name);
  return {
    title: `The longest hold on the event loop in each of ${REPAINTS} repaints of a 40x4, on mock pins`,
    head: ["Driver", "Median, ms", "99th percentile, ms"],
    rows: Object.keys(holds).map((name) => [
      name,
      ...[0.5, 0.99].map((share) => rounded(quantile(holds[name], share))),
    ]),
  };
};
