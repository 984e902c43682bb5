// What should be on the display, and the instructions that put it there. Nothing here waits, so it runs in a browser too.
import type { Panel, Unchecked } from "../catalog/panel";
import { Driver, type Modes } from "../driver/driver";
import type { BusOptions } from "../driver/sequencer";
import type { WasmEmulator } from "../emulator/emulator";
import type { State } from "../emulator/state";
import { at } from "../input/errors";
import { optional, parseInteger } from "../input/values";
import type { Picture } from "../text/cell";
import { Charset } from "../text/charset";
import { type FieldOptions, parseField } from "../text/field";
import { parseFrames } from "../text/glyph-rows";
import { Glyphs, parseGlyphName } from "../text/glyphs";
import { layOut } from "../text/layout";
import { Page } from "../text/page";
import { linesOf } from "../text/source";
import { testScreen } from "../text/test-screen";
import { Painter } from "./painter";

export type WriteOptions = FieldOptions;

export interface GlyphOptions {
  /** Keeps the glyph in this CGRAM slot, from 0, so that raw data bytes can show it. */
  slot?: number;
}

/** A checked request, to be carried out when its turn comes. */
export type Change = () => void;

export class Screen {
  readonly driver: Driver;
  readonly painter: Painter;
  private readonly glyphs = new Glyphs();
  private readonly charset: Charset;
  private readonly page: Page;
  private stale = false;

  constructor(
    readonly panel: Panel,
    bus: BusOptions,
  ) {
    this.driver = new Driver(panel, bus);
    this.painter = new Painter(panel, this.driver);
    this.charset = new Charset(panel.rom, this.glyphs);
    this.page = new Page(panel.geometry);
  }

  writing(payload: unknown, options: Unchecked<WriteOptions>): Change {
    const field = parseField(this.panel.geometry, options);
    const lines = linesOf(payload).slice(0, field.height);
    return () => {
      const cells = lines.map((line) => this.charset.cellsOf(line));
      this.page.write(
        field,
        layOut(cells, field, () => this.charset.cellsOf("...")),
      );
      this.stale = true;
    };
  }

  defining(givenName: unknown, rows: unknown, options: Unchecked<GlyphOptions>): Change {
    const name = parseGlyphName(givenName);
    const frames = parseFrames(rows, this.panel.cellRows);
    const lastSlot = at(this.painter.slots, 0).holders.length - 1;
    const slot = optional(options.slot, (given) => parseInteger("slot", given, 0, lastSlot));
    return () => {
      const picture = this.glyphs.define({ name, frames, frameMs: 0, slot }, this.charset.plain(name));
      for (const slots of this.painter.slots) slots.offer(picture);
      this.stale = true;
    };
  }

  initialise(modes: Partial<Modes>): void {
    this.driver.initialise(modes);
    this.page.clear();
    this.stale = true;
  }

  showTestScreen(): void {
    const { geometry } = this.panel;
    this.page.write(
      parseField(geometry, {}),
      testScreen(geometry).map((cells) => ({ cells, indent: 0 })),
    );
    this.driver.setModes({ display: true, backlight: true });
    this.stale = true;
  }

  /** With no lines, the screen is left blank and dark. */
  bidFarewell(lines: string[]): void {
    this.writing(lines, {})();
    this.driver.setModes({
      cursor: false,
      blink: false,
      ...(lines.length > 0 ? { display: true } : { backlight: false }),
    });
  }

  sendRaw(words: readonly number[], controller?: number): void {
    this.painter.adopt(this.page, () => {
      this.driver.sendRaw(words, controller);
    });
  }

  /** Queues whatever the changes so far call for. Returns the pictures that found no slot. */
  paint(): Picture[] {
    if (!this.stale) return [];
    this.stale = false;
    return this.painter.paint(this.page, this.glyphs.pinned, (picture) => at(picture.frames, 0));
  }

  stateOf(emulator: WasmEmulator): State {
    return emulator.state(
      (controller, code) => this.painter.pictureOn(at(emulator.controllers, controller), controller, code)?.character,
    );
  }
}
