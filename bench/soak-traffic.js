// The soak's flow, and the seeded random messages for it.
const { flowOf } = require("../test/support/author");

const DISPLAYS = {
  small: { geometry: "16x2", wiring: "mcp23017" },
  medium: { geometry: "20x4", wiring: "pcf8574", rom: "A02" },
  large: { module: "MI4004F-W" },
  lively: { geometry: "20x4", wiring: "gpio8", rotate: 0.05, backlightTimeout: 0.05, refresh: 0.2 },
  real: { target: "hardware", wiring: "pcf8574", busSpeed: 400 },
};
const KINDS = ["init", "write", "glyph", "read", "control"];
const WORDS = [
  "Größe",
  "21.5°C",
  "Привет",
  "żółć",
  "{heart}",
  "{g1}",
  "{g2}{g3}",
  "ガス",
  "\n",
  "a-long-word-that-fits-nowhere",
  "😀",
];

let seed = 44780;
const below = (limit) => Math.floor(((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32) * limit);
const oneOf = (...choices) => choices[below(choices.length)];

/** A node whose version has changed is restarted by a partial deploy. */
function flowFor(versions) {
  return Object.entries(DISPLAYS).flatMap(([display, settings]) => {
    const nodes = KINDS.map((type) => [`${display}-${type}`, { type, display, name: versions[`${display}-${type}`] }]);
    return flowOf(
      { [display]: { type: "display", name: versions[display], ...settings }, ...Object.fromEntries(nodes) },
      `${display}-tab`,
    );
  });
}

function randomWrite(isLively) {
  // Rows 3 to 5 are mistakes on some of the displays.
  const field = oneOf({}, { row: 1 + below(2), column: 1 + below(16) }, { row: 1 + below(5), align: "right" });
  const content = oneOf(
    { payload: [0, 1, 2].map(() => oneOf(...WORDS)).join(" ") },
    { payload: below(100), style: oneOf("text", "bar", "big", "sparkline") },
  );
  return {
    ...field,
    ...content,
    ...(isLively && oneOf({ overflow: "scroll", speed: 50 }, { page: below(70) }, { timeout: 0.02 })),
  };
}

function randomMessage() {
  const display = below(50) ? oneOf("small", "medium", "large", "lively") : "real";
  const roll = below(1000);
  if (roll < 2) return { display, kind: "init", msg: { cursor: oneOf(true, false) } };
  if (roll < 30) return { display, kind: "read", msg: { read: oneOf("status", "status", "screen", "ram") } };
  if (roll < 80)
    return {
      display,
      kind: "control",
      msg: { command: oneOf("clear", "home", "cursor", "backlight", "next-page", "wrong"), payload: "toggle" },
    };
  if (roll >= 130) return { display, kind: "write", msg: randomWrite(display === "lively") };
  const frames = Array.from({ length: display === "lively" ? 2 : 1 }, () => Array.from({ length: 8 }, () => below(32)));
  return { display, kind: "glyph", msg: { glyph: `g${below(12)}`, payload: frames, frameMs: 20 } };
}

/** The same through the library. */
function onTwin(twin, kind, msg) {
  if (kind === "write") return twin.write(msg.payload, msg);
  if (kind === "glyph") return twin.defineGlyph(msg.glyph, msg.payload, msg);
  if (kind === "control") return twin.control(msg.command, msg.payload);
  return kind === "init" ? twin.init(msg) : twin.read(msg.read);
}

module.exports = { DISPLAYS, below, flowFor, onTwin, randomMessage };
