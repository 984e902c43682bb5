// From a file to the state of a module, with what was wrong and what had to be assumed.
import { BACKLIGHT, DATA, E1, E2, ENABLES, LOW_NIBBLE } from "../../assembly/abi";
import { geometryNamed } from "../catalog/geometries";
import { wiredLines } from "../catalog/lines";
import type { Panel } from "../catalog/panel";
import { OSCILLATOR_KHZ } from "../catalog/timing";
import { resolveWiring, type Wiring } from "../catalog/wiring";
import { BACKPACK_WIRINGS } from "../catalog/wirings";
import type { WasmEmulator } from "../emulator/emulator";
import { duration } from "../emulator/findings";
import type { State } from "../emulator/state";
import { hex } from "../input/values";
import { BackpackTap } from "./backpack-tap";
import { type Capture, SDA, TraceError, type Wire } from "./capture";
import { I2cDecoder } from "./i2c-decoder";
import { type Change, doubtsAbout, runningAtStart } from "./opening";
import { type OperationListener, Player } from "./player";
import { periodOnGrid } from "./sample-rate";
import { readTrace } from "./trace-file";
import { matchWires, type WireMap } from "./wires";

export interface ReplayOptions {
  /** Is told whether the capture has a second enable line. */
  readonly panel: (twoControllers: boolean) => Panel;
  /** The backpack behind a capture of SDA and SCL. */
  readonly wiring: Wiring;
  readonly address?: number;
  readonly map: WireMap;
  readonly fromPowerOn: boolean;
  /** In place of what the file says or suggests. */
  readonly resolutionNs?: number;
  readonly untilNs?: number;
  readonly onOperation?: (controllers: number) => OperationListener;
  readonly onProgress?: (share: number) => void;
  readonly warn: (message: string) => void;
}

export interface Replayed {
  readonly emulator: WasmEmulator;
  readonly state: State & {
    /** The slowest oscillator at which nothing is lost, or null if the capture has no fixed wait. */
    slowestOscillatorKhz: number | null;
    assumed: string[];
  };
}

/** Enough changes to tell the state in which the capture found the module. */
const OPENING_CHANGES = 2000;
/** Well within the emulator's clock. */
const LATEST_NS = 2 ** 60;

class Replay implements Capture {
  /** Whether the time that was asked for has been reached. */
  done = false;
  private readonly assumed: string[] = [];
  private readonly opening: Change[] = [];
  private wired = 0;
  private resolutionNs: number | undefined;
  private bus: { decoder: I2cDecoder; tap: BackpackTap } | undefined;
  private player: Player | undefined;
  /** The enable lines whose next pulse ends a byte that began before the capture. */
  private skipping = 0;
  private pins = 0;

  constructor(private readonly options: ReplayOptions) {}

  get statedPeriodNs(): number | undefined {
    return this.options.resolutionNs;
  }

  warn(message: string): void {
    this.options.warn(message);
  }

  declare(wires: readonly Wire[], resolutionNs: number | undefined): number[] {
    const bits = matchWires(wires, this.options.map, (what) => this.assumed.push(what));
    this.wired = bits.reduce((all, bit) => all | bit, 0);
    this.resolutionNs = this.options.resolutionNs ?? resolutionNs;
    if (this.wired & SDA) this.listenToBus();
    return bits;
  }

  change(atNs: number, pins: number): void {
    if (!(atNs < LATEST_NS)) throw new TraceError("its times run past 36 years");
    if (this.bus) this.bus.decoder.change(atNs, pins);
    else this.take(atNs, pins | ((DATA | BACKLIGHT) & ~this.wired));
  }

  finish(): Replayed {
    const { bus, options, assumed } = this;
    bus?.tap.end();
    const player = this.player ?? this.start();
    player.flush();
    const { emulator, diagnosis, margin } = player;
    if (emulator.logged === 0 && options.untilNs === undefined)
      this.warn("E never strobes a whole operation in this capture. Check its wire, and the sample rate");
    const state = emulator.state();
    const findings = [...state.findings, ...diagnosis.conclude()].sort((a, b) => a.firstNs - b.firstNs);
    if (findings.some(({ severity }) => severity === "error")) {
      for (const doubt of doubtsAbout(this.opening, this.bus ? 0 : (this.resolutionNs ?? 0))) this.warn(doubt);
    }
    // Without the tolerance, a wait that is exactly enough could be rounded up to one that is not.
    const slowestOscillatorKhz = margin.slowestKhz > 0 ? Math.ceil(margin.slowestKhz - 1e-3) : null;
    return { emulator, state: { ...state, findings, slowestOscillatorKhz, assumed } };
  }

