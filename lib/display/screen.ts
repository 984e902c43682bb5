// What should be on the display, and the instructions that put it there. Nothing here waits, so it runs in a browser too.
import type { Panel, Unchecked } from "../catalog/panel";
import { Driver, type Modes } from "../driver/driver";
import type { BusOptions } from "../driver/sequencer";
import type { WasmEmulator } from "../emulator/emulator";
import type { State } from "../emulator/state";
import { at } from "../input/errors";
import { optional, parseInteger, parseSwitch } from "../input/values";
import type { Picture } from "../text/cell";
import { Charset } from "../text/charset";
import { type ContentOptions, contentOf, type Format, leavesNoTrace, parseFormat } from "../text/content";
import { type DialectOptions, translate } from "../text/dialects";
import { type FieldOptions, parseField } from "../text/field";
import { parseFrames } from "../text/glyph-rows";
import { Glyphs, parseFrameMs, parseGlyphName } from "../text/glyphs";
import { aligned } from "../text/layout";
import type { Page } from "../text/page";
import { linesOf } from "../text/source";
import type { Stepper } from "../text/stepper";
import { testScreen } from "../text/test-screen";
import { BacklightTimeout } from "./backlight";
import { type PageOptions, Pages, parseTarget, type Target } from "./pages";
import { Painter } from "./painter";

export interface WriteOptions extends FieldOptions, ContentOptions, PageOptions, DialectOptions {
  /** Whether the write keeps or brings back a backlight that times out. True by default. */
  wake?: boolean;
}

export interface GlyphOptions {
  /** Keeps the glyph in this CGRAM slot, from 0, so that raw data bytes can show it. */
  slot?: number;
  /** How long each frame of an animation shows. */
  frameMs?: number;
}

/** 0 is never. */
export interface Timeouts {
  readonly rotateMs: number;
  readonly backlightMs: number;
}

/** A checked request, to be carried out when its turn comes. */
export interface Change {
  (): void;
  /** Of two changes in a row with the same one, only the later need be made. */
  series?: object;
}

interface Plan {
  readonly target: Target;
  readonly format: Format;
  readonly wakes: boolean;
}

const DEFAULT_FRAME_MS = 400;
const TEST_SCREEN_MS = 30_000;

export class Screen {
  readonly driver: Driver;
  readonly painter: Painter;
  readonly pages: Pages;
  /** When something next moves by itself, as of the last `paint`. */
  dueMs = Infinity;
  private readonly glyphs = new Glyphs();
  private readonly charset: Charset;
  private readonly backlight: BacklightTimeout;
  private readonly plans = new WeakMap<object, Plan>();
  private painted: Page;
  private glyphsChanged = false;

  constructor(
    readonly panel: Panel,
    bus: BusOptions,
    { rotateMs, backlightMs }: Timeouts,
  ) {
    this.driver = new Driver(panel, bus);
    this.painter = new Painter(panel, this.driver);
    this.charset = new Charset(panel.rom, this.glyphs);
    this.backlight = new BacklightTimeout(this.driver, backlightMs);
    this.pages = new Pages(panel.geometry);
    this.pages.rotate(rotateMs);
    this.painted = this.pages.shown;
  }

  writing(payload: unknown, options: Unchecked<WriteOptions>): Change {
    const { geometry } = this.panel;
    const plan = this.planFor(options);
    const steps = translate(payload, options, geometry);
    if (!steps) return this.filling(plan, payload);
    const changes = steps.map((step): Change => {
      if ("modes" in step) return () => this.setModes(step.modes);
      return this.filling(
        { ...plan, format: parseFormat(geometry, { ...step.field, literal: options.literal }) },
        step.payload,
        step.overlay,
      );
    });
    return () => {
      for (const change of changes) change();
    };
  }

