const QUIET_MS = 700;

/** A percentage on a terminal, once a run has turned out to be long. */
export class Progress {
  private readonly startedAtMs = performance.now();
  private shown = "";

  show(share: number): void {
    if (!process.stderr.isTTY || !Number.isFinite(share) || performance.now() - this.startedAtMs < QUIET_MS) return;
    const text = `${Math.floor(100 * Math.min(1, share))}% read`;
    if (text !== this.shown) process.stderr.write(`${(this.shown = text)}\r`);
  }

  clear(): void {
    if (this.shown) process.stderr.write("\x1b[K");
  }
}
