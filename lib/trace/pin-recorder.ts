import type { Simulator } from "../backends/simulator";
import { at } from "../input/errors";
import { VcdWriter } from "./vcd-writer";

/** Some twenty repaints of a 20x4. */
const KEPT_EVENTS = 10_000;
const KEPT_BATCHES = 500;

interface Batch {
  readonly pinsBefore: number;
  readonly startNs: bigint;
  readonly events: Uint32Array;
}

/** Records a simulator's pins from now on. Unless it is to keep all, it forgets the oldest. */
export class PinRecorder {
  private readonly batches: Batch[] = [];
  private events = 0;
  /** Time 0 of the trace. */
  private originNs = 0n;

  constructor({ emulator, observers }: Simulator, keepAll = false) {
    observers.add((events, startNs) => {
      const { batches } = this;
      batches.push({ pinsBefore: emulator.pins, startNs, events: events.slice() });
      this.events += events.length / 2;
      while (!keepAll && (this.events > KEPT_EVENTS || batches.length > KEPT_BATCHES)) {
        this.events -= (batches.shift()?.events.length ?? 0) / 2;
        this.originNs = at(batches, 0).startNs - 1n;
      }
    });
  }

  toVcd(wired: number): string {
    const writer = new VcdWriter(wired);
    writer.set(0n, this.batches[0]?.pinsBefore ?? 0);
    for (const { events, startNs } of this.batches) writer.add(events, startNs - this.originNs);
    return writer.toString();
  }
}
