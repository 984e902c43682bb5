import type { Panel } from "../catalog/panel";
import type { Wiring } from "../catalog/wirings";
import { play, type Port, type Program } from "../driver/program";
import { WasmEmulator } from "../emulator/emulator";
import { EmulatorPort, type PinObserver } from "./emulator-port";

// A pause this short is taken as one node handing a message to the next, and counts as a fixed time. Otherwise the
// load on the computer would decide whether a read straight after a clear answers busy.
const HANDOVER_MS = 8;
const HANDOVER_NS = 100_000;

/** An emulated module on the chosen wiring. Its clock runs ahead while it works and follows real time while it rests. */
export class Simulator {
  readonly emulator: WasmEmulator;
  readonly observers = new Set<PinObserver>();
  private readonly pins: EmulatorPort;
  private readonly port: Port;
  private restingSinceMs: number | undefined;

  constructor(
    panel: Panel,
    wiring: Wiring,
    private readonly clockMs: () => number = () => performance.now(),
  ) {
    this.emulator = new WasmEmulator(panel, { dataLines: wiring.dataLines, fromPowerOn: true, logging: true });
    this.pins = new EmulatorPort(this.emulator, (events, startNs) => {
      for (const observe of this.observers) observe(events, startNs);
    });
    this.port = this.pins;
  }

  /** Returns the program's samples. */
  play(program: Program): number[] {
    if (this.restingSinceMs !== undefined) {
      const restedMs = this.clockMs() - this.restingSinceMs;
      this.pins.idle(restedMs < HANDOVER_MS ? HANDOVER_NS : Math.round(restedMs * 1e6));
    }
    try {
      return play(program, this.port);
    } finally {
      this.restingSinceMs = this.clockMs();
    }
  }
}
