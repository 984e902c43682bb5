import type { NodeAPI, NodeStatus } from "node-red";
import { OpenDisplay } from "../../lib/display/display";
import { resolveSetup, SETTING_NAMES } from "../../lib/display/settings";
import { toError } from "../../lib/input/errors";
import { Publisher } from "../preview/publisher";
import { checkSaved } from "../shared/saved-settings";
import type { DisplayNode, Saved } from "../shared/types";

const STATUSES = {
  simulated: { fill: "blue", shape: "dot" },
  misconfigured: { fill: "red", shape: "ring" },
} satisfies Record<string, NodeStatus>;

function open(saved: Saved): OpenDisplay | Error {
  try {
    checkSaved(saved, SETTING_NAMES);
    return new OpenDisplay(resolveSetup(saved));
  } catch (error) {
    return toError(error);
  }
}

export = (RED: NodeAPI): void => {
  RED.nodes.registerType("hd44780-display", function (this: DisplayNode, saved: Saved) {
    RED.nodes.createNode(this, saved);
    const display = (this.display = open(saved));
    const publisher = new Publisher(RED, this, display);
    const watchers = new Set<(status: NodeStatus) => void>();
    const status = (): NodeStatus => {
      const state = display instanceof Error ? "misconfigured" : "simulated";
      return { ...STATUSES[state], text: RED._(`display.state.${state}`) };
    };

    this.watchStatus = (watcher) => {
      watchers.add(watcher);
      watcher(status());
      return () => watchers.delete(watcher);
    };

    if (display instanceof Error) this.error(display.message);
    else
      display.on("change", publisher.schedule).on("warning", (message) => {
        this.warn(message);
      });
    publisher.schedule();

    this.on("close", (removed: boolean, done: () => void) => {
      const closing = display instanceof Error ? Promise.resolve() : display.close();
      void closing
        .then(() => {
          publisher.close(removed);
        })
        .catch((error: unknown) => {
          this.warn(toError(error));
        })
        .finally(done);
    });
  });
};
