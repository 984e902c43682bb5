import type { EmulatorPort } from "./emulator-port";
import { ExpanderModel } from "./expander-model";
import { type Backpack, byteNs, type I2cDevice } from "./expander-port";

/** A modelled backpack on a bus that takes nine clocks a byte, and one more for a start and a stop each. */
export class SimulatedI2c implements I2cDevice {
  private readonly model: ExpanderModel;
  private readonly byteNs: number;
  private readonly addressNs: number;

  constructor(
    backpack: Backpack,
    private readonly pins: EmulatorPort,
  ) {
    this.model = new ExpanderModel(backpack.expander, backpack.connections);
    this.byteNs = byteNs(backpack.busKhz);
    this.addressNs = Math.floor((this.byteNs * 11) / 9);
  }

  get nowNs(): number {
    return this.pins.nowNs;
  }

  powerOn(): void {
    this.model.powerOn();
    this.pins.drive(this.model.pins, 0);
  }

  write(bytes: readonly number[], afterNs: number): void {
    const { model, pins } = this;
    pins.drive(model.pins, afterNs);
    pins.drive(model.pins, this.addressNs);
    model.startWrite();
    for (const byte of bytes) {
      model.write(byte);
      pins.drive(model.pins, this.byteNs);
    }
  }

  read(count: number): number[] {
    const data = this.pins.sample(this.addressNs + count * this.byteNs);
    return Array.from({ length: count }, () => this.model.read(data));
  }
}
