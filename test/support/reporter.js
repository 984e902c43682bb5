// Mocha's own list, and the counts in a file, so that .ci/run can add up several runs.
const { appendFileSync } = require("node:fs");
const { reporters } = require("mocha");

module.exports = class extends reporters.Spec {
  constructor(runner, options) {
    super(runner, options);
    runner.once("end", () => {
      const { passes, failures, pending } = runner.stats;
      if (process.env.HD44780_COUNTS) appendFileSync(process.env.HD44780_COUNTS, `${passes} ${failures} ${pending}\n`);
    });
  }
};
