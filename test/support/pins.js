// A hand on an emulator's pins, with every time adjustable.
const { createEmulator, Pin } = require("../..");

const GENEROUS = { setupNs: 1000, highNs: 1000, holdNs: 1000 };

class Pins {
  constructor(settings = {}) {
    this.emulator = createEmulator(settings);
    this.fourBit = false;
    this.emulator.advance(1000);
  }

  /** Sets `pins` after `ns`. */
  after(ns, pins) {
    this.emulator.advance(ns);
    this.emulator.setPins(pins);
    return this;
  }

  wait(ns) {
    this.emulator.advance(ns);
    return this;
  }

  strobe(lines, times = {}) {
    const { setupNs, highNs, holdNs, enable = Pin.E } = { ...GENEROUS, ...times };
    this.after(0, lines)
      .after(setupNs, lines | enable)
      .wait(highNs);
    const { output } = this.emulator;
    this.after(0, lines).wait(holdNs);
    return output;
  }

  /** One operation, and then `restNs`. Returns what was read. */
  send(word, restNs = 3e6) {
    const control = word & (Pin.RS | Pin.RW);
    let read = this.strobe(word);
    if (this.fourBit) read = (read & 0xf0) | (this.strobe(control | ((word << 4) & 0xf0)) >> 4);
    if (!control && word >> 5 === 1) this.fourBit = !(word & 0x10);
    this.wait(restNs);
    return read;
  }

  run(...steps) {
    for (const step of steps) {
      if (typeof step === "string") for (const character of step) this.send(Pin.RS | character.charCodeAt(0));
      else this.send(step);
    }
    return this;
  }

  get state() {
    return this.emulator.state();
  }

  get rules() {
    return this.state.findings.map(({ rule }) => rule);
  }
}

/** The row patterns of one cell, counted row by row from 0. */
function cellRows({ width, data }, cell, cellHeight = 8) {
  const [top, left] = [Math.floor(cell / (width / 5)) * cellHeight, (cell * 5) % width];
  return Array.from({ length: cellHeight }, (_, row) => {
    const start = (top + row) * width + left;
    return parseInt(data.slice(start, start + 5).join(""), 2);
  });
}

module.exports = { Pins, cellRows };
