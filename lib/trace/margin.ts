// How slow a chip a driver's waits would still suit.
import { E2, RS, RW } from "../../assembly/abi";
import type { Timing } from "../catalog/timing";
import { isSlow } from "../emulator/operations";

/** It is to be given the operations as a chip that is never busy would take them. */
export class Margin {
  /** The slowest oscillator at which nothing is lost. 0 until a wait has been seen. */
  slowestKhz = 0;
  /** For each controller: when its last operation began, and how long that takes at the stated frequency. */
  private readonly startedAtNs = [0, 0];
  private readonly needsNs = [0, 0];

  constructor(
    private readonly timing: Timing,
    private readonly slackNs: number,
  ) {}

  note(atNs: number, leadNs: number, operation: number): void {
    const { statedAtKhz, clearNs, instructionNs, dataNs } = this.timing.execution;
    const controller = operation & E2 ? 1 : 0;
    const needsNs = this.needsNs[controller] ?? 0;
    // A driver that asks the busy flag suits any chip.
    if ((operation & (RS | RW)) === RW) {
      this.needsNs[controller] = 0;
      return;
    }
    const waitedNs = Math.max(1, atNs - leadNs - (this.startedAtNs[controller] ?? 0) + this.slackNs);
    this.slowestKhz = Math.max(this.slowestKhz, (statedAtKhz * needsNs) / waitedNs);
    this.startedAtNs[controller] = atNs;
    this.needsNs[controller] = operation & RS ? dataNs : isSlow(operation) ? clearNs : instructionNs;
  }
}
