import { EventEmitter } from "node:events";
import { type Fault, type FaultOptions, FAULTS } from "../backends/simulator";
import type { Unchecked } from "../catalog/panel";
import type { Modes } from "../driver/driver";
import { attempt, InputError } from "../input/errors";
import { isBlank, keysOf, optional, parseChoice, parseSwitch } from "../input/values";
import { type ControlOptions, parseCommand, parseController } from "./commands";
import { Link, type Surroundings } from "./link";
import { READERS } from "./readings";
import { type GlyphOptions, Screen, type WriteOptions } from "./screen";
import type { DisplaySettings } from "./settings";
import { resolveSetup, type Setup } from "./setup";
import { Timer } from "./timer";
import type { Connection, Display, DisplayEvents, InitOptions, Readings } from "./types";
import { WorkQueue } from "./work-queue";

/** Well inside the 15 s that Node-RED gives a node to close. */
const CLOSING_GRACE_MS = 5000;

const NO_OPTIONS = Object.freeze({});

export class OpenDisplay extends EventEmitter<DisplayEvents> implements Display {
  readonly screen: Screen;
  readonly link: Link;
  /** Settles when the first initialisation has been tried. Work may be asked for before that. */
  readonly ready: Promise<void>;
  private readonly queue = new WorkQueue(() => this.repaint());
  private readonly timer = new Timer();
  private readonly clockMs: () => number;
  private closing: Promise<void> | undefined;
  private warnedOfSlots = false;

  constructor(
    readonly setup: Setup,
    surroundings: Surroundings = {},
  ) {
    super();
    this.screen = new Screen(setup.panel, setup.bus, setup.timeouts);
    this.clockMs = surroundings.clockMs ?? (() => performance.now());
    const owner = {
      changed: () => this.emit("change"),
      connectionChanged: () => this.emit("connection", this.connection, this.link.failure),
      inTurn: (task: () => Promise<void>) => this.queue.upkeep(task),
    };
    this.link = new Link(setup, this.screen.driver, owner, surroundings);
    this.ready = this.alone(() => {
      for (const warning of setup.warnings) this.emit("warning", warning);
      this.screen.initialise({});
    });
    this.ready.catch(() => undefined);
  }

  get connection(): Connection {
    if (this.link.failure) return "offline";
    return !this.setup.onHardware ? "simulated" : this.link.tried ? "connected" : "connecting";
  }

  init(options: Unchecked<InitOptions> = {}): Promise<void> {
    return attempt(() => {
      const modes: Partial<Modes> = { cursor: false, blink: false, backlight: true };
      for (const name of ["cursor", "blink", "backlight"] as const) {
        if (!isBlank(options[name])) modes[name] = parseSwitch(name, options[name]);
      }
      return this.alone(() => this.screen.initialise(modes));
    });
  }

  write(text: unknown, options: Unchecked<WriteOptions> = NO_OPTIONS): Promise<void> {
    return attempt(() => this.queue.merge(this.screen.writing(text, options)));
  }

  /** Keeps its place in the order for a text that is still being worked out. */
  writeLater(text: Promise<unknown>, options: Unchecked<WriteOptions>): Promise<void> {
    return this.queue.mergeLater(text.then((found) => this.screen.writing(found, options)));
  }

  /** Moves on whatever is due: scrolling, animation, pages and the backlight. */
  tick(): Promise<void> {
    return this.queue.merge(() => undefined);
  }

  defineGlyph(name: unknown, rows: unknown, options: Unchecked<GlyphOptions> = {}): Promise<void> {
    return attempt(() => this.queue.merge(this.screen.defining(name, rows, options)));
  }

  control(command: unknown, payload?: unknown, options: Unchecked<ControlOptions> = {}): Promise<void> {
    return attempt(() => {
      const action = parseCommand(this.setup.panel.geometry, command, payload, options.controller);
      if (action === "refresh") return this.queue.alone(() => this.link.refresh());
      const run = (): void => action.run(this.screen);
      return action.mergeable ? this.queue.merge(run) : this.alone(run);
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
      const controller = parseController(this.setup.panel.geometry, options.controller);
      return this.queue.alone(async () => reader(this.screen, this.link, controller));
    });
  }

  injectFault(fault: unknown, options?: FaultOptions): Promise<void> {
    return attempt(() => {
      const chosen: Fault = parseChoice("fault", fault, FAULTS);
      if (this.setup.onHardware) throw new InputError("target", "hardware", "the simulator to inject a fault");
      return this.queue.alone(() => {
        this.link.simulator.inject(chosen, options);
        this.emit("change");
        return Promise.resolve();
      });
    });
  }

  close(): Promise<void> {
    return (this.closing ??= this.shutDown());
  }

  private async shutDown(): Promise<void> {
    const { farewell } = this.setup;
    this.timer.close();
    this.link.stopTimer();
    await this.queue.close(CLOSING_GRACE_MS);
    if (farewell) {
      this.screen.bidFarewell(farewell);
      // A module that cannot be reached has already been reported.
      await this.repaint().catch(() => undefined);
    }
    await this.link.close();
  }

  private alone(run: () => void): Promise<void> {
    return this.queue.alone(async () => {
      run();
      await this.repaint();
    });
  }

  private repaint(): Promise<unknown> {
    const nowMs = this.clockMs();
    const homeless = this.screen.paint(nowMs);
    // An outage is reported by the link.
    this.timer.set(this.screen.dueMs - nowMs, () => void this.tick().catch(() => undefined));
    if (homeless.length > 0 && !this.warnedOfSlots) {
      this.warnedOfSlots = true;
      const names = homeless.map(({ name }) => name).join(" ");
      this.emit("warning", `more glyphs are wanted at once than CGRAM holds, so these show in a plain form: ${names}`);
    }
    return this.link.send();
  }
}

/** Resolves once the display is initialised and blank. Hardware that cannot be reached then is a rejection. */
export async function openDisplay(settings: DisplaySettings = {}): Promise<Display> {
  const setup = resolveSetup(settings);
  // Nobody can be listening for these yet.
  for (const warning of setup.warnings) process.emitWarning(warning, "HD44780Warning");
  const display = new OpenDisplay(setup);
  try {
    await display.ready;
  } catch (error) {
    await display.close();
    throw error;
  }
  return display;
}
