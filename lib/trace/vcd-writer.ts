import { E2 } from "../../assembly/abi";
import { LINES } from "../catalog/lines";
import { at } from "../input/errors";

/** After the last change, so that a viewer shows it as an edge. */
const TAIL_NS = 1000n;

/** Turns pin events into a value change dump, with a one-bit wire for each line in `wired`. */
export class VcdWriter {
  private readonly wires: { name: string; mask: number; code: string }[];
  private readonly parts: string[] = [];
  private pins: number | undefined;
  private writtenNs = -1n;

  constructor(wired: number) {
    this.wires = Object.entries(LINES)
      .filter(([name, mask]) => wired & mask && name !== "backlight")
      .map(([name, mask], index) => ({
        name: name === "e" && wired & E2 ? "E1" : name.toUpperCase(),
        mask,
        code: String.fromCharCode(0x61 + index),
      }));
  }

  set(atNs: bigint, pins: number): void {
    const changed = this.wires.filter(({ mask }) => this.pins === undefined || (pins ^ this.pins) & mask);
    this.pins = pins;
    if (changed.length === 0) return;
    if (atNs !== this.writtenNs) this.parts.push(`#${atNs}\n`);
    this.writtenNs = atNs;
    for (const { mask, code } of changed) this.parts.push(`${pins & mask ? 1 : 0}${code}\n`);
  }

  /** Takes pairs of a delay and a pin word. */
  add(events: Uint32Array, startNs: bigint): void {
    let atNs = startNs;
    for (let index = 0; index < events.length; index += 2) {
      atNs += BigInt(at(events, index));
      this.set(atNs, at(events, index + 1));
    }
  }

  toString(): string {
    return [
      "$timescale 1 ns $end\n$scope module lcd $end\n",
      ...this.wires.map(({ name, code }) => `$var wire 1 ${code} ${name} $end\n`),
      "$upscope $end\n$enddefinitions $end\n",
      this.parts.join(""),
      `#${this.writtenNs + TAIL_NS}\n`,
    ].join("");
  }
}
