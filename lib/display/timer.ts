/** One pending call, which cannot be set again once it is closed. It does not keep a script alive. */
export class Timer {
  private pending: NodeJS.Timeout | undefined;
  private closed = false;

  /** Replaces the pending call. Infinity only cancels it. */
  set(afterMs: number, work: () => void): void {
    clearTimeout(this.pending);
    this.pending = afterMs === Infinity || this.closed ? undefined : setTimeout(work, Math.ceil(afterMs)).unref();
  }

  close(): void {
    this.closed = true;
    clearTimeout(this.pending);
  }
}
