import { SCL, SDA } from "./capture";

export interface I2cListener {
  /** At the clock of an address's acknowledge. */
  addressed(address: number, reading: boolean, acknowledged: boolean): void;
  /** At the clock of a data byte's acknowledge, which is when an expander latches it. */
  byte(atNs: number, byte: number, acknowledged: boolean): void;
}

/** Levels of SDA and SCL become addresses and bytes. What comes before the first start condition is passed over. */
export class I2cDecoder {
  private levels: number | undefined;
  private awaits: "start" | "address" | "data" = "start";
  /** The bits so far, behind a leading 1. */
  private bits = 1;

  constructor(private readonly listener: I2cListener) {}

  change(atNs: number, levels: number): void {
    const before = this.levels ?? levels;
    this.levels = levels;
    if (!(levels & SCL)) return;
    if (before & SCL) {
      if ((before ^ levels) & SDA) [this.awaits, this.bits] = [levels & SDA ? "start" : "address", 1];
    } else if (this.awaits !== "start") this.clock(atNs, (levels & SDA) !== 0);
  }

  private clock(atNs: number, high: boolean): void {
    if (this.bits < 0x100) {
      this.bits = (this.bits << 1) | Number(high);
      return;
    }
    const byte = this.bits & 0xff;
    if (this.awaits === "address") this.listener.addressed(byte >> 1, (byte & 1) === 1, !high);
    else this.listener.byte(atNs, byte, !high);
    [this.awaits, this.bits] = ["data", 1];
  }
}
