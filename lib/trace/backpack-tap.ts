// Traffic on an I2C bus becomes the pins behind a backpack.
import { DATA } from "../../assembly/abi";
import { ExpanderModel } from "../backends/expander-model";
import { BACKPACK_ADDRESSES, type ExpanderName } from "../catalog/expanders";
import type { Connection } from "../catalog/lines";
import { hex } from "../input/values";
import { TraceError } from "./capture";
import type { I2cListener } from "./i2c-decoder";

export class BackpackTap implements I2cListener {
  private readonly model: ExpanderModel;
  private readonly seen = new Map<number, boolean>();
  private transfer = { address: -1, reading: false, acknowledged: false };
  private anyByte = false;

  /** Without an `address`, it is the first backpack's address to which a byte is written. */
  constructor(
    expander: ExpanderName,
    connections: readonly Connection[],
    public address: number | undefined,
    fromPowerOn: boolean,
    private readonly change: (atNs: number, pins: number) => void,
  ) {
    this.model = new ExpanderModel(expander, connections);
    if (!fromPowerOn) this.model.assumeSetUp();
    change(0, this.model.pins);
  }

  addressed(address: number, reading: boolean, acknowledged: boolean): void {
    this.transfer = { address, reading, acknowledged };
    this.seen.set(address, acknowledged || this.seen.get(address) === true);
    if (!reading) this.model.startWrite();
  }

  byte(atNs: number, byte: number, taken: boolean): void {
    const { address, reading, acknowledged } = this.transfer;
    if (!acknowledged || !(reading || taken)) return;
    if (!reading && BACKPACK_ADDRESSES.includes(address)) this.address ??= address;
    if (address !== this.address) return;
    this.anyByte = true;
    if (reading) this.model.read(DATA);
    else this.model.write(byte);
    this.change(atNs, this.model.pins);
  }

  end(): void {
    if (this.anyByte) return;
    const tried = Array.from(this.seen, ([address, answered]) => `${hex(address)}${answered ? "" : " (no answer)"}`);
    throw new TraceError(
      tried.length === 0
        ? "there is no I2C transfer in it. SDA and SCL may be swapped, or the sample rate too low"
        : `no byte reaches a backpack. The addresses on its bus are ${tried.slice(0, 16).join(", ")}. Check the driver's address, or give --address`,
    );
  }
}
