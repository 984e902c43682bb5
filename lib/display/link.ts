import { Simulator } from "../backends/simulator";
import type { Driver } from "../driver/driver";
import type { Setup } from "./settings";
import type { Source } from "./types";

/** Takes what the driver has queued to the module. */
export class Link {
  readonly simulator: Simulator;
  readonly source: Source = "simulator";
  readonly readable: boolean = true;

  constructor(
    setup: Setup,
    private readonly driver: Driver,
    private readonly changed: () => void,
    clockMs?: () => number,
  ) {
    this.simulator = new Simulator(setup.panel, setup.wiring, clockMs);
  }

  /** Returns the samples. */
  send(): Promise<number[]> {
    const program = this.driver.take();
    if (program.length === 0) return Promise.resolve([]);
    const samples = this.simulator.play(program);
    this.changed();
    return Promise.resolve(samples);
  }
}
