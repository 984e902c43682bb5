// A plain HD44780, written from the datasheet and unlike the core on purpose: it keeps lines as rotating lists of
// addresses where the core does arithmetic. It knows whole bytes only, and no time.
const range = (from, count) => Array.from({ length: count }, (_, index) => from + index);
const ONE_LINE = [range(0, 80)];
const TWO_LINES = [range(0, 40), range(0x40, 40)];
const ORDER = new Map([ONE_LINE, TWO_LINES].map((lines) => [lines, lines.flat()]));
const CGRAM_ORDER = range(0, 64);

class PlainModel {
  constructor(cgram = new Array(64).fill(0)) {
    Object.assign(this, { cgram: [...cgram], lines: ONE_LINE, tall: false, follow: false, register: 0 });
    Object.assign(this, { display: false, cursor: false, blink: false });
    this.instruction(0x01);
  }

  get order() {
    return this.inCgram ? CGRAM_ORDER : ORDER.get(this.lines);
  }

  get ram() {
    return this.inCgram ? this.cgram : this.ddram;
  }

  get place() {
    return this.order.indexOf(this.address);
  }

  move(by) {
    this.address = this.order.at((this.place + by) % this.order.length);
  }

  settle(address) {
    if (this.order.includes(address)) this.address = address;
    else if (this.lines === ONE_LINE) this.address = address - 0x50;
    else this.address = address < 0x40 ? address + 0x18 : address - 0x68;
  }

  instruction(byte) {
    const bits = byte.toString(2);
    const flag = (position) => bits[position] === "1";
    const home = () => Object.assign(this, { address: 0, inCgram: false, scrolled: 0 });
    const load = () => (this.register = this.ram[this.place]);
    const actions = {
      1: () => Object.assign(home(), { ddram: new Array(80).fill(0x20), step: 1 }),
      2: home,
      3: () => Object.assign(this, { step: flag(1) ? 1 : -1, follow: flag(2) }),
      4: () => Object.assign(this, { display: flag(1), cursor: flag(2), blink: flag(3) }),
      5: () => {
        if (flag(1)) return (this.scrolled += flag(2) ? -1 : 1);
        this.move(flag(2) ? 1 : -1);
        return this.inCgram || load();
      },
      6: () => {
        Object.assign(this, { lines: flag(2) ? TWO_LINES : ONE_LINE, tall: flag(3) && !flag(2) });
        this.settle(this.address);
      },
      7: () => {
        Object.assign(this, { inCgram: true, address: byte - 0x40 });
        load();
      },
      8: () => {
        this.inCgram = false;
        this.settle(byte - 0x80);
        load();
      },
    };
    if (byte > 0) actions[bits.length]();
  }

  write(byte) {
    this.register = this.ram[this.place] = byte;
    this.move(this.step);
    if (this.follow && !this.inCgram) this.scrolled += this.step;
  }

  read() {
    const byte = this.register;
    this.move(this.step);
    this.register = this.ram[this.place];
    return byte;
  }

  /** The address that the cell wired to `wired` shows, if its line is scanned. */
  addressAt(wired) {
    const line = this.lines[wired >> 6];
    return line?.at(((wired & 0x3f) + this.scrolled) % line.length);
  }

  codeAt(wired) {
    return this.ddram[ORDER.get(this.lines).indexOf(this.addressAt(wired))] ?? 0x20;
  }

  /** The eight rows of a cell, while the display is on and in the 5x8 font. */
  rowsAt(wired, rom, blinkLit) {
    if (this.addressAt(wired) === undefined) return new Array(8).fill(0);
    const code = this.codeAt(wired);
    const rows =
      code < 16 ? this.cgram.slice((code % 8) * 8, (code % 8) * 8 + 8) : [...rom.subarray(code * 16, code * 16 + 8)];
    if (this.addressAt(wired) === this.address && !this.inCgram) {
      if (this.cursor) rows[7] = 31;
      if (this.blink && blinkLit) rows.fill(31);
    }
    return rows.map((row) => row % 32);
  }
}

module.exports = { PlainModel };
