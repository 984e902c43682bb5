// A display that lives in the browser: the same text, driver and emulator as at run time, with no deploy.
import { Simulator } from "../../lib/backends/simulator";
import type { Panel } from "../../lib/catalog/panel";
import { Screen } from "../../lib/display/screen";
import { waitsFor } from "../../lib/driver/waits";
import { appearanceOf, glassOf } from "../preview/capture";
import { GlassView } from "../preview/views/glass-view";

export class Sketch {
  readonly view = new GlassView();
  private timer: number | undefined;

  /** Starts from a blank display, lets `draw` write to it, and keeps what moves moving. */
  show(panel: Panel, draw: (screen: Screen) => void): void {
    const bus = {
      dataLines: 8,
      dataWithEnable: false,
      poll: false,
      waits: waitsFor(panel.module.timing, "safe"),
    } as const;
    const screen = new Screen(panel, bus, { rotateMs: 0, backlightMs: 0 });
    const simulator = new Simulator(panel, bus.dataLines, undefined);
    const appearance = appearanceOf(panel);
    const paint = (): void => {
      screen.paint(performance.now());
      simulator.play(screen.driver.take());
      this.view.show({ ...appearance, ...glassOf(simulator.emulator, screen.stateOf(simulator.emulator)) });
      if (screen.dueMs < Infinity) this.timer = window.setTimeout(paint, screen.dueMs - performance.now() + 1);
    };
    clearTimeout(this.timer);
    screen.initialise({});
    try {
      draw(screen);
    } finally {
      paint();
    }
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.view.dispose();
  }
}
