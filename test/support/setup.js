const fc = require("fast-check");
const { closeAll } = require("./display");

fc.configureGlobal({ seed: Number(process.env.SEED ?? 44780) });

exports.mochaHooks = { afterEach: closeAll };
