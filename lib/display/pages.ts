// The pages of a display, and which of them shows.
import type { Geometry } from "../catalog/geometries";
import type { Unchecked } from "../catalog/panel";
import { InputError } from "../input/errors";
import { listOf, optional, parseInteger, parseSeconds } from "../input/values";
import { Page } from "../text/page";
import { Stepper } from "../text/stepper";

const MAX_PAGES = 64;
const LONGEST_NAME = 64;
const MAIN = "main";

export interface PageOptions {
  /** `main` by default, or such as `alert-1` with a priority or a time-out. */
  page?: string | number;
  /** Above 0, the page covers those with less, and takes no turn among the rest. */
  priority?: number;
  /** Seconds until the page is removed, or 0 for never. */
  timeout?: number;
}

/** A write that leaves the priority or the time-out blank leaves the page's as it is. */
export interface Target {
  readonly name: string;
  readonly priority?: number;
  readonly timeoutMs?: number;
}

interface Entry {
  readonly page: Page;
  priority: number;
  /** Of two alerts with one priority, the later shows. */
  raisedAs: number;
  expiry?: Stepper;
}

export function parsePageName(property: string, given: unknown): string {
  const name = typeof given === "string" || typeof given === "number" ? String(given).trim() : "";
  if (name.length > 0 && name.length <= LONGEST_NAME) return name;
  throw new InputError(property, given, `a page's name, of 1 to ${LONGEST_NAME} characters`);
}

export function parseTarget(options: Unchecked<PageOptions>): Target {
  const name = optional(options.page, (given) => parsePageName("page", given));
  const priority = optional(options.priority, (given) => parseInteger("priority", given, 0, 1000));
  const timeoutMs = optional(options.timeout, (given) => 1000 * parseSeconds("timeout", given));
  if (name === undefined && (priority ?? timeoutMs)) {
    // A page for each priority, so that a lesser alert cannot replace a greater one.
    return { name: `alert-${priority ?? 1}`, priority: priority ?? 1, timeoutMs: timeoutMs ?? 0 };
  }
  return name === undefined ? { name: MAIN } : { name, priority, timeoutMs };
}

export class Pages {
  /** In the order of their first writes. */
  private readonly entries = new Map<string, Entry>();
  /** It shows while there is no other, but only takes turns once it has been written to. */
  private readonly main: Page;
  private current = MAIN;
  private rotation: Stepper | undefined;
  private raised = 0;

  constructor(private readonly geometry: Geometry) {
    this.main = new Page(geometry);
  }

  get shownName(): string {
    let top: [string, Entry] | undefined;
    for (const candidate of this.entries) {
      const [, { priority, raisedAs }] = candidate;
      if (priority > 0 && (!top || (priority - top[1].priority || raisedAs - top[1].raisedAs) > 0)) top = candidate;
    }
    return top?.[0] ?? this.current;
  }

  get shown(): Page {
    return this.entries.get(this.shownName)?.page ?? this.main;
  }

  get dueMs(): number {
    const expiries = Array.from(this.entries.values(), ({ expiry }) => expiry?.dueMs ?? Infinity);
    return Math.min(this.rotation?.dueMs ?? Infinity, ...expiries);
  }

  open({ name, priority, timeoutMs }: Target): Page {
    let entry = this.entries.get(name);
    if (!entry) {
      if (name !== MAIN && this.entries.size - Number(this.entries.has(MAIN)) >= MAX_PAGES) {
        throw new InputError("page", name, `one of the ${MAX_PAGES} pages that there are, or remove one first`);
      }
      entry = { page: name === MAIN ? this.main : new Page(this.geometry), priority: 0, raisedAs: 0 };
      this.entries.set(name, entry);
    }
    if (priority !== undefined) Object.assign(entry, { priority, raisedAs: ++this.raised });
    if (timeoutMs !== undefined) entry.expiry = timeoutMs > 0 ? new Stepper(timeoutMs) : undefined;
    if (this.entries.get(this.current)?.priority !== 0) this.turn(1);
    return entry.page;
  }

  /** Under an alert, the page shows once that has gone. */
  show(name: string): void {
    const names = this.inTurns();
    if (name !== MAIN && !names.includes(name))
      throw new InputError("payload", name, listOf([...new Set([MAIN, ...names])]));
    this.open({ name });
    this.current = name;
    this.rotation?.pause();
  }

  turn(by: 1 | -1): void {
    const names = this.inTurns();
    this.current = names.at((names.indexOf(this.current) + by) % names.length) ?? MAIN;
    this.rotation?.pause();
  }

  /** Removing a page that has already gone is no error. */
  remove(name: string): void {
    if (name === this.current) this.turn(1);
    this.entries.delete(name);
    if (name === this.current) this.current = MAIN;
    if (name !== MAIN) return;
    this.main.clear();
    this.main.news = "replaced";
  }

  removeAll(): void {
    this.entries.clear();
    this.remove((this.current = MAIN));
  }

  /** 0 stops it. */
  rotate(everyMs: number): void {
    this.rotation = everyMs > 0 ? new Stepper(everyMs) : undefined;
  }

  advance(nowMs: number): void {
    for (const [name, { expiry }] of this.entries) if (expiry?.advance(nowMs)) this.remove(name);
    const { rotation } = this;
    if (!rotation) return;
    if (this.shownName !== this.current || this.inTurns().length < 2) rotation.pause();
    else if (rotation.advance(nowMs)) {
      this.turn(1);
      rotation.advance(nowMs);
    }
  }

  private inTurns(): string[] {
    return Array.from(this.entries).flatMap(([name, { priority }]) => (priority === 0 ? [name] : []));
  }
}
