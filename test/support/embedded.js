// Node-RED's runtime inside this process, with none of the test helper's spies, which keep every call.
const { join } = require("node:path");
const { scratch } = require("./command");

/** Beside ours, flows may use `pass`, which only passes a message on, and `sink`, which gives it to its `take`. */
async function embedNodeRed(log = () => {}) {
  const { prepareUserDirectory } = await import("../../scripts/user-directory.mjs");
  const RED = require(process.env.HD44780_NODE_RED ?? "node-red");
  const userDir = scratch("embedded");
  prepareUserDirectory(userDir, { flows: [] });
  RED.init({
    userDir,
    flowFile: "flows.json",
    nodesDir: join(__dirname, "nodes"),
    httpAdminRoot: false,
    httpNodeRoot: false,
    readOnly: true,
    credentialSecret: false,
    telemetry: { enabled: false },
    logging: { own: { level: "warn", handler: () => log } },
  });
  const untilStarted = (start) =>
    new Promise((resolve, reject) => {
      RED.events.once("flows:started", resolve);
      start().catch(reject);
    });
  await untilStarted(() => RED.start());
  const deploy = (flows, deploymentType = "full") =>
    untilStarted(() => RED.runtime.flows.setFlows({ flows: { flows }, deploymentType }));
  return { RED, deploy, node: (id) => RED.nodes.getNode(id) };
}

module.exports = { embedNodeRed };
