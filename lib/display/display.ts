import { EventEmitter } from "node:events";
import type { Unchecked } from "../catalog/panel";
import type { Modes } from "../driver/driver";
import { toError } from "../input/errors";
import { isBlank, keysOf, optional, parseChoice, parseSwitch } from "../input/values";
import { type ControlOptions, parseCommand, parseController } from "./commands";
import { Link } from "./link";
import { READERS } from "./readings";
import { type GlyphOptions, Screen, type WriteOptions } from "./screen";
import { type DisplaySettings, resolveSetup, type Setup } from "./settings";
import type { Display, DisplayEvents, InitOptions, Readings } from "./types";
import { WorkQueue } from "./work-queue";

/** Well inside the 15 s that Node-RED gives a node to close. */
const CLOSING_GRACE_MS = 5000;

/** Turns a refusal into a rejection, without the extra promise that `async` would cost every write. */
function attempt<Result>(start: () => Promise<Result>): Promise<Result> {
  try {
    return start();
  } catch (error) {
    return Promise.reject(toError(error));
  }
}

export class OpenDisplay extends EventEmitter<DisplayEvents> implements Display {
  readonly screen: Screen;
  readonly link: Link;
  /** Settles when the first initialisation has been tried. Work may be asked for before that. */
  readonly ready: Promise<void>;
  private readonly queue = new WorkQueue(() => this.repaint());
  private warnedOfSlots = false;

  constructor(
    readonly setup: Setup,
    clockMs?: () => number,
  ) {
    super();
    this.setMaxListeners(0);
    this.screen = new Screen(setup.panel, setup.bus);
    this.link = new Link(setup, this.screen.driver, () => this.emit("change"), clockMs);
    this.ready = this.init();
    this.ready.catch(() => undefined);
  }

  init(options: Unchecked<InitOptions> = {}): Promise<void> {
    return attempt(() => {
      const modes: Partial<Modes> = { cursor: false, blink: false, backlight: true };
      for (const name of ["cursor", "blink", "backlight"] as const) {
        if (!isBlank(options[name])) modes[name] = parseSwitch(name, options[name]);
      }
      return this.alone(() => {
        this.screen.initialise(modes);
      });
    });
  }

  write(text: unknown, options: Unchecked<WriteOptions> = {}): Promise<void> {
    return attempt(() => this.queue.merge(this.screen.writing(text, options)));
  }

  defineGlyph(name: unknown, rows: unknown, options: Unchecked<GlyphOptions> = {}): Promise<void> {
    return attempt(() => this.queue.merge(this.screen.defining(name, rows, options)));
  }

  control(command: unknown, payload?: unknown, options: Unchecked<ControlOptions> = {}): Promise<void> {
    return attempt(() => {
      const { mergeable, run } = parseCommand(this.screen, command, payload, options.controller);
      return mergeable ? this.queue.merge(run) : this.alone(run);
    });
  }

  read<Kind extends keyof Readings = "status">(
    kind?: Kind,
    options?: Unchecked<ControlOptions>,
  ): Promise<Readings[Kind]>;
  read(kind: unknown, options?: Unchecked<ControlOptions>): Promise<unknown>;
  read(kind?: unknown, options: Unchecked<ControlOptions> = {}): Promise<unknown> {
    return attempt(() => {
      const reader = READERS[optional(kind, (given) => parseChoice("read", given, keysOf(READERS))) ?? "status"];
      const controller = parseController(this.screen, options.controller);
      return this.queue.alone(async () => reader(this.screen, this.link, controller));
    });
  }

  async close(): Promise<void> {
    await this.queue.close(CLOSING_GRACE_MS);
  }

  private alone(run: () => void): Promise<void> {
    return this.queue.alone(async () => {
      run();
      await this.repaint();
    });
  }

  private repaint(): Promise<unknown> {
    const homeless = this.screen.paint();
    if (homeless.length > 0 && !this.warnedOfSlots) {
      this.warnedOfSlots = true;
      const names = homeless.map(({ name }) => name).join(" ");
      this.emit("warning", `more glyphs are wanted at once than CGRAM holds, so these show in a plain form: ${names}`);
    }
    return this.link.send();
  }
}

/** Resolves once the display is initialised and blank. */
export async function openDisplay(settings: DisplaySettings = {}): Promise<Display> {
  const display = new OpenDisplay(resolveSetup(settings));
  try {
    await display.ready;
  } catch (error) {
    await display.close();
    throw error;
  }
  return display;
}
