// Takes the pictures in docs/images from real Node-RED. Another folder may be named.
import { mkdirSync } from "node:fs";
import { flowOf, once } from "../test/support/author.js";
import { closeForm, launchBrowser, newPage, openForm, seeText, showSidebar } from "../test/support/browser.js";
import { startNodeRed } from "../test/support/node-red.js";

const folder = process.argv[2] ?? "docs/images";
const FIELDS = [
  ["place", "{home} Küche, Kraków", { row: "1" }],
  ["temperature", 21.46, { row: "2", width: "13", label: "{thermometer}", decimals: "1", unit: "°C" }],
  ["humidity", 48, { row: "2", column: "14", label: "{drop}", unit: "%", align: "right" }],
  ["tank", 62, { row: "3", style: "bar", label: "Tank", unit: "%" }],
  ["news", "Hello, Node-RED! ♥", { row: "4" }],
];

const flow = flowOf(
  {
    lcd: { type: "display", name: "Kitchen", geometry: "20x4", colour: "blue", wiring: "gpio4" },
    ...Object.fromEntries(
      FIELDS.flatMap(([name, value, settings], index) => [
        [`${name}-in`, once(value, name, { name, x: 120, y: 50 + 60 * index })],
        [name, { type: "write", sample: String(value), x: 310, y: 50 + 60 * index, ...settings }],
      ]),
    ),
    beat: { type: "glyph", glyph: "beat", payload: "{0,10,31,31,31,14,4,0}, {0,0,10,14,14,4,0,0}", x: 310, y: 350 },
  },
  "Kitchen",
);

mkdirSync(folder, { recursive: true });
const [server, browser] = await Promise.all([startNodeRed(flow), launchBrowser()]);
try {
  const page = await newPage(browser, server.url, { viewport: { width: 1280, height: 1500 } });
  await showSidebar(page);
  await seeText(page, /Node-RED/);
  await page.click(".hd44780-inspector > summary");
  await page.waitForSelector(".hd44780-ddram");
  await page.locator("#red-ui-palette-search input").pressSequentially("lcd");
  await page.waitForTimeout(1000);
  await page.screenshot({ path: `${folder}/editor.png`, clip: { x: 0, y: 0, width: 1280, height: 680 } });
  for (const [id, name] of [
    ["temperature", "write"],
    ["beat", "glyph"],
    ["lcd", "display"],
  ]) {
    await openForm(page, id, ".hd44780-form .hd44780-glass");
    await page.locator(".hd44780-form").screenshot({ path: `${folder}/${name}-form.png` });
    await closeForm(page, "cancel");
  }
} finally {
  await Promise.all([browser.close(), server.stop()]);
}
