const { setTimeout: sleep } = require("node:timers/promises");

/** Repeats `check` until it stops throwing. Another process keeps no schedule, so no fixed wait is safe. */
async function eventually(check, limitMs = 60_000) {
  const deadline = Date.now() + limitMs;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(300);
    }
  }
}

module.exports = { eventually };