  defining(givenName: unknown, rows: unknown, options: Unchecked<GlyphOptions>): Change {
    const name = parseGlyphName(givenName);
    const frames = parseFrames(rows, this.panel.cellRows);
    const lastSlot = at(this.painter.slots, 0).holders.length - 1;
    const slot = optional(options.slot, (given) => parseInteger("slot", given, 0, lastSlot));
    const frameMs = optional(options.frameMs, parseFrameMs) ?? DEFAULT_FRAME_MS;
    return () => {
      const picture = this.glyphs.define({ name, frames, frameMs, slot }, this.charset.alphabet);
      for (const slots of this.painter.slots) slots.offer(picture);
      this.glyphsChanged = true;
    };
  }

  initialise(modes: Partial<Modes>): void {
    this.driver.initialise(modes);
    this.backlight.restart();
    this.pages.removeAll();
    this.glyphsChanged = true;
  }

  setModes(modes: Partial<Modes>): void {
    this.driver.setModes(modes);
    if (modes.backlight !== undefined) this.backlight.restart();
  }

  /** As an alert, so that a running flow neither overwrites it nor loses its own screen. */
  showTestScreen(timeoutMs = TEST_SCREEN_MS): void {
    const { geometry } = this.panel;
    const field = parseField(geometry, {});
    this.pages
      .open({ name: "test-screen", priority: Infinity, timeoutMs })
      .write(field, aligned(testScreen(geometry), field));
    this.setModes({ display: true, backlight: true });
  }

  /** With no lines, the screen is left blank and dark. */
  bidFarewell(lines: string[]): void {
    this.pages.removeAll();
    this.writing(lines, {})();
    this.setModes({ cursor: false, blink: false, ...(lines.length > 0 ? { display: true } : { backlight: false }) });
  }

  sendRaw(words: readonly number[], controller?: number): void {
    this.painter.adopt(this.painted, () => {
      this.driver.sendRaw(words, controller);
    });
  }

  /** Queues whatever the changes so far and the time call for. Returns the pictures that found no slot. */
  paint(nowMs: number): Picture[] {
    const { pages, backlight } = this;
    pages.advance(nowMs);
    backlight.advance(nowMs);
    const page = pages.shown;
    if (page !== this.painted) page.news = "replaced";
    this.painted = page;
    const scrolled = page.advance(nowMs);
    const animations = new Set<Stepper>();
    for (const { picture } of page.cells) if (picture?.animation) animations.add(picture.animation);
    const animated = [...animations].filter((animation) => animation.advance(nowMs)).length > 0;
    this.dueMs = Math.min(...[pages, backlight, page, ...animations].map(({ dueMs }) => dueMs));
    if (page.news === "none" && !scrolled && !animated && !this.glyphsChanged) return [];
    this.glyphsChanged = false;
    return this.painter.paint(page, this.glyphs.pinned);
  }

  stateOf(emulator: WasmEmulator): State {
    return emulator.state(
      (controller, code) => this.painter.pictureOn(at(emulator.controllers, controller), controller, code)?.character,
    );
  }

  /** Frozen options cannot change, so they are only checked once. */
  private planFor(options: Unchecked<WriteOptions>): Plan {
    let plan = this.plans.get(options);
    if (!plan) {
      const wakes = optional(options.wake, (given) => parseSwitch("wake", given)) ?? true;
      plan = { target: parseTarget(options), format: parseFormat(this.panel.geometry, options), wakes };
      if (Object.isFrozen(options)) this.plans.set(options, plan);
    }
    return plan;
  }

  private filling(plan: Plan, payload: unknown, overlay?: boolean): Change {
    const lines = linesOf(payload);
    const content = contentOf(plan.format, lines, Array.isArray(payload));
    const change: Change = () => {
      const page = this.pages.open(plan.target);
      page.write(plan.format.field, content(this.charset, page), overlay);
      if (plan.wakes) this.backlight.wake();
    };
    if (leavesNoTrace(plan.format, lines)) change.series = plan;
    return change;
  }
}
