import type { Driver } from "../driver/driver";
import { Stepper } from "../text/stepper";

/** Turns the backlight off after a quiet time. A write brings it back, but not one that the user turned off. */
export class BacklightTimeout {
  private readonly timeout: Stepper;
  private timedOut = false;

  /** 0 is never. */
  constructor(
    private readonly driver: Driver,
    afterMs: number,
  ) {
    this.timeout = new Stepper(afterMs || Infinity);
  }

  get dueMs(): number {
    return this.timeout.dueMs;
  }

  wake(): void {
    if (this.timedOut) this.driver.setModes({ backlight: true });
    this.restart();
  }

  restart(): void {
    this.timedOut = false;
    this.timeout.pause();
  }

  advance(nowMs: number): void {
    if (this.driver.modes.backlight && this.timeout.advance(nowMs)) {
      this.driver.setModes({ backlight: false });
      this.timedOut = true;
    }
    if (!this.driver.modes.backlight) this.timeout.pause();
  }
}
