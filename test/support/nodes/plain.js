module.exports = (RED) => {
  const register = (type, handle) =>
    RED.nodes.registerType(type, function (settings) {
      RED.nodes.createNode(this, settings);
      this.on("input", (msg, send, done) => {
        handle(this, msg, send);
        done();
      });
    });
  register("pass", (_, msg, send) => send(msg));
  register("sink", (node, msg) => node.take?.(msg));
};
