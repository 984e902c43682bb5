// An emulated ATmega328P wired to an emulated LCD. Run it with: node docs/avr8js/run.js
const { readFileSync } = require("node:fs");
const { avrInstruction, AVRIOPort, CPU, portBConfig, portDConfig } = require("avr8js");
const { assemble } = require("avr8js/dist/cjs/utils/assembler");
const { createEmulator, Pin } = require("node-red-contrib-hd44780/emulator");

const CYCLE_NS = 62.5;
const BREAK = 0x9598;

const { bytes, errors } = assemble(readFileSync(`${__dirname}/firmware.s`, "utf8"));
if (errors.length > 0) throw new Error(errors.join("\n"));
const cpu = new CPU(new Uint16Array(bytes.buffer), 2048);
const [control, data] = [new AVRIOPort(cpu, portBConfig), new AVRIOPort(cpu, portDConfig)];
const lcd = createEmulator({ fromPowerOn: true, oscillator: Number(process.argv[2] ?? 270) });

function update() {
  const [controlLevels, dataLevels] = [cpu.data[portBConfig.PORT], cpu.data[portDConfig.PORT]];
  const pins = [Pin.RS, Pin.RW, Pin.E].reduce(
    (all, pin, bit) => (controlLevels & (1 << bit) ? all | pin : all),
    dataLevels,
  );
  lcd.setPins(pins, cpu.cycles * CYCLE_NS);
  const answer = lcd.output ?? 0xff;
  for (let bit = 0; bit < 8; bit++) data.setPin(bit, Boolean(answer & (1 << bit)));
}
control.addListener(update);
data.addListener(update);

while (cpu.progMem[cpu.pc] !== BREAK) {
  avrInstruction(cpu);
  cpu.tick();
}

const { text, findings } = lcd.state();
console.log(JSON.stringify({ text, findings, modelledMs: Number(lcd.nowNs) / 1e6 }));
