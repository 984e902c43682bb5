// Real Node-RED in the guest, run by a user who is not root, and a flow that the tests reach over HTTP.
const { eventually } = require("../../support/eventually");
const { quote } = require("./guest");

const LOG = "/home/user/node-red.log";
const STATUSES = "/home/user/statuses.jsonl";
const ACTIONS = ["write", "glyph", "read", "control"];

/** A POST to /write becomes a message to the write node, and so on. The reply is its payload, or what Catch got. */
function flowFor(settings) {
  const node = (id, type, next, properties) => ({ id, type, z: "tab", x: 0, y: 0, wires: [next], ...properties });
  const code = (id, next, func) => node(id, "function", [next], { func, outputs: 1 });
  return [
    { id: "tab", type: "tab" },
    { id: "lcd", type: "hd44780-display", target: "hardware", ...settings },
    ...ACTIONS.flatMap((action) => [
      node(`${action}-request`, "http in", [`${action}-message`], { method: "post", url: `/${action}` }),
      code(`${action}-message`, action, "return { res: msg.res, ...msg.payload };"),
      node(action, `hd44780-${action}`, ["outcome"], { display: "lcd" }),
    ]),
    node("catch", "catch", ["outcome"], { scope: ACTIONS }),
    code("outcome", "reply", "return { res: msg.res, payload: { payload: msg.payload, error: msg.error?.message } };"),
    node("reply", "http response", []),
    node("status", "status", ["status-line"], { scope: ["write"] }),
    code("status-line", "status-file", "return { payload: msg.status };"),
    node("status-file", "file", [], { filename: STATUSES, appendNewline: true, overwriteFile: "false" }),
  ];
}

async function startNodeRed(guest) {
  const log = () => guest.run(`cat ${LOG}`);
  const starts = async () => (await log()).split("Started flows").length - 1;
  const startsPast = (count) =>
    eventually(async () => {
      if ((await starts()) <= count) throw new Error(`Node-RED's flows have not started:\n${await log()}`);
    }, 300_000);
  const post = (path, body) =>
    guest.run(
      `timeout 60 wget -q -O - --header 'Content-Type: application/json' --post-data ${quote(JSON.stringify(body))} ` +
        `http://127.0.0.1:1880/${path}`,
    );
  /** A full deploy, which closes every node and makes it anew. */
  async function deployFlow(flow) {
    const before = await starts();
    await post("flows", flow);
    await startsPast(before);
  }
  const attempt = async (action, msg) => JSON.parse(await post(action, msg));

  await guest.run(
    `touch ${LOG} ${STATUSES}
    node /opt/node_modules/node-red/red.js --userDir /home/user --settings /opt/settings.js >${LOG} 2>&1 &`,
    "user",
  );
  await startsPast(0);

  return {
    log,
    attempt,
    deploy: (settings) => deployFlow(flowFor(settings)),

    async removeFlow() {
      await deployFlow([]);
      await guest.run(`: >${STATUSES}`);
    },

    /** The payload that the node passes on. It must not fail. */
    async send(action, msg) {
      const { payload, error } = await attempt(action, msg);
      if (error !== undefined) throw new Error(`The ${action} node failed: ${error}`);
      return payload;
    },

    /** The write node's latest status, as a Status node heard it. */
    status: async () => JSON.parse(await guest.run(`tail -n 1 ${STATUSES}`)),
  };
}

module.exports = { startNodeRed };
