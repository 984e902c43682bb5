import { BACKLIGHT, DATA, ENABLES } from "../../assembly/abi";
import { type Expander, type ExpanderName, EXPANDERS, NO_INCREMENT } from "../catalog/expanders";
import { type Connection, modulePins, portLevels, portMask, wiredLines } from "../catalog/lines";

/** A PCF8574, MCP23008 or MCP23017 as its datasheet has it, from the bytes on its bus. BANK=1 is not modelled. */
export class ExpanderModel {
  private readonly chip: Expander;
  private readonly unwiredHigh: number;
  private readonly enables: number;
  private latch = 0;
  private inputs = 0;
  private increments = true;
  private register = 0;
  private awaitsRegister = false;

  constructor(
    expander: ExpanderName,
    private readonly connections: readonly Connection[],
  ) {
    this.chip = EXPANDERS[expander];
    this.unwiredHigh = (DATA | BACKLIGHT) & ~wiredLines(connections);
    this.enables = portMask(connections, ENABLES);
    this.powerOn();
  }

  /** What the module sees. An input floats up on the controller's pull-ups, but for E, which has none. */
  get pins(): number {
    const levels = (this.latch & ~this.inputs) | (this.inputs & ~this.enables);
    return modulePins(this.connections, levels) | this.unwiredHigh;
  }

  powerOn(): void {
    [this.latch, this.inputs] = this.chip.registers ? [0, 0xffff] : [0xffff, 0];
    this.increments = true;
    this.register = 0;
  }

  /** For traffic that was joined after the chip had been told its directions, and to stream. */
  assumeSetUp(): void {
    [this.inputs, this.increments] = [0, false];
  }

  startWrite(): void {
    this.awaitsRegister = true;
  }

  write(byte: number): void {
    const { registers, ports } = this.chip;
    if (!registers) this.latch = byte;
    else if (this.awaitsRegister) [this.register, this.awaitsRegister] = [byte, false];
    else {
      const shift = 8 * (this.register % ports);
      const put = (word: number): number => (word & ~(0xff << shift)) | (byte << shift);
      const first = this.register - (this.register % ports);
      if (first === registers.direction) this.inputs = put(this.inputs);
      else if (first === registers.configuration) this.increments = !(byte & NO_INCREMENT);
      else if (first === registers.levels || first === registers.latch) this.latch = put(this.latch);
      this.step();
    }
  }

  /** Reads the pins, given the levels on the module's data lines. Only an input, or a PCF8574's weak high, follows them. */
  read(data: number): number {
    const { registers, ports } = this.chip;
    const following = portMask(this.connections, DATA) & (registers ? this.inputs : this.latch);
    const levels = (this.latch & ~following) | (portLevels(this.connections, data) & following);
    if (!registers) return levels & 0xff;
    const port = this.register - registers.levels;
    this.step();
    return port >= 0 && port < ports ? (levels >> (8 * port)) & 0xff : 0;
  }

  private step(): void {
    const { registers, ports } = this.chip;
    if (this.increments) this.register = (this.register + 1) % (registers?.count ?? 1);
    else if (ports > 1) this.register ^= 1;
  }
}
