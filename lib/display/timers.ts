/** A display's timers by name, so that closing it stops them all. None keeps a script alive. */
export class Timers<Name> {
  private readonly running = new Map<Name, NodeJS.Timeout>();
  private closed = false;

  /** Replaces the timer of that name. Without a time, only stops it. */
  set(name: Name, afterMs: number | undefined, work: () => void): void {
    clearTimeout(this.running.get(name));
    this.running.delete(name);
    if (afterMs !== undefined && !this.closed) this.running.set(name, setTimeout(work, afterMs).unref());
  }

  close(): void {
    this.closed = true;
    for (const timer of this.running.values()) clearTimeout(timer);
    this.running.clear();
  }
}
