// The pins of a capture go into the emulator a batch at a time, and its operations to those who judge them.
import { ALL_PINS, BUSY_FLAG, DATA, E1, ENABLES, HIGH_NIBBLE, LOG_ENTRIES, RS, RW } from "../../assembly/abi";
import type { Panel } from "../catalog/panel";
import { type EmulatorOptions, WasmEmulator } from "../emulator/emulator";
import { DATA_UNKNOWN } from "./capture";
import { Diagnosis } from "./diagnosis";
import { Margin } from "./margin";

export type OperationListener = (atNs: number, operation: number) => void;

const LONGEST_DELAY_NS = 0xffffffff;

export class Player {
  readonly emulator: WasmEmulator;
  readonly diagnosis: Diagnosis;
  readonly margin: Margin;
  /** A twin that is never busy, and so shows what the driver meant even where the first has lost the thread. */
  private readonly tireless: WasmEmulator;
  /** An operation takes two events, so the emulator's log holds all those of a batch. */
  private readonly batch = new Uint32Array(2 * LOG_ENTRIES);
  private length = 0;
  private nowNs = 0;
  private pins: number;
  /** The levels before E last rose, or -1 if it has been high from the start. */
  private beforeRise = -1;

  constructor(
    panel: Panel,
    options: EmulatorOptions & { pins: number },
    private readonly listener: OperationListener | undefined,
  ) {
    this.emulator = new WasmEmulator(panel, { ...options, logging: true });
    this.tireless = new WasmEmulator({ ...panel, oscillatorKhz: 1e12 }, { ...options, logging: true });
    this.diagnosis = new Diagnosis(this.emulator, !options.running?.some(Boolean));
    this.margin = new Margin(panel.module.timing, this.emulator.slackNs);
    this.pins = options.pins;
  }

  change(atNs: number, pins: number): void {
    const before = this.pins;
    if (before & RW && before & ~pins & ENABLES && this.beforeRise >= 0) this.checkRead(atNs);
    if (pins & ~before & ENABLES) this.beforeRise = before;
    this.add(atNs, pins);
  }

  flush(): void {
    const events = this.batch.subarray(0, this.length);
    const [first, firstMeant] = [this.emulator.logged, this.tireless.logged];
    this.length = 0;
    this.emulator.feedPins(events);
    this.tireless.feedPins(events);
    this.emulator.eachLogged(first, (atNs, _, operation) => {
      this.diagnosis.note(atNs, operation);
      this.listener?.(atNs, operation);
    });
    this.tireless.eachLogged(firstMeant, (atNs, leadNs, operation) => this.margin.note(atNs, leadNs, operation));
  }

  private add(atNs: number, pins: number): void {
    let delayNs = atNs - this.nowNs;
    if (this.length === this.batch.length || delayNs > LONGEST_DELAY_NS) this.flush();
    if (delayNs > LONGEST_DELAY_NS) {
      for (const emulator of [this.emulator, this.tireless]) emulator.advance(delayNs);
      delayNs = 0;
    }
    this.batch[this.length++] = delayNs;
    this.batch[this.length++] = pins & ALL_PINS;
    this.nowNs = atNs;
    this.pins = pins;
  }

  /**
   * At the end of a read the wires should carry the module's answer. Levels that differ from it, have not moved since
   * before E rose, and are not just the pull-ups, are the host's.
   */
  private checkRead(atNs: number): void {
    const { emulator, pins, beforeRise } = this;
    const report = (fault: string, answer: number): void => {
      this.diagnosis.noteContention(atNs, (pins & (RS | RW | ENABLES)) | answer, fault);
    };
    const both = (pins & ENABLES) === ENABLES;
    const unknown = pins & ~beforeRise & DATA_UNKNOWN;
    if (!both && !unknown && ((pins ^ beforeRise) & DATA || (pins & HIGH_NIBBLE) === HIGH_NIBBLE)) return;
    this.flush();
    const chip = emulator.controllers[pins & E1 ? 0 : 1];
    const answer = emulator.output ?? 0;
    // The real chip's oscillator decides its busy flag.
    const unsure = pins & RS || chip?.is("midByte") ? 0 : BUSY_FLAG;
    if (both) report("E1 and E2 were both high, so the two controllers drove the bus against each other", answer);
    else if (unknown || (pins ^ answer) & (chip?.is("eightBit") ? DATA : HIGH_NIBBLE) & ~unsure) {
      report("the host still drove the data lines while the module answered", answer);
    }
  }
}
