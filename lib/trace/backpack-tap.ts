// Traffic on an I2C bus becomes the pins behind a backpack.
import { DATA, ENABLES, RW } from "../../assembly/abi";
import { ExpanderModel } from "../backends/expander-model";
import { BACKPACK_ADDRESSES } from "../catalog/expanders";
import type { Wiring } from "../catalog/wiring";
import { hex } from "../input/values";
import { TraceError } from "./capture";
import type { I2cListener } from "./i2c-decoder";

interface BusByte {
  readonly atNs: number;
  readonly address: number;
  readonly reading: boolean;
  readonly first: boolean;
  readonly byte: number;
}

export interface TapOptions {
  /** What it may be, the likeliest first. */
  readonly wirings: readonly Wiring[];
  readonly address: number | undefined;
  readonly fromPowerOn: boolean;
  /** Once, before any change. */
  found(wiring: Wiring, address: number): void;
  change(atNs: number, pins: number): void;
}

/** Sensors and OLEDs share the backpacks' addresses, so this much traffic is seen before one is chosen. */
const OPENING_BYTES = 100_000;

function feed(model: ExpanderModel, { reading, first, byte }: BusByte): number {
  if (reading) model.read(DATA);
  else {
    if (first) model.startWrite();
    model.write(byte);
  }
  return model.pins;
}

export class BackpackTap implements I2cListener {
  private readonly seen = new Map<number, boolean>();
  private readonly opening: BusByte[] = [];
  private transfer = { address: -1, reading: false, acknowledged: false, first: true };
  private chosen: { address: number; model: ExpanderModel } | undefined;

  constructor(private readonly options: TapOptions) {}

  addressed(address: number, reading: boolean, acknowledged: boolean): void {
    this.transfer = { address, reading, acknowledged, first: true };
    this.seen.set(address, acknowledged || this.seen.get(address) === true);
  }

  byte(atNs: number, byte: number, taken: boolean): void {
    const { address, reading, acknowledged, first } = this.transfer;
    const wanted = this.chosen?.address ?? this.options.address;
    this.transfer.first = false;
    if (
      !acknowledged ||
      !(reading || taken) ||
      !(wanted === undefined ? BACKPACK_ADDRESSES.includes(address) : address === wanted)
    )
      return;
    const busByte = { atNs, address, reading, first, byte };
    if (this.chosen) this.options.change(atNs, feed(this.chosen.model, busByte));
    else if (this.opening.push(busByte) >= OPENING_BYTES) this.choose();
  }

  end(): void {
    if (!this.chosen) this.choose();
  }

  private modelOf({ expander = "pcf8574", connections }: Wiring): ExpanderModel {
    const model = new ExpanderModel(expander, connections);
    if (!this.options.fromPowerOn) model.assumeSetUp();
    return model;
  }

  /** Through the right wiring, E falls by itself in a write. Through a wrong one, or from another device, it seldom does. */
  private likelihood(wiring: Wiring, bytes: BusByte[]): number {
    const model = this.modelOf(wiring);
    let [score, before] = [0, model.pins];
    for (const busByte of bytes) {
      const pins = feed(model, busByte);
      if (before & ~pins & ENABLES && !(before & RW)) score += (before ^ pins) & ~ENABLES ? -1 : 1;
      before = pins;
    }
    return Math.max(0, score);
  }

  private choose(): void {
    const { opening, options } = this;
    const addresses = [...new Set(opening.map(({ address }) => address))];
    const candidates = addresses.flatMap((address) => {
      const bytes = opening.filter((each) => each.address === address);
      return options.wirings.map((wiring) => ({ address, wiring, bytes, score: this.likelihood(wiring, bytes) }));
    });
    const [best] = candidates.sort((a, b) => b.score - a.score || b.bytes.length - a.bytes.length);
    if (!best) throw this.noBackpack();
    const { address, wiring, bytes } = best;
    const model = this.modelOf(wiring);
    this.chosen = { address, model };
    opening.length = 0;
    options.found(wiring, address);
    options.change(0, model.pins);
    for (const busByte of bytes) options.change(busByte.atNs, feed(model, busByte));
  }

  private noBackpack(): TraceError {
    const tried = Array.from(this.seen, ([address, answered]) => `${hex(address)}${answered ? "" : " (no answer)"}`);
    return new TraceError(
      tried.length === 0
        ? "there is no I2C transfer in it. SDA and SCL may be swapped, or the sample rate too low"
        : `no byte reaches a backpack. The addresses on its bus are ${tried.slice(0, 16).join(", ")}. Check the driver's address, or give --address`,
    );
  }
}
