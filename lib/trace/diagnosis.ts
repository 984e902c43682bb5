// The usual causes of a blank or garbled screen that break no rule of the bus.
import { CGRAM_BYTES, DATA, E2, IN_CGRAM, LOST, RS, RW } from "../../assembly/abi";
import type { WasmEmulator } from "../emulator/emulator";
import { type Finding, occasion } from "../emulator/findings";
import * as op from "../emulator/operations";
import { CGRAM_CODES } from "../emulator/state";
import { at } from "../input/errors";
import { hex } from "../input/values";

const CAUSES = {
  "not-initialised": [
    "error",
    "Initialise by instruction first: three function sets of 0x3, then the bus width and the number of lines.",
  ],
  "init-too-fast": [
    "error",
    "Wait 50 ms after power-on, 4.1 ms after the first function set and 100 µs after the second, and do not poll before the third.",
  ],
  "display-off": ["warning", "Send display on (0x0C)."],
  "text-in-cgram": ["error", "After defining a glyph, set a DDRAM address, or send clear or home, before any text."],
  "undefined-glyph": [
    "warning",
    "Define the glyph. If the code is 0x0D or 0x0A, a line ending was printed: the controller has none.",
  ],
  "outside-window": [
    "warning",
    "Set the address for each row, since the counter does not follow the glass, or check --geometry.",
  ],
  "bus-contention": [
    "error",
    "Make the data pins inputs before raising R/W (on a PCF8574, write them high), or tie R/W to ground.",
  ],
} as const;

type Cause = keyof typeof CAUSES;

interface Event {
  readonly atNs: number;
  readonly operation: number;
}

const SPACE = 0x20;
/** A glyph may leave out its cursor row. */
const GLYPH_ROWS = 7;
const isText = (byte: number): boolean => byte >= SPACE && byte < 0x7f;

/** What one controller has been sent. */
class History {
  /** The last write to each DDRAM address since the last clear. */
  readonly writes = new Array<Event | undefined>(0x80).fill(undefined);
  readonly cgramWritten = new Array<boolean>(CGRAM_BYTES).fill(false);
  functionSet: Event | undefined;
  displayControl: Event | undefined;
  firstText: Event | undefined;
  textInCgram: Event | undefined;
  /** A shift may have shown what is now outside the window. */
  shifted = false;
}

export class Diagnosis {
  private readonly found = new Map<Cause, Finding>();
  private readonly histories: History[];

  /** `fromStart` is false where the capture missed the initialisation, and so perhaps the glyphs. */
  constructor(
    private readonly emulator: WasmEmulator,
    private readonly fromStart: boolean,
  ) {
    this.histories = emulator.controllers.map(() => new History());
  }

  note(atNs: number, operation: number): void {
    if (operation & RW) return;
    const history = at(this.histories, operation & E2 ? 1 : 0);
    const event = { atNs, operation };
    const { textInCgram } = history;
    history.textInCgram = undefined;
    if (operation & LOST) {
      const isFunctionSet = !(operation & RS) && op.instructionOf(operation) === op.FUNCTION_SET;
      if (this.fromStart && !history.firstText && isFunctionSet)
        this.report(
          "init-too-fast",
          event,
          "this step of the initialisation came while the controller was busy, and was lost",
        );
    } else if (!(operation & RS)) this.noteInstruction(history, event);
    else if (operation & IN_CGRAM) {
      history.cgramWritten[op.addressOf(operation)] = true;
      // A glyph's rows have five bits. Some have the other three set, but not so that they spell something.
      if (isText(operation & DATA)) history.textInCgram = event;
      const spells = /[a-z\d]/i.test(String.fromCharCode(operation & DATA));
      if (spells || (textInCgram && history.textInCgram && (textInCgram.operation ^ operation) & DATA)) {
        this.report(
          "text-in-cgram",
          textInCgram ?? event,
          "text went into CGRAM, where it spoils glyphs and does not show",
        );
      }
    } else {
      history.writes[op.addressOf(operation)] = event;
      history.firstText ??= event;
    }
  }

  noteContention(atNs: number, operation: number, fault: string): void {
    this.report("bus-contention", { atNs, operation }, fault);
  }

  /** Once the capture has ended, since most causes only count if nothing put them right. */
  conclude(): Finding[] {
    this.histories.forEach((history, controller) => this.judge(history, controller));
    return [...this.found.values()];
  }

  private noteInstruction(history: History, event: Event): void {
    const { operation } = event;
    const instruction = op.instructionOf(operation);
    if (instruction === op.FUNCTION_SET) history.functionSet = event;
    else if (instruction === op.DISPLAY_CONTROL) history.displayControl = event;
    else if (instruction === op.CLEAR_DISPLAY) history.writes.fill(undefined);
    else if (instruction === op.SHIFT) history.shifted ||= (operation & op.SHIFT_DISPLAY) !== 0;
    else if (instruction === op.ENTRY_MODE) history.shifted ||= (operation & op.ENTRY_SHIFT) !== 0;
  }

  private judge(history: History, controller: number): void {
    const { geometry } = this.emulator.panel;
    const chip = at(this.emulator.controllers, controller);
    const { firstText, functionSet, displayControl } = history;
    if (!firstText) return;
    if (this.fromStart && !functionSet)
      this.report(
        "not-initialised",
        firstText,
        "no function set had arrived, so the controller is as its reset left it: 8-bit, one line",
      );
    else if (functionSet && geometry.twoLines && !chip.is("twoLines")) {
      this.report(
        "not-initialised",
        functionSet,
        `this was the last function set, and a ${geometry.name} needs two lines`,
      );
    }

    const text = history.writes.filter(
      (write): write is Event => write !== undefined && (write.operation & DATA) !== SPACE,
    );
    if (text.length > 0 && !chip.is("displayOn")) {
      this.report(
        "display-off",
        displayControl ?? firstText,
        displayControl
          ? "the display was left off, so its text does not show"
          : "the display was never turned on, so this text does not show",
      );
    }
    const visible = new Set(this.emulator.windowOf(controller));
    const shows = ({ operation }: Event): boolean => visible.has(chip.indexOf(op.addressOf(operation)));
    const anyShows = text.some(shows);
    for (const write of text.sort((a, b) => a.atNs - b.atNs)) {
      const code = write.operation & DATA;
      const firstRow = chip.is("tallFont") ? (code & 6) << 3 : (code & 7) << 3;
      if (!shows(write)) {
        const shift = chip.shift
          ? `, with the display shifted by ${chip.shift} (send home, and check the entry mode)`
          : "";
        if (!history.shifted || !anyShows)
          this.report("outside-window", write, `no cell of a ${geometry.name} shows that address${shift}`);
      } else if (
        this.fromStart &&
        code < CGRAM_CODES &&
        history.cgramWritten.slice(firstRow, firstRow + GLYPH_ROWS).includes(false)
      ) {
        this.report(
          "undefined-glyph",
          write,
          `code ${hex(code)} shows a glyph that was never defined, so the cell has whatever CGRAM held at power-on`,
        );
      }
    }
  }

  private report(rule: Cause, { atNs, operation }: Event, fault: string): void {
    const earlier = this.found.get(rule);
    const [severity, cure] = CAUSES[rule];
    if (earlier) earlier.count++;
    else
      this.found.set(rule, {
        rule,
        severity,
        count: 1,
        firstNs: atNs,
        message: `${occasion(this.emulator.panel, atNs, operation)}: ${fault}. ${cure}`,
      });
  }
}
