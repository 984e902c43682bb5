import { createReadStream } from "node:fs";
import { BACKLIGHT, DATA, E2 } from "../../assembly/abi";
import type { Panel } from "../catalog/panel";
import { WasmEmulator } from "../emulator/emulator";
import type { Capture } from "./capture";
import { VcdReader } from "./vcd-reader";
import { matchWires } from "./wires";

export interface ReplayOptions {
  /** Is told whether the capture has a second enable line. */
  panel: (twoControllers: boolean) => Panel;
  fromPowerOn: boolean;
  warn: (message: string) => void;
}

export async function replay(file: string, options: ReplayOptions): Promise<WasmEmulator> {
  let emulator = new WasmEmulator(options.panel(false));
  let unwiredHigh = 0;
  const capture: Capture = {
    declare(wires, resolutionNs) {
      const bits = matchWires(wires);
      const wired = bits.reduce((all, bit) => all | bit, 0);
      unwiredHigh = (DATA | BACKLIGHT) & ~wired;
      emulator = new WasmEmulator(options.panel((wired & E2) !== 0), {
        fromPowerOn: options.fromPowerOn,
        resolutionNs,
      });
      return bits;
    },
    change(atNs, pins) {
      emulator.setPins(pins | unwiredHigh, atNs);
    },
    warn: options.warn,
  };
  const reader = new VcdReader(capture);
  for await (const chunk of createReadStream(file)) reader.push(chunk as Buffer);
  reader.end();
  return emulator;
}
