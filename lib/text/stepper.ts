/** Counts the steps of something that moves. It has no timer: it is told the time, and stands still while it is not. */
export class Stepper {
  steps = 0;
  dueMs = Infinity;

  constructor(public stepMs: number) {}

  /** The first call starts the wait. Returns whether a step was taken. */
  advance(nowMs: number): boolean {
    const isDue = nowMs >= this.dueMs;
    if (isDue) this.steps++;
    if (isDue || this.dueMs === Infinity) this.dueMs = nowMs + this.stepMs;
    return isDue;
  }

  /** The next `advance` starts a whole wait again. */
  pause(): void {
    this.dueMs = Infinity;
  }
}
