import { resolveSetup } from "../display/setup";
import { TraceError } from "../trace/capture";
import { replay as replayFile } from "../trace/replay";
import { asUsage, type Subcommand, UsageError } from "./arguments";
import { OUTPUT_FLAGS, SETTING_FLAGS } from "./flags";
import { present, warn } from "./output";

export const replay: Subcommand = {
  usage: "replay [options] FILE",
  summary: "Plays a capture of a module's pins into the emulator, and shows the screen and what was wrong.",
  flags: {
    ...SETTING_FLAGS,
    ...OUTPUT_FLAGS,
    fromPowerOn: { help: "time 0 of the capture is power-on" },
    strict: { help: "exit with 1 if there is any finding" },
  },

  async run(given, [file, ...others]) {
    if (file === undefined || others.length > 0) throw new UsageError("replay takes one FILE");
    const { panel } = asUsage(() => resolveSetup(given));
    const emulator = await replayFile(file, {
      panel: (two) =>
        two && !given.geometry && !panel.module.geometry ? resolveSetup({ ...given, geometry: "40x4" }).panel : panel,
      fromPowerOn: given.fromPowerOn === true,
      warn,
    }).catch((error: unknown) => {
      throw error instanceof TraceError ? new Error(`cannot replay ${file}: ${error.message}`) : error;
    });
    const state = emulator.state();
    await present(given, emulator, state);
    return given.strict && state.findings.length > 0 ? 1 : 0;
  },
};