  private listenToBus(): void {
    const { wiring: given, address, fromPowerOn } = this.options;
    const known = Object.keys(BACKPACK_WIRINGS).map((wiring) => resolveWiring({ wiring }, geometryNamed("16x2")));
    const tap = new BackpackTap({
      wirings: given.expander ? [given] : known,
      address,
      fromPowerOn,
      change: (atNs, pins) => this.take(atNs, pins),
      found: (wiring, foundAt) => {
        // An expander's pins change in the same instant, however slowly its bus was sampled.
        [this.wired, this.resolutionNs] = [wiredLines(wiring.connections), 1];
        if (wiring !== given)
          this.assumed.push(`the backpack is a ${wiring.name}, judging by its traffic; --wiring says otherwise`);
        if (address === undefined)
          this.assumed.push(`the backpack is the device at ${hex(foundAt)}; --address says otherwise`);
      },
    });
    this.bus = { decoder: new I2cDecoder(tap), tap };
  }

  private take(exactNs: number, pins: number): void {
    const atNs = Math.round(exactNs);
    if (this.player) this.play(this.player, atNs, pins);
    else if (this.opening.push({ atNs, pins }) >= OPENING_CHANGES) this.start();
  }

  private play(player: Player, atNs: number, pins: number): void {
    this.done ||= atNs > (this.options.untilNs ?? Infinity);
    if (this.done) return;
    const falling = this.pins & ~pins & this.skipping;
    this.pins = pins;
    player.change(atNs, pins & ~this.skipping);
    this.skipping &= ~falling;
  }

  private start(): Player {
    const { options, opening, wired, assumed } = this;
    const panel = options.panel((wired & E2) !== 0);
    const enables = panel.geometry.controllers > 1 ? [E1, E2] : [E1];
    const running = enables.map((enable) =>
      options.fromPowerOn ? undefined : runningAtStart(opening, enable, (wired & LOW_NIBBLE) !== 0),
    );
    const [first = { pins: 0 }, ...rest] = opening;
    // A strobe that was under way when the capture began is left out, with any other half of its byte.
    let cut = 0;
    running.forEach((state, index) => {
      if (!state) return;
      cut |= first.pins & (E1 << index);
      if (state.midByte) this.skipping |= E1 << index;
      assumed.push(
        `the capture begins after ${enables.length > 1 ? `E${index + 1}'s ` : ""}initialisation, so: ${state.eightBit ? "an 8" : "a 4"}-bit bus` +
          `${state.midByte ? ", half-way through a byte" : ""}, the display on and blank, and the address 0x00 until one is set; if it begins at power-on, say --from-power-on`,
      );
    });

    const resolutionNs = this.resolutionNs ?? periodOnGrid(rest.map(({ atNs }) => atNs));
    if (this.resolutionNs === undefined && resolutionNs)
      assumed.push(`a sample every ${duration(resolutionNs)}, judging by its times; --sample-rate says otherwise`);
    this.resolutionNs = resolutionNs;
    this.pins = first.pins & ~cut;
    const { fromPowerOn } = options;
    const player = new Player(
      panel,
      { pins: this.pins, running, fromPowerOn, resolutionNs },
      options.onOperation?.(enables.length),
    );
    for (const { atNs, pins } of rest) this.play(player, atNs, pins & ~(cut &= pins & ENABLES));
    return (this.player = player);
  }
}

export async function replay(file: string, options: ReplayOptions): Promise<Replayed> {
  const capture = new Replay(options);
  await readTrace(file, capture, (share) => {
    options.onProgress?.(share);
    return !capture.done;
  });
  return capture.finish();
}

const OUT_OF_STEP =
  "If the driver does wait, the bus is out of step: look for a stray pulse on E, a function set with the wrong bus " +
  "width, or an RS that never moves.";

export function describeMargin(slowestKhz: number | null): string[] {
  const { slowest, fastest } = OSCILLATOR_KHZ;
  if (slowestKhz === null) return [];
  if (slowestKhz <= slowest)
    return [`The waits suit every chip in specification: nothing is lost down to ${slowestKhz} kHz.`];
  const verdict = slowestKhz <= fastest ? "This driver works only by luck" : "The waits suit no chip in specification";
  return [
    `${verdict}: nothing is lost only with an oscillator of ${slowestKhz} kHz or more, and chips run at ${slowest} to ${fastest} kHz.`,
    ...(slowestKhz > 3 * fastest ? [OUT_OF_STEP] : []),
  ];
}
